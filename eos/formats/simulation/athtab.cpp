// AthenaK's table: four blocks of text, then the axes and the fields as raw numbers.
#include "base/diagnostic_kinds.hpp"
#include "base/limits.hpp"
#include "base/strings.hpp"
#include "formats/simulation/layouts.hpp"
#include "io/fields.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>

namespace eostar {
namespace {

template <class Real>
void append_raw_numbers(std::span<const char> bytes, bool swaps, GridValues& values) {
  std::array<char, sizeof(Real)> number{};
  for (std::size_t at = 0; at < bytes.size(); at += number.size()) {
    std::copy_n(&bytes[at], number.size(), number.begin());
    if (swaps) std::reverse(number.begin(), number.end());
    values.push_back(std::bit_cast<Real>(number));
  }
}

class AthtabReader {
 public:
  explicit AthtabReader(const InputFile& file) : name_(file.display()), stream_(open_bytes(file)) {}

  ArrayGroup read() && {
    read_block("metadata", &AthtabReader::take_metadata);
    read_block("scalars", &AthtabReader::take_scalar);
    read_block("points", &AthtabReader::take_axis);
    read_block("fields", &AthtabReader::take_field);
    line_ = 0;
    const std::size_t points = checked_points();
    for (std::size_t axis = 0; axis < axes_.size(); ++axis)
      read_array(axes_[axis], {shape_[axis]}, shape_[axis]);
    for (const std::string& field : fields_) read_array(field, shape_, points);
    if (char extra = 0; stream_->read({&extra, 1}) > 0)
      fail("has more numbers than its header gives; is the precision or a count wrong?");
    group_.text_attributes["axes"] = axes_;
    return std::move(group_);
  }

 private:
  [[noreturn]] void fail(const std::string& cause, const char* fault = kind::unreadable) const {
    throw InputError({name_, line_}, cause, {fault});
  }

  std::string next_line() {
    ++line_;
    std::string text;
    for (char letter = 0; letter != '\n'; text += letter) {
      if (stream_->read({&letter, 1}) == 0) fail("ends inside its header; is it cut off?");
      if (++header_bytes_ > limits::line_bytes)
        fail(fmt::format("the header is longer than the limit of {} bytes", limits::line_bytes),
             kind::out_of_range);
    }
    return std::string(trim(text));
  }

  void read_block(std::string_view block, void (AthtabReader::*take)(const std::string&)) {
    const std::string begin = fmt::format("<{}begin>", block);
    const std::string end = fmt::format("<{}end>", block);
    if (const std::string text = next_line(); text != begin)
      fail(fmt::format("{} stands where {} should", excerpt(text), begin));
    for (std::string text = next_line(); text != end; text = next_line()) {
      if (text.starts_with('<')) fail(fmt::format("{} stands where {} should", excerpt(text), end));
      if (!text.empty()) (this->*take)(text);
    }
  }

  [[nodiscard]] std::pair<std::string, std::string> key_and_value(std::string_view text) const {
    const std::size_t sign = text.find('=');
    if (sign == std::string_view::npos) fail(excerpt(text) + " is not of the form name=value");
    return {std::string(trim(text.substr(0, sign))), std::string(trim(text.substr(sign + 1)))};
  }

  void take_metadata(const std::string& text) {
    const auto [key, value] = key_and_value(text);
    const auto is_second = [this](const std::string& given, const char* first, const char* second) {
      if (given != first && given != second)
        fail(fmt::format("{} is neither {} nor {}", excerpt(given), first, second));
      return given == second;
    };
    if (key == "endianness")
      swaps_ = is_second(value, "little", "big") != (std::endian::native == std::endian::big);
    if (key == "precision") is_single_ = is_second(value, "double", "single");
  }

  void claim(const std::string& name) {
    if (!names_.insert(name).second) fail(excerpt(name) + " is named twice");
    if (names_.size() > limits::table_columns + 100)
      fail(fmt::format("has more fields than the limit of {}", limits::table_columns), kind::out_of_range);
  }

  void take_scalar(const std::string& text) {
    const auto [key, value] = key_and_value(text);
    const auto number = parse_number(value);
    if (!number) fail(excerpt(value) + " is not a number");
    claim(key);
    group_.arrays.push_back(array_of(key, {}, {*number}));
  }

  /// Early tables call the density "nn".
  void take_axis(const std::string& text) {
    const auto [key, value] = key_and_value(text);
    const std::string name = key == "nn" ? "nb" : key;
    if (name != "nb" && name != "yq" && name != "t")
      fail(fmt::format("the axis {} is none of nb, yq and t", excerpt(key)), kind::format);
    const double count = parse_number(value).value_or(0);
    if (!(count >= 1 && count <= limits::axis_points) || count != std::floor(count)) {
      fail(fmt::format("the axis {} has {} points, and the limits are 1 and {}", name, excerpt(value),
                       limits::axis_points),
           kind::out_of_range);
    }
    claim(name);
    axes_.push_back(name);
    shape_.push_back(static_cast<std::size_t>(count));
  }

  void take_field(const std::string& text) {
    claim(text);
    fields_.push_back(text);
  }

  [[nodiscard]] std::size_t checked_points() const {
    const std::size_t points = StoredArray{.shape = shape_}.size();
    if (points > limits::grid_points || points * fields_.size() > limits::table_values) {
      fail(fmt::format("has {} fields of {} points, above the limits of {} points and {} values",
                       fields_.size(), points, limits::grid_points, limits::table_values),
           kind::out_of_range);
    }
    return points;
  }

  /// Memory grows only with the bytes that the file proves to have.
  void read_array(const std::string& name, const std::vector<std::size_t>& shape, std::size_t count) {
    const std::size_t width = is_single_ ? sizeof(float) : sizeof(double);
    std::vector<char> buffer(width * std::min<std::size_t>(count, 1U << 15U));
    GridValues values;
    values.reserve(std::min(count, values_read_));
    while (values.size() < count) {
      const auto bytes = std::span(buffer).first(std::min(buffer.size(), width * (count - values.size())));
      if (stream_->fill(bytes) < bytes.size())
        fail(fmt::format("ends inside the array {}; is it cut off?", excerpt(name)));
      (is_single_ ? append_raw_numbers<float> : append_raw_numbers<double>)(bytes, swaps_, values);
    }
    values_read_ += count;
    group_.arrays.push_back(array_of(name, shape, std::move(values)));
  }

  std::string name_;
  std::unique_ptr<ByteStream> stream_;
  std::size_t line_ = 0, header_bytes_ = 0, values_read_ = 0;
  bool swaps_ = false, is_single_ = false;
  std::set<std::string> names_;
  std::vector<std::string> axes_, fields_;
  std::vector<std::size_t> shape_;
  ArrayGroup group_;
};

}  // namespace

ArrayGroup read_athtab_arrays(const InputFile& file) { return AthtabReader(file).read(); }

}  // namespace eostar
