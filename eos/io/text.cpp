#include "io/text.hpp"

#include <eostar/error.hpp>
#include "base/strings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace eostar {
namespace {

constexpr std::size_t first_chunk_bytes = std::size_t{1} << 16U;
constexpr std::size_t block_bytes = std::size_t{1} << 18U;

void refuse_if_not_data(std::string_view start, const std::string& name) {
  const std::string text = lower_case(trim(start).substr(0, 100));
  if (text.empty() && start.size() < first_chunk_bytes / 4) throw InputError({name}, "the file is empty");
  if (text.starts_with("version https://git-lfs")) {
    throw InputError({name}, "this is a Git LFS pointer, not the data; run `git lfs pull`");
  }
  if (text.starts_with("<metadatabegin>"))
    throw InputError(
        {name},
        "this is AthenaK's binary table, which is read only as an EoS or a table, and not through a pipe");
  if (text.starts_with('<') || text.starts_with("404: not found")) {
    throw InputError({name}, "this is a web page, not a table; the download probably failed");
  }
  if (text.starts_with("\x89hdf")) throw InputError({name}, "this is an HDF5 file, not a text table");
}

void append_utf8(std::string& text, unsigned code) {
  const auto put = [&text](unsigned byte) { text += static_cast<char>(byte); };
  if (code < 0x80U) return put(code);
  if (code >= 0xD800U && code < 0xE000U) return put('?');
  if (code >= 0x800U) put(0xE0U | code >> 12U);
  put(code >= 0x800U ? 0x80U | (code >> 6U & 0x3FU) : 0xC0U | code >> 6U);
  put(0x80U | (code & 0x3FU));
}

/// Turns each "\r" that is not part of "\r\n" or "\r\r\n" into "\n". A trailing "\r" waits for more input.
void mend_line_ends(std::string& text, std::size_t from, bool ended) {
  for (auto at = text.find('\r', from); at != std::string::npos; at = text.find('\r', at + 1)) {
    const auto after = std::string_view(text).substr(at + 1);
    if (after.size() < 2 && !ended) return;
    if (!after.starts_with('\n') && !after.starts_with("\r\n")) text[at] = '\n';
  }
}

/// The length of the whole lines at the front that can form a block.
std::size_t block_length(std::string_view text, TextReader::BreakTest may_begin) {
  const std::size_t whole = text.rfind('\n') + 1;
  if (may_begin == nullptr) return whole;
  for (std::size_t end = whole; end > 1;) {
    const std::size_t begin = text.rfind('\n', end - 2) + 1;
    if (begin > 0 && may_begin(text.substr(begin, end - begin))) return begin;
    end = begin;
  }
  return whole;
}

/// The last field of a text's last line, without its sign. The text then ends with the line before.
std::string_view take_last_field(std::string_view& text) {
  const std::size_t start = text.rfind('\n') + 1;
  const std::string_view line = trim(text.substr(start));
  text = text.substr(0, std::max<std::size_t>(start, 1) - 1);
  const std::string_view field = line.substr(line.find_last_of(" \t,;") + 1);
  return field.substr(field.starts_with('-') ? 1 : 0);
}

/// Whether the text stops inside a number that, by the lines above, would have gone on to an exponent.
bool ends_inside_number(std::string_view text) {
  if (text.empty() || is_space(text.back())) return false;
  const std::string_view last = take_last_field(text);
  for (int line = 0; line < 3; ++line) {
    const std::string_view above = take_last_field(text);
    const std::size_t exponent = above.find_first_of("eEdD");
    const bool is_alike = above.size() >= 10 && exponent == above.size() - 4 && above[1] == '.' &&
                          last.size() > 1 && last[1] == '.' && last.find_first_of("eEdD") >= exponent;
    if (!is_alike || last.size() >= above.size() || !is_digit(last[0])) return false;
  }
  return true;
}

}  // namespace

TextReader::TextReader(const InputFile& file, std::size_t byte_limit)
    : name_(file.display()), stream_(open_bytes(file)), byte_limit_(byte_limit) {}

