#include "batch/output_checks.hpp"

#include "batch/plain_rows.hpp"
#include "formats/source.hpp"
#include "io/output.hpp"

#include <algorithm>
#include <limits>

namespace eostar::app {
namespace {

namespace fs = std::filesystem;

bool lies_within(const fs::path& path, const fs::path& folder) {
  std::error_code ignored;
  const auto whole = [&ignored](const fs::path& part) {
    return fs::weakly_canonical(fs::absolute(part, ignored) / "", ignored).string() + "/";
  };
  const std::string outer = whole(folder);
  return whole(path).starts_with(outer.ends_with("//") ? outer.substr(0, outer.size() - 1) : outer);
}

/// The files of a table lie in or beside its path.
void protect_table(const BatchItem& item, const fs::path& result) {
  std::error_code ignored;
  const fs::path path = fs::absolute(item.source, ignored);
  const fs::path folder = fs::absolute(result, ignored).parent_path();
  if (!fs::equivalent(path, folder, ignored) && !fs::equivalent(path.parent_path(), folder, ignored)) return;
  std::vector<fs::path> files{path};
  try {
    files = find_source(path).files;
  } catch (const InputError&) {
    // Its row will give the cause.
  }
  refuse_to_overwrite(result, files);
}

}  // namespace

std::uint64_t survey_inputs(const std::vector<std::string>& inputs, const fs::path& result,
                            const fs::path& macro_folder, const DiagnosticSink& warn) {
  std::error_code ignored;
  for (const std::string& input : inputs) {
    refuse_to_overwrite(result, std::vector<fs::path>{input, input.substr(input.starts_with('@') ? 1 : 0)});
    if (!fs::is_directory(input, ignored) || is_table_folder(input)) continue;
    for (const fs::path& output : {result, macro_folder}) {
      if (output.empty() || !lies_within(output, input)) continue;
      throw InputError({output.string()},
                       "lies in an input folder, and would be read as a table; choose another place");
    }
  }
  const bool replaces = fs::exists(result, ignored);
  std::uint64_t count = 0;
  PlainRows rows;
  for (const auto items = open_inputs(inputs, warn); const auto item = items->next(); ++count) {
    if (replaces && fs::exists(item->source, ignored)) protect_table(*item, result);
    while (items->next_plain(rows, std::numeric_limits<std::uint64_t>::max())) count += rows.count;
  }
  if (count == 0)
    throw InputError({inputs.size() == 1 ? inputs[0] : ""}, "no EoS was found among the inputs");
  return count;
}

}  // namespace eostar::app
