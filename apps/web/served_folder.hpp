// The folder whose tables are offered. Every name in a request passes through here.
#pragma once

#include <eostar/error.hpp>

#include <filesystem>
#include <string>
#include <vector>

namespace eostar::app::web {

/// A request that is not allowed, as opposed to one that makes no sense.
class Forbidden : public InputError {
 public:
  using InputError::InputError;
};

struct TableListing {
  struct Entry {
    std::string name;
    bool may_be_compose = false;  ///< By its name and first bytes.
  };

  std::vector<Entry> tables;
  bool is_complete = true;
};

class ServedFolder {
 public:
  /// Throws an InputError if it is no folder.
  explicit ServedFolder(const std::filesystem::path& root);

  [[nodiscard]] const std::filesystem::path& root() const { return root_; }
  /// Where files can be made without writing into the folder.
  [[nodiscard]] const std::filesystem::path& scratch_place() const { return scratch_place_; }

  [[nodiscard]] TableListing list() const;
  /// The absolute path of a table, once it is known that all its files are inside. Throws otherwise.
  [[nodiscard]] std::string table(const std::string& name) const;
  /// The same, or a built-in model as it is.
  [[nodiscard]] std::string source(const std::string& name) const;
  /// A message with its paths made relative.
  [[nodiscard]] std::string shortened(std::string_view message) const;

 private:
  /// With links resolved. False for a path that does not exist.
  [[nodiscard]] bool holds(const std::filesystem::path& path) const;
  void require_inside(const std::filesystem::path& path) const;
  [[nodiscard]] TableListing::Entry entry(const std::filesystem::path& path) const;

  std::filesystem::path root_;
  std::filesystem::path scratch_place_;
};

}  // namespace eostar::app::web
