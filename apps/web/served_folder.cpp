#include "web/served_folder.hpp"

#include <eostar/models.hpp>
#include "base/strings.hpp"
#include "formats/source.hpp"
#include "io/content.hpp"

#include <algorithm>

namespace eostar::app::web {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_listed_tables = 2'000;
constexpr std::size_t most_visited_entries = 50'000;

/// ".." is one too.
bool is_hidden_name(const fs::path& name) {
  return name != "." && (name.string().starts_with('.') || name == "__MACOSX");
}

/// In any other folder, find_source would open files to see what they are.
void require_thermo_file(const fs::path& folder) {
  const auto is_thermo = [](const InputFile& file) {
    const std::string name = file.plain_name();
    return name == "eos.thermo" || name == "eos.thermo0" || name == "eos.thermo.ns";
  };
  if (std::ranges::none_of(list_files(folder), is_thermo))
    throw InputError({folder.string()}, "holds no eos.thermo; name a table's file or its own folder");
}

bool may_hold_table(const fs::path& path) try {
  const Content content = content_of({path});
  return content == Content::archive || holds_arrays(content);
} catch (const InputError&) {
  return true;  // Whoever chooses it learns why it cannot be read.
}

}  // namespace

ServedFolder::ServedFolder(const fs::path& root) {
  std::error_code error;
  root_ = fs::canonical(root, error);
  if (!fs::is_directory(root_, error)) throw InputError({root.string()}, "is not a folder");
  for (const fs::path& place : {fs::temp_directory_path(error), fs::path("/tmp"), fs::path("/var/tmp")}) {
    if (!fs::is_directory(place, error) || holds(place)) continue;
    scratch_place_ = fs::canonical(place);
    return;
  }
  throw InputError({root.string()}, "holds every folder for temporary files; serve a smaller one");
}

bool ServedFolder::holds(const fs::path& path) const {
  std::error_code error;
  const fs::path real = fs::canonical(path, error);
  return !error && std::mismatch(root_.begin(), root_.end(), real.begin(), real.end()).first == root_.end();
}

void ServedFolder::require_inside(const fs::path& path) const {
  std::error_code ignored;
  if (!fs::exists(fs::symlink_status(path, ignored)))
    throw InputError({path.string()}, "no such table or built-in model");
  if (!holds(path)) throw Forbidden({path.string()}, "is a link to nothing inside the served folder");
  if (fs::is_other(path, ignored)) throw Forbidden({path.string()}, "is not a regular file");
}

std::string ServedFolder::table(const std::string& name) const {
  const fs::path relative(name);
  if (relative.is_absolute() || std::any_of(relative.begin(), relative.end(), is_hidden_name))
    throw Forbidden(excerpt(name) + " is hidden, or not a path under the served folder");
  fs::path path = root_;
  for (const fs::path& part : relative) {
    if (!part.empty() && part != ".") require_inside(path /= part);
  }
  if (fs::is_directory(path)) require_thermo_file(path);
  for (const fs::path& file : find_source(path).files) require_inside(file);
  return path.string();
}

std::string ServedFolder::source(const std::string& name) const {
  return is_built_in(name) && !contains(name, "/") ? name : table(name);
}

std::string ServedFolder::shortened(std::string_view message) const {
  return replace_all(message, root_.string() + "/", "");
}

TableListing::Entry ServedFolder::entry(const fs::path& path) const {
  const std::string name = path.lexically_relative(root_).string();
  return {is_built_in(name) ? "./" + name : name,
          fs::is_directory(path) || contains(lower_case(path.filename().string()), ".thermo") ||
              may_hold_table(path)};
}

// The walk follows no link to a folder, so it neither leaves nor runs in a circle.
TableListing ServedFolder::list() const {
  TableListing listing;
  if (is_table_folder(root_)) listing.tables.push_back(entry(root_));
  std::error_code error;
  std::size_t visited = 0;
  fs::recursive_directory_iterator walk(root_, fs::directory_options::skip_permission_denied, error);
  for (; !error && walk != end(walk); walk.increment(error)) {
    if (++visited > most_visited_entries || listing.tables.size() == most_listed_tables) break;
    const fs::path& path = walk->path();
    if (is_hidden_name(path.filename()) || (walk->is_symlink(error) && !holds(path))) {
      walk.disable_recursion_pending();
    } else if (walk->is_directory(error) ? is_table_folder(path)
                                         : walk->is_regular_file(error) && stands_for_table(path) &&
                                               !is_table_folder(path.parent_path())) {
      listing.tables.push_back(entry(path));
    }
  }
  listing.is_complete = !error && walk == end(walk);
  std::ranges::sort(listing.tables, {}, &TableListing::Entry::name);
  return listing;
}

}  // namespace eostar::app::web
