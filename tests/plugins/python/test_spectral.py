"""LALSimulation's and SpECTRE's parametrised models, against LALSimulation and converged integrations."""

import csv
import importlib
import os
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest

import eostar
from support import GEOMETRIC_MEV_FM3, SHARED, command

SETS = {
    "A": (0.8651, 0.1548, -0.0151, -0.0002),
    "B": (1.0, 0.16, -0.023, 0.0005),
    "C": (0.6, 0.3, -0.04, 0.001),
}
PASCAL = 1.602176634e32


@pytest.fixture(scope="module")
def lalsimulation() -> Any:  # noqa: ANN401
    # CI must have it.
    return (importlib.import_module if os.environ.get("CI") else pytest.importorskip)("lalsimulation")


def spectral(gammas: tuple[float, ...]) -> eostar.Barotrope:
    return eostar.model("spectral", **{f"gamma{power}": gamma for power, gamma in enumerate(gammas)})


def is_rejected(eos: eostar.Barotrope) -> bool:
    return any(each["kind"] == "lal_check" for each in eos.diagnostics)


def reference(name: str) -> dict[tuple[str, float], float]:
    """By the quantity and its argument, which is 0 if it has none."""
    with (SHARED / "reference/nuclear-models.tsv").open() as file:
        rows = [row for row in csv.reader(file, delimiter="\t") if row[0] == name]
    return {(quantity, 0 if at == "-" else float(at)): float(value) for _, quantity, at, value in rows}


def prior_samples(seed: int, count: int) -> np.ndarray:
    """From the usual box of gravitational-wave analyses, where Gamma stays near its allowed range."""
    box = np.random.default_rng(seed).uniform([0.2, -1.6, -0.6, -0.02], [2, 1.7, 0.6, 0.02], (700 * count, 4))
    logarithms = box @ np.vander(np.linspace(0, 12.28, 8), 4, increasing=True).T
    return box[((logarithms > -0.6) & (logarithms < 1.6)).all(axis=1)][:count]


def star_errors(lalsimulation: Any, theirs: object, eos: eostar.Barotrope, mass: float) -> list[float]:  # noqa: ANN401
    """Of R in m and of Lambda, at the mass that LALSimulation finds for the centre of our star."""
    centre = eostar.stars(eos, mass=mass)["central_pressure_mev_fm3"][0]
    radius, kilograms, k2 = lalsimulation.SimNeutronStarTOVODEIntegrate(centre * PASCAL, theirs)
    star = eostar.stars(eos, mass=kilograms / 1.988409870698051e30)
    deformability = 2 / 3 * k2 * (radius / (star["mass_msun"][0] * 1476.6250380501249)) ** 5
    return [abs(radius - 1e3 * star["radius_km"][0]), abs(deformability / star["lambda"][0] - 1)]


def has_neutron_stars(eos: eostar.Barotrope) -> bool:
    """Whether LALSimulation accepts it, and it has a stable star a little heavier than the one compared."""
    return not is_rejected(eos) and eostar.family(eos, 1e-4).at(1.45)["radius_km"] > 0


if SHARED:

    @pytest.mark.shared
    @pytest.mark.parametrize("name", SETS)
    def test_spectral_stars_are_the_converged_ones(name: str) -> None:
        eos, exact = spectral(SETS[name]), reference(f"spectral-{name}")
        for mass in (1.4, 1.9):
            star = eostar.stars(eos, mass=mass)
            assert star["radius_km"] == pytest.approx(exact["R", mass], abs=3e-3)
            assert star["lambda"] == pytest.approx(exact["Lambda", mass], 1e-3)
            assert star["central_pressure_mev_fm3"] == pytest.approx(exact["p_centre", mass], 1e-3)
        assert eostar.sequence(eos).summary["max_mass_msun"] == pytest.approx(exact["M_max", 0], abs=1e-4)
        assert eos.at(pressure=100)["energy_density_mev_fm3"] == pytest.approx(exact["e_at_p", 100], 2e-6)

    @pytest.mark.shared
    def test_the_spectre_model_has_its_reference_values() -> None:
        gammas = {"gamma0": 2, "gamma": [0, 0.4029, -0.1008]}
        eos = eostar.model("spectre", rho0=1.0118e-4, p0=3.3625e-7, rho_u=5e-3, **gammas)
        exact = reference("spectre")
        for density in (5e-5, 5e-4, 2e-3):
            rest_mass = density * GEOMETRIC_MEV_FM3
            state = eos.at(density=rest_mass / eos.mass_per_baryon_mev)
            assert state["pressure_mev_fm3"] / GEOMETRIC_MEV_FM3 == pytest.approx(exact["p", density], 1e-7)
            assert state["energy_density_mev_fm3"] / rest_mass - 1 == pytest.approx(
                exact["eps", density], 1e-7
            )
        summary = eostar.sequence(eos).summary
        assert summary["radius_1p4_km"] == pytest.approx(exact["R_1.4", 0], abs=1e-3)
        assert summary["lambda_1p4"] == pytest.approx(exact["Lambda_1.4", 0], 1e-4)
        assert summary["max_mass_msun"] == pytest.approx(exact["M_max", 0], abs=1e-4)


