#include "formats/source.hpp"

#include <eostar/error.hpp>
#include "base/strings.hpp"
#include "formats/unread_formats.hpp"
#include "io/content.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

namespace eostar {
namespace {

namespace fs = std::filesystem;
using FileList = std::vector<InputFile>;

/// "qhc19_eos.thermo.ns" is the stem "qhc19_eos", the role "thermo" and the suffix ".ns".
struct ComposeName {
  std::string stem, role, suffix;
};

std::optional<ComposeName> compose_name(const InputFile& file) {
  const std::string name = file.plain_name();
  for (const std::string role : {"thermo", "nb", "compo", "micro", "yq", "mr", "init", "pdf", "t", "b"}) {
    const auto dot = name.rfind("." + role);
    if (dot == std::string::npos) continue;
    const std::string suffix = name.substr(dot + 1 + role.size());
    const bool decorated = !suffix.empty() && (suffix[0] == '.' || suffix[0] == '_' || is_digit(suffix[0]));
    if (suffix.empty() || suffix == ".txt" || (decorated && role.size() > 1)) {
      return ComposeName{name.substr(0, dot), role, suffix == ".txt" ? "" : suffix};
    }
  }
  return std::nullopt;
}

bool is_empty_file(const InputFile& file) {
  std::error_code error;
  return file.member.empty() && fs::file_size(file.path, error) == 0;
}

/// The files of one folder that share a stem.
class ComposeFamily {
 public:
  ComposeFamily(const FileList& files, std::string folder, std::string stem)
      : folder_(std::move(folder)), stem_(std::move(stem)) {
    for (const auto& file : files) {
      const auto name = compose_name(file);
      if (name && file.folder() == folder_ && name->stem == stem_) members_.emplace_back(*name, file);
    }
  }

  /// `named` is the name of the file that the user gave, if any.
  [[nodiscard]] Source source(const std::optional<ComposeName>& named) const {
    const bool variant = named && (named->role == "thermo" || named->role == "nb") &&
                         !named->suffix.empty() && !parts("thermo", named->suffix).empty() &&
                         !is_digit(named->suffix[0]);
    const std::string suffix = variant ? named->suffix : "";
    Source result{.mass_radius = find("mr", "")};
    if (suffix != ".ns" && !parts("thermo", suffix).empty()) result.table = table(suffix);
    // The original program leaves an empty pair beside tables that have no cold slice.
    const auto slice = find("thermo", ".ns");
    if (slice && (suffix == ".ns" || (!variant && !is_empty_file(*slice))) &&
        (!result.table || find("nb", ".ns"))) {
      result.slice = ComposeFiles{.thermo = {*slice}, .is_slice = true};
      result.slice->axes[1] = required("nb", ".ns");
    }
    if (!result.table && !result.slice) throw missing("thermo");
    for (const auto& [name, file] : members_) result.files.push_back(file.path);
    result.name =
        stem_ == "eos"
            ? ""
            : fs::path(members_.front().second.display()).filename().string().substr(0, stem_.size());
    return result;
  }

 private:
  [[nodiscard]] std::optional<InputFile> find(std::string_view role, std::string_view suffix) const {
    std::optional<InputFile> found;
    for (const auto& [name, file] : members_) {
      if (name.role != role || name.suffix != suffix) continue;
      // A file beside its own compressed copy comes first in the sorted list, and is the one to read.
      if (found && file.display() != found->display() + ".gz") {
        throw InputError({file.display()},
                         fmt::format("and {} claim the same role; remove one", found->display()));
      }
      if (!found) found = file;
    }
    return found;
  }

  [[nodiscard]] InputError missing(const std::string& ending) const {
    return {{(fs::path(folder_) / (stem_ + "." + ending)).string()}, "is missing, and the table needs it"};
  }

  [[nodiscard]] InputFile required(const std::string& role, const std::string& suffix) const {
    const auto file = find(role, suffix);
    if (!file) throw missing(role + suffix);
    return *file;
  }

  [[nodiscard]] FileList parts(std::string_view role, const std::string& suffix) const {
    if (const auto whole = find(role, suffix)) return {*whole};
    FileList numbered;
    for (int part = 0; part < 10 && suffix.empty(); ++part) {
      if (const auto file = find(role, std::to_string(part))) numbered.push_back(*file);
    }
    return numbered;
  }

