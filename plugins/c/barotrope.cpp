// Reading a barotrope.
#include "barotrope.hpp"

#include "batch.hpp"

#include <eostar/quantity.hpp>
#include "base/strings.hpp"

#include <cmath>
#include <limits>

namespace eostar::c {
namespace {

/// How to find the state from one variable.
struct Lookup {
  State (Barotrope::*state_at)(double) const;
  double eostar_state::*member;
};

Lookup lookup_by(eostar_variable given) {
  switch (given) {
    case EOSTAR_ENTHALPY: return {&Barotrope::at_enthalpy, &eostar_state::enthalpy};
    case EOSTAR_PRESSURE: return {&Barotrope::at_pressure, &eostar_state::pressure};
    case EOSTAR_ENERGY_DENSITY: return {&Barotrope::at_energy_density, &eostar_state::energy_density};
    case EOSTAR_NUMBER_DENSITY: return {&Barotrope::at_density, &eostar_state::number_density};
    case EOSTAR_REST_MASS_DENSITY: return {&Barotrope::at_density, &eostar_state::rest_mass_density};
    default:
      refuse_variable(given, "what is given to a barotrope",
                      {EOSTAR_ENTHALPY, EOSTAR_PRESSURE, EOSTAR_ENERGY_DENSITY, EOSTAR_NUMBER_DENSITY,
                       EOSTAR_REST_MASS_DENSITY});
  }
}

/// A little tighter than the barotrope's own allowance for rounding, so that it never throws.
Range range_of(const eostar_barotrope& barotrope, double eostar_state::*member) {
  constexpr double rounding = 1e-13;
  const double highest = barotrope.highest.*member * (1 + rounding);
  if (std::isnan(highest))
    throw InputError("this EoS has no baryon density: it is self-bound, and its source gives none");
  if (member == &eostar_state::enthalpy) return {std::numeric_limits<double>::lowest(), highest};
  return {barotrope.surface.*member * (1 - rounding), highest};
}

[[gnu::always_inline]] inline eostar_status evaluate_states(const eostar_barotrope* handle,
                                                            eostar_variable given, std::size_t count,
                                                            Strided values, eostar_state* states,
                                                            eostar_status* statuses) {
  const eostar_barotrope& barotrope = *required(handle, "the barotrope");
  const Lookup lookup = lookup_by(given);
  const double scale = barotrope.convert.units().of(given);
  return evaluate_in_range(
      given, range_of(barotrope, lookup.member), count, values, states, statuses, failed_state,
      [&](double value) { return barotrope.convert((barotrope.eos.*lookup.state_at)(value / scale)); });
}

double particle_fraction(const Barotrope& eos, int particle, double enthalpy) {
  for (const ParticleFraction& entry : eos.composition(enthalpy)) {
    if (entry.particle == particle) return entry.fraction;
  }
  return not_a_number;
}

}  // namespace
}  // namespace eostar::c

using namespace eostar::c;

eostar_status eostar_barotrope_at(const eostar_barotrope* barotrope, eostar_variable given, double value,
                                  eostar_state* state) {
  return guarded([&] { return evaluate_states(barotrope, given, 1, {&value, 0}, state, nullptr); });
}

eostar_status eostar_barotrope_evaluate(const eostar_barotrope* barotrope, eostar_variable given,
                                        size_t count, const double* values, ptrdiff_t stride,
                                        eostar_state* states, eostar_status* statuses) {
  return guarded([&] {
    return evaluate_states(barotrope, given, count, {values, stride}, states, statuses);
  });
}

eostar_status eostar_barotrope_fractions(const eostar_barotrope* barotrope, const char* particle,
                                         size_t count, const double* enthalpies, ptrdiff_t stride,
                                         double* fractions, eostar_status* statuses) {
  return guarded([&] {
    const Range range = range_of(*required(barotrope, "the barotrope"), &eostar_state::enthalpy);
    const auto index = eostar::particle_index(required(particle, "the particle"));
    if (!index) {
      throw eostar::InputError(eostar::excerpt(particle) +
                               " is not a particle; they have names such as e, n, p and Lambda");
    }
    return evaluate_in_range(
        EOSTAR_ENTHALPY, range, count, {enthalpies, stride}, fractions, statuses, eostar::not_a_number,
        [&](double enthalpy) { return particle_fraction(barotrope->eos, *index, enthalpy); });
  });
}

eostar_status eostar_barotrope_range(const eostar_barotrope* barotrope, eostar_state* surface,
                                     eostar_state* highest) {
  return guarded([&] {
    *required(surface, "the place for the surface") = required(barotrope, "the barotrope")->surface;
    *required(highest, "the place for the highest state") = barotrope->highest;
    return EOSTAR_OK;
  });
}

eostar_status eostar_barotrope_jumps(const eostar_barotrope* barotrope, size_t* count,
                                     const eostar_jump** jumps) {
  return guarded([&] {
    *required(jumps, "the place for the jumps") = required(barotrope, "the barotrope")->jumps.data();
    *required(count, "the place for the count") = barotrope->jumps.size();
    return EOSTAR_OK;
  });
}

eostar_status eostar_barotrope_get_number(const eostar_barotrope* barotrope, const char* name,
                                          double* value) {
  return get_property(barotrope, name, value);
}

eostar_status eostar_barotrope_get_text(const eostar_barotrope* barotrope, const char* name,
                                        const char** text) {
  return get_property(barotrope, name, text);
}