def test_random_spectral_stars_are_lalsimulations(lalsimulation: Any) -> None:  # noqa: ANN401
    errors = []
    for gammas in prior_samples(17, 2500):
        if len(errors) < 200 and has_neutron_stars(eos := spectral(gammas)):
            theirs = lalsimulation.SimNeutronStarEOS4ParameterSpectralDecomposition(*gammas)
            errors.append(star_errors(lalsimulation, theirs, eos, 1.4))
    assert len(errors) == 200
    assert (np.max(errors, axis=0) < [20, 0.01]).all()


@pytest.mark.parametrize(
    ("family", "names", "lowest", "highest"),
    [
        ("dynamic-polytrope", ("gamma0", "gamma1", "gamma2"), 2, 4),
        ("causal-analytic", ("v1", "v2", "v3"), -1.2, -0.4),
    ],
)
def test_random_stars_of_three_pieces_are_lalsimulations(
    lalsimulation: Any,  # noqa: ANN401
    family: str,
    names: tuple[str, ...],
    lowest: float,
    highest: float,
) -> None:
    is_causal = family == "causal-analytic"
    make = getattr(
        lalsimulation, "SimNeutronStarEOS3Piece" + ("CausalAnalytic" if is_causal else "DynamicPolytrope")
    )
    generator = np.random.default_rng(18)
    errors = []
    while len(errors) < 30:
        pieces = generator.uniform(lowest, highest, 3)
        first, second = np.sort(generator.uniform(33, 37, 2))
        eos = eostar.model(family, log_p1=first, log_p2=second, **dict(zip(names, pieces, strict=True)))
        if has_neutron_stars(eos):
            theirs = make(pieces[0], first - 1, pieces[1], second - 1, pieces[2])
            errors.append(star_errors(lalsimulation, theirs, eos, 1.4))
    assert (np.max(errors, axis=0) < [20, 0.01]).all()


def test_the_samples_that_lalsimulation_rejects_are_marked(lalsimulation: Any) -> None:  # noqa: ANN401
    verdicts = []
    for gammas in prior_samples(19, 300):
        has_bad_index = lalsimulation.SimNeutronStarEOS4ParamSDGammaCheck(*gammas) != 0
        eos = spectral(gammas)
        assert any("adiabatic index" in text for text in eos.warnings) == has_bad_index
        if not has_bad_index:
            is_viable = lalsimulation.SimNeutronStarEOS4ParamSDViableFamilyCheck(*gammas) == 0
            verdicts.append((not is_viable, is_rejected(eos)))
    theirs, ours = np.transpose(verdicts)
    assert theirs.sum() > 20
    # Our rough stars can err where Gamma is near 1, and the stars swell into giants.
    assert (theirs != ours).mean() < 0.02


def test_a_rejection_shows_in_the_rows_of_batches_and_ensembles(tmp_path: Path) -> None:
    columns = {
        "gamma0": [0.8651, 1.2],
        "gamma1": [0.1548, 0.04],
        "gamma2": [-0.0151, 0],
        "gamma3": [-2e-4, 0],
    }
    pd.DataFrame(columns).to_csv(tmp_path / "in.csv", index=False)
    command("batch", f"@{tmp_path}/in.csv", "-o", tmp_path / "out.csv")
    for rows in (
        pd.read_csv(tmp_path / "out.csv", keep_default_na=False),
        eostar.ensemble(model="spectral", **columns),
    ):
        assert ["would reject" in text for text in rows["warnings"]] == [False, True]
        assert list(rows["status"]) == ["ok", "ok"]
