// The values of the `kind` of a Diagnostic, a Finding and an Error. docs/reference/findings.md says what each
// means.
#pragma once

namespace eostar::kind {

inline constexpr const char* acausal = "acausal";
inline constexpr const char* assumption = "assumption";
inline constexpr const char* bad_rows = "bad_rows";
inline constexpr const char* baryon_density = "baryon_density";
inline constexpr const char* baryon_sum = "baryon_sum";
inline constexpr const char* charge_sum = "charge_sum";
inline constexpr const char* columns = "columns";
inline constexpr const char* composition = "composition";
inline constexpr const char* core_potential = "core_potential";
inline constexpr const char* crust_joint = "crust_joint";
inline constexpr const char* damaged = "damaged";
inline constexpr const char* density_falls = "density_falls";
inline constexpr const char* early_end = "early_end";
inline constexpr const char* edge_jump = "edge_jump";
inline constexpr const char* energy_falls = "energy_falls";
inline constexpr const char* energy_step = "energy_step";
inline constexpr const char* enthalpy_falls = "enthalpy_falls";
inline constexpr const char* entropy_falls = "entropy_falls";
inline constexpr const char* euler = "euler";
inline constexpr const char* export_check = "export_check";
inline constexpr const char* first_law = "first_law";
inline constexpr const char* format = "format";
inline constexpr const char* gap = "gap";
inline constexpr const char* heating_energy = "heating_energy";
inline constexpr const char* heating_pressure = "heating_pressure";
inline constexpr const char* hot = "hot";
inline constexpr const char* implausible = "implausible";
inline constexpr const char* indices = "indices";
inline constexpr const char* lal_check = "lal_check";
inline constexpr const char* lepton_potential = "lepton_potential";
inline constexpr const char* mass_radius = "mass_radius";
inline constexpr const char* missing_rows = "missing_rows";
inline constexpr const char* near_transition = "near_transition";
inline constexpr const char* negative_entropy = "negative_entropy";
inline constexpr const char* negative_pressure = "negative_pressure";
inline constexpr const char* no_core = "no_core";
inline constexpr const char* no_crust = "no_crust";
inline constexpr const char* no_density = "no_density";
inline constexpr const char* no_file = "no_file";
inline constexpr const char* no_leptons = "no_leptons";
inline constexpr const char* no_root = "no_root";
inline constexpr const char* no_star = "no_star";
inline constexpr const char* no_stars = "no_stars";
inline constexpr const char* no_value = "no_value";
inline constexpr const char* not_converged = "not_converged";
inline constexpr const char* not_finite = "not_finite";
inline constexpr const char* option = "option";
inline constexpr const char* out_of_range = "out_of_range";
inline constexpr const char* parameter = "parameter";
inline constexpr const char* potential_falls = "potential_falls";
inline constexpr const char* pressure_falls = "pressure_falls";
inline constexpr const char* raised_surface = "raised_surface";
inline constexpr const char* reading = "reading";
inline constexpr const char* repeated_indices = "repeated_indices";
inline constexpr const char* repeated_row = "repeated_row";
inline constexpr const char* resolution = "resolution";
inline constexpr const char* row_count = "row_count";
inline constexpr const char* self_bound = "self_bound";
inline constexpr const char* several_readings = "several_readings";
inline constexpr const char* skipped_lines = "skipped_lines";
inline constexpr const char* slice = "slice";
inline constexpr const char* slice_gap = "slice_gap";
inline constexpr const char* surface = "surface";
inline constexpr const char* table_end = "table_end";
inline constexpr const char* transition = "transition";
inline constexpr const char* unreadable = "unreadable";
inline constexpr const char* unresolved_crust = "unresolved_crust";
inline constexpr const char* unstable_charge = "unstable_charge";
inline constexpr const char* unstable_density = "unstable_density";
inline constexpr const char* unstable_star = "unstable_star";
inline constexpr const char* vacuum = "vacuum";
inline constexpr const char* warm = "warm";
inline constexpr const char* white_dwarf = "white_dwarf";

}  // namespace eostar::kind
