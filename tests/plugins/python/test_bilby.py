"""eostar.bilby, against bilby's own conversion through LALSimulation."""

import functools
import importlib
import os
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

import eostar
import eostar.bilby

# CI must have them.
optional = importlib.import_module if os.environ.get("CI") else pytest.importorskip
bilby, lalsimulation = optional("bilby"), optional("lalsimulation")
conversion = bilby.gw.conversion
convert = eostar.bilby.convert_to_lal_binary_neutron_star_parameters

POLYTROPES = {f"eos_polytrope_gamma_{piece}": (1.5, 3.6 - 0.6 * piece) for piece in range(3)}
BOXES = {
    "spectral": {
        f"eos_spectral_pca_gamma_{index}": (-width, width) for index, width in enumerate([2, 1, 0.2, 0.02])
    },
    "polytropes": POLYTROPES
    | {"eos_polytrope_log10_pressure_1": (33, 35.5), "eos_polytrope_log10_pressure_2": (35, 37)},
    "scaled": POLYTROPES
    | {"eos_polytrope_scaled_pressure_ratio": (0.2, 1), "eos_polytrope_scaled_pressure_2": (2, 4)},
    "causal": {f"eos_v{piece}": (-1.1, -0.4) for piece in (1, 2, 3)}
    | {"eos_log10_pressure1_cgs": (33, 35.5), "eos_log10_pressure2_cgs": (35, 37)},
}
BINARY = {"chirp_mass": (1.1, 1.5), "mass_ratio": (0.7, 1), "luminosity_distance": (20, 400)}
EOS = {
    "eos_v1": -0.9,
    "eos_v2": -0.7,
    "eos_v3": -0.8,
    "eos_log10_pressure1_cgs": 34.3,
    "eos_log10_pressure2_cgs": 35.3,
}
EVENT = EOS | {"mass_1": 1.5, "mass_2": 1.3, "luminosity_distance": 40.0, "chi_1": 0.02, "chi_2": 0.01}
EVENT |= {"theta_jn": 0.4, "phase": 1.3, "psi": 2.6, "ra": 1.4, "dec": -1.2, "geocent_time": 0.0}


@pytest.fixture(autouse=True)
def family_of_lalsuite_8(monkeypatch: pytest.MonkeyPatch) -> None:
    """bilby 2.8 is written for lalsuite 7, whose families have one branch. These calls do the same in 8."""
    if not hasattr(lalsimulation, "SimNeutronStarFamMaxMassPerBranch"):
        return
    for old, new in {
        "SimNeutronStarFamMinimumMass": lalsimulation.SimNeutronStarFamMinMassPerBranch,
        "SimNeutronStarMaximumMass": lalsimulation.SimNeutronStarFamMaxMassPerBranch,
        "SimNeutronStarRadius": lalsimulation.SimNeutronStarFamRadiusOfMassPerBranch,
        "SimNeutronStarLoveNumberK2": lalsimulation.SimNeutronStarFamLoveNumberK2OfMassPerBranch,
    }.items():
        monkeypatch.setattr(conversion, f"lalsim_{old}", lambda *given, new=new: new(*given, 0))
    create = lalsimulation.CreateSimNeutronStarFamily
    monkeypatch.setattr(conversion, "lalsim_CreateSimNeutronStarFamily", lambda eos: create(eos, 1))


def draw(box: dict[str, tuple[float, float]], count: int) -> pd.DataFrame:
    generator = np.random.default_rng(20)
    return pd.DataFrame({key: generator.uniform(*ends, count) for key, ends in (box | BINARY).items()})


@pytest.mark.parametrize("form", BOXES)
def test_a_posterior_gets_bilbys_own_deformabilities_and_checks(form: str) -> None:
    samples = draw(BOXES[form], 25)
    theirs, their_keys = conversion.convert_to_lal_binary_neutron_star_parameters(samples)
    ours, our_keys = convert(samples)
    assert set(their_keys) - set(our_keys) == {"comoving_distance"}
    assert not set(our_keys) & set(samples)
    both = ours["eos_check"] & theirs["eos_check"]
    errors = (ours[["lambda_1", "lambda_2"]] / theirs[["lambda_1", "lambda_2"]] - 1)[both].abs().to_numpy()
    assert ours["eos_check"].tolist() == theirs["eos_check"].tolist()
    assert 3 < both.sum() < len(samples)
    assert errors.max() < 0.01
    assert (ours.loc[~both, ["lambda_1", "lambda_2"]] == 0).all(axis=None)
    np.testing.assert_allclose(ours["mass_1_source"], theirs["mass_1_source"], 1e-7)


