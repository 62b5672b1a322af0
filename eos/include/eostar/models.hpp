// The built-in models: single ones such as "sly", and families such as "polytrope:K=100,gamma=2".
#pragma once

#include <eostar/error.hpp>
#include <eostar/units.hpp>

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace eostar {

struct Parameter {
  /// Its case is ignored. A final "#" stands for the number of a node: "n#" is n1, n2 and so on.
  std::string_view name;
  Measure measure;
  std::string_view help;
  /// It is always far below 1000, so "3,005" in a spreadsheet is no number of thousands.
  bool is_small = false;
  std::optional<double> fallback{};
  bool may_have_no_nodes = false;

  [[nodiscard]] bool has_nodes() const { return name.ends_with('#'); }
  /// The name for one node, which is the name itself if it has none.
  [[nodiscard]] std::string name_at(std::size_t node) const;
  /// Whether a name is this one, or that of one of its nodes.
  [[nodiscard]] bool matches(std::string_view given) const;
};

struct ModelFamily {
  std::string_view name;
  std::string_view example;  ///< Parameters that make a typical member.
  std::string_view description;
  std::string_view reference;
  /// Each is a complete list of parameters. Several are told apart by their first.
  std::vector<std::vector<Parameter>> forms;
};

[[nodiscard]] std::span<const ModelFamily> model_families();

struct BuiltInModel {
  std::string name;  ///< As load_barotrope takes it; a family has example parameters.
  std::string description;
  std::string reference;
};

/// The single models, and then the families.
[[nodiscard]] std::vector<BuiltInModel> built_in_models();
/// The models whose crust is their own.
[[nodiscard]] std::vector<std::string> built_in_crusts();

/// Whether the text is the name of a single model, or starts with that of a family.
[[nodiscard]] bool is_built_in(std::string_view source);

/// "polytrope:K=100,gamma=2", with every digit. A NaN is left out, so it can pad a list of nodes.
[[nodiscard]] std::string model_source(std::string_view name, std::span<const NamedValue> parameters);

/// Throws InputError unless a family takes just these parameters, whatever their values.
void check_parameter_names(std::string_view family, std::span<const std::string> names);

}  // namespace eostar