void TextReader::detect_encoding(std::string& start) {
  const bool zero_first = start.size() >= 4 && start[0] == '\0' && start[2] == '\0' && start[1] != '\0';
  const bool zero_second = start.size() >= 4 && start[1] == '\0' && start[3] == '\0' && start[0] != '\0';
  encoding_ = Encoding::bytes;
  if (start.starts_with("\xff\xfe") || zero_second) encoding_ = Encoding::utf16_little;
  if (start.starts_with("\xfe\xff") || zero_first) encoding_ = Encoding::utf16_big;
  decode_utf16(start);
  while (start.starts_with("\xef\xbb\xbf")) start.erase(0, 3);
  refuse_if_not_data(start, name_);
}

void TextReader::decode_utf16(std::string& chunk) {
  if (encoding_ == Encoding::bytes) return;
  const std::size_t high = encoding_ == Encoding::utf16_big ? 0 : 1;
  const auto byte = [&chunk](std::size_t at) { return unsigned{static_cast<unsigned char>(chunk[at])}; };
  std::string text;
  for (std::size_t at = 0; at + 1 < chunk.size(); at += 2) {
    append_utf8(text, byte(at + high) << 8U | byte(at + 1 - high));
  }
  chunk = std::move(text);
}

void TextReader::append_chunk() {
  const std::size_t known = pending_.size();
  // One large buffer also raises the size up to which glibc keeps freed memory. Without that, a loop over
  // tables of a few hundred kB spends a quarter of its time on faults for pages that it has just given back.
  if (bytes_read_ == first_chunk_bytes) pending_.reserve(4 * block_bytes);
  pending_.resize(known + (bytes_read_ == 0 ? first_chunk_bytes : block_bytes));
  std::size_t size = known;
  while (size < pending_.size() && !ended_) {
    const std::size_t count = stream_->read(std::span(pending_).subspan(size));
    ended_ = count == 0;
    size += count;
  }
  pending_.resize(size);
  bytes_read_ += size - known;
  if (bytes_read_ > byte_limit_) {
    throw InputError({name_}, fmt::format("is larger than the limit of {} MiB", byte_limit_ >> 20U));
  }
  if (encoding_ == Encoding::unknown) {
    detect_encoding(pending_);
  } else if (encoding_ != Encoding::bytes) {
    std::string chunk = pending_.substr(known);
    decode_utf16(chunk);
    pending_.replace(known, std::string::npos, chunk);
  }
  mend_line_ends(pending_, known - std::min<std::size_t>(known, 2), ended_);
}

void TextReader::check_lines(const TextBlock& block) {
  const bool binary = block.text.find('\0') != std::string::npos;
  for (Lines lines(block.text, block.first_line); lines.next(); next_line_ = lines.number() + 1) {
    if (binary && lines.text().find('\0') != std::string_view::npos) {
      throw InputError({name_, lines.number()}, "holds binary data, not text");
    }
    if (lines.text().size() > limits::line_bytes) {
      throw InputError({name_, lines.number()},
                       fmt::format("the line is longer than the limit of {} bytes", limits::line_bytes));
    }
  }
}

bool TextReader::read(TextBlock& block, BreakTest may_begin) {
  std::size_t length = 0;
  while (!ended_ && length == 0) {
    append_chunk();
    length = block_length(pending_, may_begin);
    if (length == 0 && pending_.size() > limits::line_bytes) length = pending_.size();
  }
  if (ended_) length = pending_.size();
  if (ended_ && pending_.ends_with('\x1a')) pending_.back() = ' ';  // the DOS end-of-file mark
  block.text.swap(pending_);
  pending_.assign(block.text, length);
  block.text.resize(length);
  block.first_line = next_line_;
  check_lines(block);
  if (ended_ && ends_inside_number(block.text))
    throw InputError({name_, next_line_ - 1}, "the file ends in the middle of a number; is it cut off?");
  return length > 0;
}

std::string read_text(const InputFile& file) {
  TextReader reader(file);
  // One growing string would need three times the limit before the file is refused.
  std::vector<std::string> blocks;
  for (TextBlock block; reader.read(block);) blocks.push_back(block.text);
  return blocks.size() == 1 ? std::move(blocks[0]) : join(blocks, "");
}

}  // namespace eostar
