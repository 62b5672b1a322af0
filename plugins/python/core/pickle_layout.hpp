// What a pickle holds. The names, the lists of enumerators and the order of the fields of format 1 are those
// of files that users have stored: add to them, and change none, however the structures change.
#pragma once

#include "cold/barotrope_data.hpp"
#include "pickle_archive.hpp"
#include "table/table_data.hpp"

namespace eostar::python {

inline constexpr std::array stored_severities{Severity::note, Severity::warning, Severity::error};
inline constexpr std::array stored_joints{Joint::smooth, Joint::kink, Joint::jump};
inline constexpr std::array stored_kinds{ColumnKind::additional,         ColumnKind::phase,
                                         ColumnKind::fraction,           ColumnKind::set_fraction,
                                         ColumnKind::set_mass,           ColumnKind::set_charge,
                                         ColumnKind::microscopic,        ColumnKind::sliced_additional,
                                         ColumnKind::crust_additional,   ColumnKind::charge_potential,
                                         ColumnKind::lepton_potential,   ColumnKind::charge_fraction,
                                         ColumnKind::temperature,        ColumnKind::entropy,
                                         ColumnKind::lacks_leptons,      ColumnKind::part,
                                         ColumnKind::unread_microscopic, ColumnKind::frozen_index};

template <class Direction, class Value, std::size_t Size>
void visit_members(Direction& archive, std::array<Value, Size>& values) {
  for (Value& value : values) archive(value);
}

template <class Direction, class Value>
void visit_members(Direction& archive, std::optional<Value>& value) {
  if (exchanged(archive, value.has_value())) archive(Direction::is_reading ? value.emplace() : *value);
}

template <class Direction>
void visit_members(Direction& archive, std::vector<bool>& flags) {
  const auto bytes = exchanged(archive, std::vector<char>(flags.begin(), flags.end()));
  if (Direction::is_reading) flags.assign(bytes.begin(), bytes.end());
}

template <class Direction>
void visit_members(Direction& archive, std::filesystem::path& path) {
  const std::string text = exchanged(archive, path.string());
  if (Direction::is_reading) path = text;
}

/// Q1 to Q7, and the line. Nodes and pieces are so many that their numbers have no names.
template <class Direction>
void visit_members(Direction& archive, Node& node) {
  static_assert(sizeof node.values == 8 * sizeof(double));
  archive.copy_bytes(node.values.data(), sizeof node.values);
}

template <class Direction>
void visit_members(Direction& archive, Piece& piece) {
  archive(piece.origin, piece.length, piece.origin_pressure);
  const std::array<decltype(Piece::shape), 3> shapes{Quintic{}, PowerLaw{}, VacuumPowerLaw{}};
  const auto is_same = [&piece](const auto& shape) { return shape.index() == piece.shape.index(); };
  const auto place =
      exchanged(archive, static_cast<std::uint64_t>(std::ranges::find_if(shapes, is_same) - shapes.begin()));
  if (place >= shapes.size()) throw InputError("the pickle has a kind of matter that needs a later eostar");
  if (Direction::is_reading) piece.shape = shapes[place];
  if (auto* const own = std::get_if<Quintic>(&piece.shape)) archive(own->coefficients);
  if (auto* const own = std::get_if<PowerLaw>(&piece.shape)) archive(own->density, own->stiffness);
  if (auto* const own = std::get_if<VacuumPowerLaw>(&piece.shape)) archive(own->density, own->index);
}

template <class Direction>
void visit_members(Direction& archive, Curve& curve) {
  constexpr bool is_new = Direction::is_reading;
  const std::size_t size = exchanged(archive, curve.size());
  for (std::size_t index = 0; index < size; ++index) {
    const Piece piece = exchanged(archive, is_new ? Piece{} : curve.piece(index));
    const double end = exchanged(archive, is_new ? 0 : curve.knots()[index + 1]);
    Joint joint = is_new ? Joint{} : curve.joint(index);
    coded<std::uint8_t>(joint, stored_joints).visit(archive);
    if (is_new) curve.append(piece, end, joint);
  }
}

template <class Direction>
void visit_members(Direction& archive, Location& whole) {
  archive.record([&whole](auto field) {
    field("file", whole.file);
    field("line", whole.line);
  });
}

template <class Direction>
void visit_members(Direction& archive, NamedValue& whole) {
  archive.record([&whole](auto field) {
    field("name", whole.name);
    field("value", whole.value);
  });
}

template <class Direction>
void visit_members(Direction& archive, Diagnostic& whole) {
  archive.record([&whole](auto field) {
    field("severity", coded<std::int32_t>(whole.severity, stored_severities));
    field("location", whole.location);
    field("message", whole.message);
    field("kind", whole.kind);
    field("option", whole.option, Since{2});
    field("values", whole.values, Since{2});
  });
}

template <class Direction>
void visit_members(Direction& archive, Provenance& whole) {
  archive.record([&whole](auto field) {
    field("name", whole.name);
    field("source", whole.source);
    field("format", whole.format);
    field("files", whole.files);
    field("diagnostics", whole.diagnostics);
  });
}

template <class Direction>
void visit_members(Direction& archive, InputFile& whole) {
  archive.record([&whole](auto field) {
    field("path", whole.path);
    field("member", whole.member);
  });
}

template <class Direction>
void visit_members(Direction& archive, Column& whole) {
  archive.record([&whole](auto field) {
    field("kind", coded<std::int32_t>(whole.kind, stored_kinds));
    field("index", whole.index);
    field("values", whole.values);
  });
}

template <class Direction>
void visit_members(Direction& archive, Composition& whole) {
  archive.record([&whole](auto field) {
    field("energy_densities", whole.energy_densities);
    field("columns", whole.columns);
  });
}

template <class Direction>
void visit_members(Direction& archive, ResolvedStart& whole) {
  archive.record([&whole](auto field) {
    field("pressure", whole.pressure);
    field("chemical_potential", whole.chemical_potential);
  });
}

template <class Direction>
void visit_members(Direction& archive, BarotropeData& whole) {
  archive.record([&whole](auto field) {
    field("curve", whole.curve);
    field("surface_chemical_potential", whole.surface_chemical_potential);
    field("mass_per_baryon", whole.mass_per_baryon);
    field("self_bound", whole.self_bound);
    field("is_density_assumed", whole.is_density_assumed);
    field("composition", whole.composition);
    field("provenance", whole.provenance);
    field("mass_radius_file", whole.mass_radius_file);
    field("acausal_from", whole.acausal_mu_excess);
    field("is_density_from_mass", whole.is_density_from_mass, Since{2});
    field("is_strict", whole.is_strict, Since{2});
    field("resolved_start", whole.resolved_start, Since{2});
  });
}

template <class Direction>
void visit_members(Direction& archive, Axis& whole) {
  archive.record([&whole](auto field) {
    field("values", whole.values);
    field("first_index", whole.first_index);
    field("file", whole.file);
    field("lines", whole.lines);
  });
}

template <class Direction>
void visit_members(Direction& archive, SideFile& whole) {
  archive.record([&whole](auto field) {
    field("name", whole.name);
    field("lines", whole.lines);
  });
}

template <class Direction>
void visit_members(Direction& archive, RepeatedRow& whole) {
  archive.record([&whole](auto field) {
    field("file", coded<std::int32_t>(whole.file, stored_kinds));
    field("line", whole.line);
    field("earlier_line", whole.earlier_line);
  });
}

template <class Direction>
void visit_members(Direction& archive, TableData& whole) {
  archive.record([&whole](auto field) {
    field("axes", whole.axes);
    field("neutron_mass", whole.neutron_mass);
    field("proton_mass", whole.proton_mass);
    field("has_leptons", whole.has_leptons);
    field("is_slice", whole.is_slice);
    field("nodes", whole.nodes);
    field("columns", whole.columns);
    field("thermo_name", whole.thermo_name);
    field("composition", whole.composition);
    field("microscopic", whole.microscopic);
    field("provenance", whole.provenance);
    field("repeats", whole.repeats);
    field("row_indices", whole.row_indices);
    field("missing", whole.missing);
    field("near_missing", whole.near_missing);
    field("additional_names", whole.additional_names, Since{2});
  });
}

}  // namespace eostar::python