  [[nodiscard]] ComposeFiles table(const std::string& suffix) const {
    const auto own_densities = find("nb", suffix);
    return {.thermo = parts("thermo", suffix),
            .axes = {find("t", ""), own_densities ? *own_densities : required("nb", ""), find("yq", "")},
            .composition = parts("compo", ""),
            .microscopic = parts("micro", ""),
            .magnetic_axis = find("b", "")};
  }

  std::string folder_;
  std::string stem_;
  std::vector<std::pair<ComposeName, InputFile>> members_;
};

bool could_be_table(const InputFile& file) {
  const std::string name = file.plain_name();
  const auto ends_with = [&name](std::string_view ending) { return name.ends_with(ending); };
  const auto endings = {".md", ".pdf", ".png", ".svg", ".html", ".json", ".py", ".bib"};
  return !compose_name(file) && !name.starts_with("readme") && !name.starts_with("licen") &&
         std::none_of(endings.begin(), endings.end(), ends_with);
}

InputError several_tables(const fs::path& path, std::vector<std::string> names) {
  const std::size_t count = names.size();
  names.resize(std::min<std::size_t>(count, 5));
  return {{path.string()},
          fmt::format("holds {} possible tables ({}{}); name one", count, join(names),
                      count > names.size() ? ", ..." : "")};
}

std::optional<Source> compose_source(const fs::path& path, const FileList& files) {
  std::set<std::pair<std::string, std::string>> families;
  std::vector<std::string> names;
  for (const auto& file : files) {
    const auto name = compose_name(file);
    if (name && name->role == "thermo" && families.emplace(file.folder(), name->stem).second) {
      names.push_back(file.display());
    }
  }
  if (families.size() > 1) throw several_tables(path, names);
  if (families.empty()) return std::nullopt;
  return ComposeFamily(files, families.begin()->first, families.begin()->second).source(std::nullopt);
}

Source single_file_source(const InputFile& file, const FileList& neighbours) {
  Source source{.single_file = file, .name = fs::path(file.display()).stem().string(), .files = {file.path}};
  const auto alone = std::count_if(neighbours.begin(), neighbours.end(), could_be_table) <= 1;
  for (const auto& other : neighbours) {
    if (other.plain_name() != "eos.mr" || other.folder() != file.folder() || !alone) continue;
    source.mass_radius = other;
    source.files.push_back(other.path);
  }
  return source;
}

/// The only folder inside a folder, as unpacking a zip leaves it.
std::optional<fs::path> only_subfolder(const fs::path& path) {
  std::vector<fs::path> folders;
  std::error_code error;
  for (const auto& entry : fs::directory_iterator(path, error)) {
    const std::string name = entry.path().filename().string();
    if (entry.is_directory(error) && !entry.is_symlink(error) && name != "__MACOSX" &&
        !name.starts_with('.')) {
      folders.push_back(entry.path());
    }
  }
  return folders.size() == 1 ? std::optional(folders[0]) : std::nullopt;
}

// NOLINTNEXTLINE(misc-no-recursion): each call goes one level down a finite tree.
Source container_source(const fs::path& path) {
  const FileList files = list_files(path);
  refuse_unread_archive(path, files);
  if (auto source = compose_source(path, files)) return *source;
  FileList candidates;
  std::copy_if(files.begin(), files.end(), std::back_inserter(candidates), could_be_table);
  if (candidates.size() == 1) {
    const bool packed = candidates[0].member.empty() && is_archive(candidates[0].path);
    if (packed) return container_source(candidates[0].path);
  }
  for (const auto& file : files) {
    const auto name = compose_name(file);
    if (name && name->role == "nb")
      return ComposeFamily(files, file.folder(), name->stem).source(std::nullopt);
  }
  if (candidates.size() == 1) return single_file_source(candidates[0], files);
  std::vector<std::string> names;
  for (const auto& file : candidates) names.push_back(file.display());
  if (!names.empty()) throw several_tables(path, names);
  if (const auto folder = only_subfolder(path)) return container_source(*folder);
  throw InputError({path.string()},
                   "holds no table: neither eos.thermo with eos.nb, nor a file of another format");
}

bool holds_any(const fs::path& folder, std::initializer_list<const char*> names) {
  return std::any_of(names.begin(), names.end(), [&folder](const char* name) {
    std::error_code ignored;
    return fs::exists(folder / name, ignored);
  });
}

Source file_source(const fs::path& path) {
  const InputFile file{path};
  std::error_code error;
  if (!fs::is_regular_file(path, error)) return single_file_source(file, {});
  const auto name = compose_name(file);
  const bool companion =
      !could_be_table(file) || file.plain_name() == "eos.parameters" || file.plain_name() == "eos.quantities";
  // A batch may keep a million tables in one folder, and must not list it for each.
  if (!companion && !holds_any(path.parent_path(), {"eos.mr", "eos.mr.gz", "EOS.MR"}))
    return single_file_source(file, {});
  const FileList neighbours = list_files(path.parent_path());
  if (!name) {
    auto source = companion ? compose_source(path.parent_path(), neighbours) : std::nullopt;
    return source ? *source : single_file_source(file, neighbours);
  }
  const bool has_thermo = std::any_of(neighbours.begin(), neighbours.end(), [&name](const InputFile& other) {
    const auto other_name = compose_name(other);
    return other_name && other_name->role == "thermo" && other_name->stem == name->stem;
  });
  if (!has_thermo && name->role == "mr") {
    throw InputError({path.string()}, "is a mass-radius curve, and its table's eos.thermo is not beside it");
  }
  if (!has_thermo && name->stem != "eos" && name->role != "nb") return single_file_source(file, neighbours);
  return ComposeFamily(neighbours, file.folder(), name->stem).source(name);
}

/// Leaves a file of text where it is.
void sort_single_file(Source& source, Content content) {
  refuse_unread_file(*source.single_file, content);
  if (holds_arrays(content)) source.simulation = std::exchange(source.single_file, std::nullopt);
}

/// CompOSE calls every table "eos", so the folder or archive names it.
std::string name_from_path(const fs::path& path, bool is_file) {
  std::error_code error;
  fs::path full = fs::weakly_canonical(fs::absolute(path, error), error);
  if (is_file && is_archive(path) && full.stem() != "eos") return full.stem().string();
  return (is_file ? full.parent_path() : full).filename().string();
}

}  // namespace

bool is_table_folder(const fs::path& folder) {
  return holds_any(folder,
                   {"eos.thermo", "eos.thermo.gz", "eos.thermo.ns", "eos.nb", "eos.nb.gz", "eos.nb.ns"});
}

bool stands_for_table(const fs::path& file) {
  const auto name = compose_name({file});
  if (!name) return could_be_table({file});
  if (name->role != "thermo") return false;
  std::error_code ignored;
  return name->suffix.empty() || name->suffix == "0" ||
         (name->suffix == ".ns" && !fs::exists(fs::path(file).replace_extension(), ignored));
}

std::vector<fs::path> table_files_in(const fs::path& folder) {
  const auto counts = [](const InputFile& file) {
    const auto name = compose_name(file);
    if (!name) return file.plain_name() == "eos.zip";
    if (name->stem != "eos") return name->role == "thermo";
    const bool is_variant = !name->suffix.empty() && name->suffix != ".ns" && !is_digit(name->suffix[0]);
    return !is_variant && name->role != "init" && name->role != "pdf";
  };
  std::vector<fs::path> paths;
  for (const InputFile& file : list_files(folder)) {
    if (counts(file) && !is_empty_file(file)) paths.push_back(file.path);
  }
  return paths;
}

Source find_source(const fs::path& path) {
  std::error_code error;
  if (!fs::exists(path, error)) throw InputError({path.string()}, "no such file or folder");
  const bool is_folder = fs::is_directory(path, error);
  const Content content = content_of({path});
  const bool is_container = is_folder || content == Content::archive;
  Source source = is_container                ? container_source(path)
                  : content == Content::other ? file_source(path)
                                              : single_file_source({path}, {});
  if (source.single_file) sort_single_file(source, is_container ? content_of(*source.single_file) : content);
  if (source.name.empty()) source.name = name_from_path(path, !is_folder);
  if (!is_folder) source.files.push_back(path);
  std::sort(source.files.begin(), source.files.end());
  source.files.erase(std::unique(source.files.begin(), source.files.end()), source.files.end());
  return source;
}

}  // namespace eostar
