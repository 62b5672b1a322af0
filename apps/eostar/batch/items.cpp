#include "batch/items.hpp"

#include <eostar/models.hpp>
#include "formats/source.hpp"
#include "io/bytes.hpp"
#include "io/content.hpp"

#include <fmt/format.h>
#include <sys/stat.h>

#include <utility>

namespace eostar::app {
namespace {

class SingleItem : public ItemSource {
 public:
  explicit SingleItem(const std::string& source) : item_(item_of(source)) {}
  std::optional<BatchItem> next() override { return std::exchange(item_, std::nullopt); }

 private:
  std::optional<BatchItem> item_;
};

class ArgumentItems : public ItemSource {
 public:
  ArgumentItems(std::vector<std::string> inputs, DiagnosticSink warn)
      : inputs_(std::move(inputs)), warn_(std::move(warn)) {}

  std::optional<BatchItem> next() override {
    while (true) {
      if (auto item = current_ ? current_->next() : std::nullopt) return item;
      if (opened_ == inputs_.size()) return std::nullopt;
      current_ = open(inputs_[opened_++]);
    }
  }

  bool next_plain(PlainRows& rows, std::uint64_t most) override {
    return current_ && current_->next_plain(rows, most);
  }

 private:
  [[nodiscard]] std::unique_ptr<ItemSource> open(const std::string& input) const {
    namespace fs = std::filesystem;
    std::error_code ignored;
    const bool is_list = input.starts_with('@') && !fs::exists(input, ignored);
    const fs::path path = is_list ? input.substr(1) : input;
    if (!fs::exists(path, ignored)) {
      if (is_built_in(input)) return std::make_unique<SingleItem>(input);
      throw InputError({path.string()}, "no such file, folder or built-in model");
    }
    if (fs::is_other(path, ignored))
      throw InputError({path.string()}, "is a pipe or a device, and a batch reads its inputs more than once");
    if (fs::is_directory(path, ignored))
      return is_table_folder(path) ? std::make_unique<SingleItem>(input) : walk_folder(path);
    try {
      if (auto list = content_of({path}) != Content::other ? nullptr : open_list(path, is_list, warn_))
        return list;
    } catch (const InputError&) {
      // Among several inputs, an unreadable file is a table, and gets a row with this cause.
      if (is_list || inputs_.size() == 1) throw;
    }
    return std::make_unique<SingleItem>(input);
  }

  std::vector<std::string> inputs_;
  DiagnosticSink warn_;
  std::size_t opened_ = 0;
  std::unique_ptr<ItemSource> current_;
};

}  // namespace

BatchItem item_of(const std::string& source) {
  struct stat facts {};
  const bool is_file = stat((source + "/eos.thermo").c_str(), &facts) == 0 ||
                       (stat(source.c_str(), &facts) == 0 && S_ISREG(facts.st_mode));
  return {.source = source,
          .stamp = is_file ? checksum(fmt::format("{} {}", facts.st_size, facts.st_mtime)) : 0};
}

std::unique_ptr<ItemSource> open_inputs(std::vector<std::string> inputs, DiagnosticSink warn) {
  return std::make_unique<ArgumentItems>(std::move(inputs), std::move(warn));
}

}  // namespace eostar::app
