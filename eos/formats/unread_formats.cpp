#include "formats/unread_formats.hpp"

#include "base/diagnostic_kinds.hpp"
#include "base/strings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace eostar {
namespace {

/// A Python program that turns the file sys.argv[1] into table.csv.
struct Conversion {
  std::string_view format, packages;
  std::string program;
};

/// Writes the arrays of the dictionary `d` that have the most common length, side by side.
constexpr std::string_view write_columns =
    "d = {k: numpy.squeeze(v) for k, v in d.items() if numpy.ndim(numpy.squeeze(v)) in (1, 2)}; "
    "n = statistics.mode(map(len, d.values())); "
    "d = {k: v for k, v in d.items() if len(v) == n}; "
    "numpy.savetxt('table.csv', numpy.column_stack(list(d.values())), delimiter=',', comments='', "
    "header=','.join(d) if all(v.ndim == 1 for v in d.values()) else '')";

Conversion of_dictionary(std::string_view format, std::string_view packages, std::string_view modules,
                         std::string_view dictionary) {
  return {format, packages,
          fmt::format("import sys, statistics, {}; d = {}; {}", modules, dictionary, write_columns)};
}

Conversion of_pandas(std::string_view format, std::string_view packages, std::string_view frame,
                     bool writes_header = true) {
  return {format, packages,
          fmt::format("import sys, pandas; {}.to_csv('table.csv', index=False{})", frame,
                      writes_header ? "" : ", header=False")};
}

/// The first row is copied as it is, since it may be names or numbers.
Conversion of_spreadsheet(std::string_view format, std::string_view packages) {
  return of_pandas(format, packages, "pandas.read_excel(sys.argv[1], header=None)", false);
}

/// The datasets of the group sys.argv[2].
Conversion of_hdf5(std::string_view format) {
  return of_dictionary(format, "h5py", "numpy, h5py",
                       "{k: v[()] for k, v in h5py.File(sys.argv[1])[sys.argv[2]].items() "
                       "if isinstance(v, h5py.Dataset)}");
}

Conversion of_reprimand() {
  return {"a cold EoS of RePrimAnd", "reprimand",
          "import sys, numpy, pyreprimand as r; m = r.load_eos_barotr(sys.argv[1], r.units.geom_solar()); "
          "x = numpy.geomspace(1e-13, 0.999999 * min(m.range_rho.max, 0.01), 2000); "
          "numpy.savetxt('table.csv', numpy.c_[x, x * (1 + m.eps_at_rho(x)), m.press_at_rho(x)], "
          "delimiter=',', header='rho0[geometric],e[geometric],p[geometric]')"};
}

/// One word for a POSIX shell.
std::string shell_word(const std::string& text) {
  const auto is_plain = [](char letter) {
    return is_digit(letter) || (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') ||
           contains("/._-+", {&letter, 1});
  };
  const auto is_control = [](char letter) { return static_cast<unsigned char>(letter) < ' '; };
  if (std::all_of(text.begin(), text.end(), is_plain)) return text;
  std::string quoted = "'" + replace_all(text, "'", "'\\''") + "'";
  std::replace_if(quoted.begin(), quoted.end(), is_control, '?');
  return quoted;
}

InputError unread_error(const InputFile& file, const Conversion& conversion, const std::string& group = "",
                        const std::string& remark = "") {
  const bool packed = is_packed(file);
  return {
      {file.display()},
      fmt::format("is {}, which eostar does not read{}; to convert it to table.csv, {}run: pip install {} && "
                  "python3 -c \"{}\" {}{}",
                  conversion.format, remark, packed ? "unpack it and " : "", conversion.packages,
                  conversion.program, packed ? "FILE" : shell_word(file.path.string()),
                  group.empty() ? "" : " " + shell_word(group)),
      {kind::format}};
}

/// The group with the most arrays that are lists.
std::string group_of_columns(const ArrayGroup& root) {
  const auto lists = [](const ArrayGroup* group) {
    return std::count_if(group->arrays.begin(), group->arrays.end(),
                         [](const StoredArray& array) { return array.size() > 3; });
  };
  const auto groups = root.with_descendants();
  const auto has_fewer = [&](const ArrayGroup* left, const ArrayGroup* right) {
    return lists(left) < lists(right);
  };
  return "/" + (*std::max_element(groups.begin(), groups.end(), has_fewer))->path;
}

/// O2scl keeps the columns of a table in the group "data", beside the dataset "o2scl_type".
std::optional<std::string> o2scl_columns(const ArrayGroup& root) {
  for (const ArrayGroup* group : root.with_descendants()) {
    const auto& names = group->other_datasets;
    if (std::find(names.begin(), names.end(), "o2scl_type") == names.end()) continue;
    for (const ArrayGroup& inner : group->groups) {
      if (inner.path == group->path + "/data") return "/" + inner.path;
    }
  }
  return std::nullopt;
}

}  // namespace

void refuse_unread_file(const InputFile& file, Content content) {
  switch (content) {
    case Content::numpy:
      throw unread_error(file,
                         {"a NumPy array (npy)", "numpy",
                          "import sys, numpy; a = numpy.load(sys.argv[1]); "
                          "numpy.savetxt('table.csv', a if len(a) > len(a.T) else a.T, delimiter=',')"});
    case Content::pickle:
      throw unread_error(
          file, of_pandas("a Python pickle", "pandas", "pandas.DataFrame(pandas.read_pickle(sys.argv[1]))"),
          "", ", since a pickle can run any code");
    case Content::matlab:
      throw unread_error(
          file, of_dictionary("a MATLAB file", "scipy", "numpy, scipy.io", "scipy.io.loadmat(sys.argv[1])"));
    case Content::matlab_hdf5:
      throw unread_error(file, of_dictionary("a MATLAB file of version 7.3", "h5py", "numpy, h5py",
                                             "{k: v[()].T for k, v in h5py.File(sys.argv[1]).items() "
                                             "if isinstance(v, h5py.Dataset)}"));
    case Content::old_excel:
      throw unread_error(file, of_spreadsheet("an Excel workbook (xls)", "pandas xlrd"));
    case Content::parquet:
      throw unread_error(file,
                         of_pandas("a Parquet file", "pandas pyarrow", "pandas.read_parquet(sys.argv[1])"));
    case Content::fits:
      throw unread_error(file, {"a FITS file", "astropy",
                                "import sys, astropy.table as t; "
                                "t.Table.read(sys.argv[1]).write('table.csv', overwrite=True)"});
    default: return;
  }
}

void refuse_unread_archive(const std::filesystem::path& path, const std::vector<InputFile>& members) {
  const auto holds = [&members](std::string_view name) {
    return std::any_of(members.begin(), members.end(),
                       [name](const InputFile& file) { return file.member == name; });
  };
  const auto is_array = [](const InputFile& file) { return file.member.ends_with(".npy"); };
  if (holds("xl/workbook.xml"))
    throw unread_error({path}, of_spreadsheet("an Excel workbook (xlsx)", "pandas openpyxl"));
  if (holds("mimetype") && holds("content.xml"))
    throw unread_error({path}, of_spreadsheet("an OpenDocument spreadsheet (ods)", "pandas odfpy"));
  if (!members.empty() && std::all_of(members.begin(), members.end(), is_array)) {
    throw unread_error({path},
                       of_dictionary("a NumPy archive (npz)", "numpy", "numpy", "numpy.load(sys.argv[1])"));
  }
}

InputError unread_hdf5_error(const InputFile& file, const ArrayGroup& root) {
  for (const ArrayGroup& group : root.groups) {
    if (group.path == "eos_barotropic") return unread_error(file, of_reprimand());
  }
  if (const auto group = o2scl_columns(root)) return unread_error(file, of_hdf5("a table of O2scl"), *group);
  return unread_error(file, of_hdf5("an HDF5 file of unknown layout"), group_of_columns(root),
                      " (it reads those of stellarcollapse, PyCompOSE and SpECTRE)");
}

}  // namespace eostar
