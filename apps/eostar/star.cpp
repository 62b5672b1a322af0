// eostar star: single static stars, and their insides.
#include <eostar/profile.hpp>
#include "commands.hpp"
#include "common/eos_options.hpp"
#include "common/star_options.hpp"
#include "common/star_records.hpp"

#include <fmt/core.h>

namespace eostar::app {
namespace {

void warn_about_star(const Barotrope& eos, const Star& star, Result& result) {
  const auto warn = [&](std::string_view fault) {
    result.report(
        {Severity::warning,
         {},
         fmt::format("the star of {:.4g} Msun and {:.4g} km is {}", star.mass_msun, star.radius_km, fault)});
  };
  if (!star.stable) warn("unstable against radial oscillations");
  if (const auto onset = eos.acausal_from(); onset && !star.causal) {
    warn(fmt::format("acausal: sound outruns light from p = {:.4g} MeV/fm^3, and its centre has {:.4g}",
                     onset->pressure, star.central_pressure_mev_fm3));
  }
}

/// The profiles of all the stars, one after another.
void write_profiles(const Barotrope& eos, std::span<const Star> stars, const SolverOptions& options,
                    const std::string& path) {
  std::vector<ProfilePoint> points;
  std::vector<std::int64_t> owners;
  for (std::size_t index = 0; index < stars.size(); ++index) {
    const std::vector<ProfilePoint> own = Profile(eos, stars[index], options).points();
    points.insert(points.end(), own.begin(), own.end());
    owners.resize(points.size(), static_cast<std::int64_t>(index));
  }
  const auto of = [&points](double ProfilePoint::*member) { return cells_of<ProfilePoint>(points, member); };
  const auto of_matter = [&points](double State::*member) {
    return [&points, member](std::size_t row) { return Cell(points[row].matter.*member); };
  };
  const Records records{"points",
                        points.size(),
                        {
                            {"star", [&owners](std::size_t row) { return Cell(owners[row]); }},
                            {"radius_km", of(&ProfilePoint::radius_km)},
                            {"isotropic_radius_km", of(&ProfilePoint::isotropic_radius_km)},
                            {"mass_msun", of(&ProfilePoint::mass_msun)},
                            {"baryon_mass_msun", of(&ProfilePoint::baryon_mass_msun)},
                            {"lapse", of(&ProfilePoint::lapse)},
                            {"density_fm3", of_matter(&State::density)},
                            {"pressure_mev_fm3", of_matter(&State::pressure)},
                            {"energy_density_mev_fm3", of_matter(&State::energy_density)},
                            {"enthalpy", of_matter(&State::enthalpy)},
                            {"sound_speed_squared_c2", of_matter(&State::sound_speed_squared)},
                        }};
  write_output(path, [&records](const Sink& sink) { write_csv(records, sink); });
}

class StarCommand : public Command {
 public:
  [[nodiscard]] CommandHelp help() const override {
    return {
        "star",
        "A static star of a given mass or central value, and its radial profile",
        {"eostar star sly --mass 1.4", "eostar star DD2/eos.zip --central-density 0.5 --profile inside.csv"}};
  }

  void declare(const Arguments& arguments) override {
    arguments.text({"--profile", "FILE", "Write metric and matter against radius, as CSV"}, profile_);
    star_.declare(arguments);
    eos_.declare(arguments);
    common_.declare(arguments);
  }

  [[nodiscard]] ExitStatus run() const override {
    const std::vector<StarTarget> targets = star_.targets();
    Result result(common_, {profile_});
    const Barotrope eos = eos_.load(result);
    std::vector<Star> stars;
    for (const StarTarget& target : targets) {
      for (const Star& star : find_stars(eos, target, common_.solver())) {
        warn_about_star(eos, star, result);
        stars.push_back(star);
      }
    }
    if (!profile_.empty()) write_profiles(eos, stars, common_.solver(), profile_);

    const Records records = star_records(stars);
    result.write(records, [&records](const Sink& sink) { write_listing(records, sink); });
    return ExitStatus::done;
  }

 private:
  EosOptions eos_;
  StarOptions star_;
  CommonOptions common_;
  std::string profile_;
};

}  // namespace

std::unique_ptr<Command> star_command() { return std::make_unique<StarCommand>(); }

}  // namespace eostar::app