@pytest.mark.parametrize(
    "place", [{"luminosity_distance": 900.0}, {"redshift": 0.2}, {"comoving_distance": 700.0}]
)
@pytest.mark.parametrize(
    "masses", [{"mass_1": 1.8, "mass_2": 1.5}, {"mass_1_source": 1.5, "mass_ratio": 0.9}]
)
def test_any_distance_and_any_masses_serve(place: dict, masses: dict) -> None:
    if "comoving_distance" in place and "mass_1_source" in masses:
        place = place | {"redshift": float(conversion.comoving_distance_to_redshift(700.0))}
    theirs, _ = conversion.convert_to_lal_binary_neutron_star_parameters(EOS | place | masses)
    ours, _ = convert(EOS | place | masses)
    assert ours["eos_check"] is True
    for key, tolerance in {"mass_1": 1e-6, "mass_2_source": 1e-6, "lambda_1": 0.01, "lambda_2": 0.01}.items():
        assert ours[key] == pytest.approx(theirs[key], tolerance)


def test_the_principal_components_are_bilbys() -> None:
    components = [0.5, -0.3, 0.1, 0.01]
    gammas = conversion.spectral_pca_to_spectral(*components)
    masses = {"mass_1_source": [1.4, 1.2, 9], "mass_2_source": 1.1}
    rotated = {f"eos_spectral_pca_gamma_{index}": value for index, value in enumerate(components)}
    direct = {f"eos_spectral_gamma_{index}": value for index, value in enumerate(gammas)}
    first, second = (eostar.bilby.tidal_parameters(each | masses) for each in (rotated, direct))
    assert first["eos_check"].tolist() == [True, True, False]
    np.testing.assert_allclose(first["lambda_1"], second["lambda_1"], 1e-9)


def test_a_waveform_generator_takes_it() -> None:
    def strain(function: object, parameters: dict) -> np.ndarray:
        generator = bilby.gw.WaveformGenerator(
            duration=2,
            sampling_frequency=2048,
            frequency_domain_source_model=bilby.gw.source.lal_binary_neutron_star,
            parameter_conversion=function,
            waveform_arguments={"waveform_approximant": "IMRPhenomPv2_NRTidal", "minimum_frequency": 100},
        )
        return generator.frequency_domain_strain(parameters)["plus"]

    ours, theirs = (
        strain(convert, EVENT),
        strain(conversion.convert_to_lal_binary_neutron_star_parameters, EVENT),
    )
    without_tides = strain(convert, {key: EVENT[key] for key in EVENT.keys() - EOS})
    assert np.linalg.norm(ours - theirs) < 0.02 * np.linalg.norm(without_tides - theirs)


def test_a_prior_is_constrained_and_a_posterior_completed() -> None:
    fixed = {key: bilby.core.prior.DeltaFunction(value) for key, value in EVENT.items()}
    free = {"mass_1": bilby.core.prior.Uniform(1.3, 4), "eos_check": bilby.core.prior.Constraint(0.5, 1.5)}
    priors = bilby.gw.prior.BNSPriorDict(fixed | free)
    priors.conversion_function = functools.partial(eostar.bilby.constraint_parameters, priors=priors)
    posterior = pd.DataFrame(priors.sample_subset_constrained(["mass_1"], 5))
    ours = eostar.bilby.generate_all_bns_parameters(posterior, priors=priors)
    theirs = conversion.generate_all_bns_parameters(posterior, priors=priors)
    assert ours["eos_check"].all()
    assert set(ours) == set(theirs)
    assert ours["waveform_approximant"][0] == theirs["waveform_approximant"][0]
    np.testing.assert_allclose(ours["lambda_tilde"], theirs["lambda_tilde"], 0.01)


def test_missing_parameters_are_named() -> None:
    for key in ("eos_v1", "eos_v3", "luminosity_distance"):
        with pytest.raises(eostar.InputError, match=key):
            convert({name: value for name, value in EVENT.items() if name != key})
    with pytest.raises(eostar.InputError, match="must be a number"):
        convert(EVENT | {"eos_v2": np.nan})


def test_unused_eos_keys_and_a_missing_distance_are_named() -> None:
    masses = {"mass_1_source": 1.5, "mass_2_source": 1.3}
    with pytest.warns(eostar.EosWarning, match="not from eos_spectral_gamma_4"):
        eostar.bilby.tidal_parameters(EOS | masses | {"eos_spectral_gamma_4": 0.01})
    with pytest.raises(eostar.InputError, match="luminosity_distance"):
        eostar.bilby.convert_to_lal_binary_neutron_star_parameters(EOS | masses)


def test_importing_eostar_does_not_import_bilby() -> None:
    script = "import sys, eostar, eostar.bilby; sys.exit('bilby' in sys.modules)"
    subprocess.run([sys.executable, "-c", script], check=True)
