// The equations of state of a batch, one after another, in memory that does not grow with their number.
#pragma once

#include <eostar/error.hpp>

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace eostar::app {

struct BatchItem {
  std::string source{};      ///< As load_barotrope takes it.
  std::string name{};        ///< If the input gives one.
  std::string transition{};  ///< As --transition takes it, if the input gives one.
  std::string fault{};       ///< Why its line in the input cannot be used.
  std::uint64_t stamp = 0;   ///< Changes when its file does.

  template <class Archive>
  void visit(Archive& archive) {
    archive(source, name, transition, fault, stamp);
  }
};

struct PlainRows;

class ItemSource {
 public:
  virtual ~ItemSource() = default;
  /// Nothing at the end.
  virtual std::optional<BatchItem> next() = 0;
  /// Takes up to so many of the next items without parsing them. False if the next one needs `next`.
  virtual bool next_plain(PlainRows& /*rows*/, std::uint64_t /*most*/) { return false; }
};

using DiagnosticSink = std::function<void(const Diagnostic&)>;

/// A table on disk, or a model.
BatchItem item_of(const std::string& source);

/// The tables in a folder and below it, in natural order: 2.dat comes before 10.dat.
std::unique_ptr<ItemSource> walk_folder(const std::filesystem::path& folder);

/// The items of a list or of a CSV of parameters; null if the file is neither. `is_list` settles a doubt.
std::unique_ptr<ItemSource> open_list(const std::filesystem::path& file, bool is_list,
                                      const DiagnosticSink& warn);

/// The items of all arguments: folders, lists, tables and models. "@FILE" is a list. Throws InputError when
/// it reaches an argument that is none of these.
std::unique_ptr<ItemSource> open_inputs(std::vector<std::string> inputs, DiagnosticSink warn);

}  // namespace eostar::app
