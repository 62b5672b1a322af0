import pickle
from collections.abc import Callable

import numpy as np
import pandas as pd
import pytest

import eostar
from support import GEOMETRIC_KM, GEOMETRIC_MEV_FM3, POLYTROPE, TEST_STAR, assert_same_rows, command


def test_a_sequence_is_that_of_the_command_line() -> None:
    curve = eostar.sequence(eostar.load("pp-apr4"), points=30, tolerance=1e-8)
    document = command("mr", "pp-apr4", "--points", 30, "--tolerance", 1e-8)
    assert_same_rows(curve, document["stars"])
    assert curve.summary == document["summary"]
    assert curve.warnings == document["warnings"] == []
    assert "acausal" in curve.notes[0]


def test_pandas_takes_the_columns(sly: eostar.Barotrope) -> None:
    frame = pd.DataFrame(eostar.sequence(sly))
    assert len(frame) >= 100
    # Haensel and Potekhin 2004.
    assert frame[frame["stable"]]["mass_msun"].max() == pytest.approx(2.05, abs=0.005)


@pytest.mark.parametrize(
    ("keyword", "key"),
    [
        ("mass", "mass_msun"),
        ("baryon_mass", "baryon_mass_msun"),
        ("central_density", "central_density_fm3"),
        ("central_pressure", "central_pressure_mev_fm3"),
        ("central_energy_density", "central_energy_density_mev_fm3"),
        ("central_enthalpy", "central_enthalpy"),
    ],
)
def test_each_keyword_picks_its_stars(sly: eostar.Barotrope, keyword: str, key: str) -> None:
    known = eostar.stars(sly, central_density=[0.8, 0.5])
    assert eostar.stars(sly, **{keyword: known[key]})["radius_km"] == pytest.approx(known["radius_km"], 1e-5)


def test_twins_are_two_rows() -> None:
    eos = eostar.load("pp-mpa1", transition=(50, 350, 1))
    lower, upper = eostar.sequence(eos).summary["branches"]
    twins = eostar.stars(eos, mass=(lower["max_mass_msun"] + upper["min_mass_msun"]) / 2)
    assert twins["branch"].tolist() == [0, 1]


def test_an_unstable_star_warns_and_a_missing_one_raises(sly: eostar.Barotrope) -> None:
    with pytest.warns(eostar.EosWarning, match="unstable"):
        assert eostar.stars(sly, central_density=[0.5, 1.3])["stable"].tolist() == [True, False]
    with pytest.raises(eostar.NoSolution, match=r"maximum mass of this EoS is 2\.04"):
        eostar.stars(sly, mass=2.3)
    with pytest.raises(eostar.InputError, match="exactly one"):
        eostar.stars(sly, mass=1.4, central_density=0.5)


def test_a_profile_integrates_to_the_mass() -> None:
    inside = eostar.profile(eostar.load(POLYTROPE), central_pressure=TEST_STAR["pressure"], points=2000)
    radius = inside["radius_km"] / GEOMETRIC_KM
    shells = 4 * np.pi * radius**2 * inside["energy_density_mev_fm3"] / GEOMETRIC_MEV_FM3
    assert np.trapezoid(shells, radius) == pytest.approx(TEST_STAR["mass"], abs=1e-5)
    assert inside["star"].tolist() == [0] * 2000


@pytest.mark.parametrize(
    ("spin", "words"),
    [
        ({"frequency": [300, 716]}, "--frequency 300,716"),
        ({"angular_momentum": 0.5}, "--angular-momentum 0.5"),
        ({"kepler": True}, "--kepler"),
        ({"axis_ratio": 0.7, "differential": 1, "peak": True}, "--axis-ratio 0.7 --differential 1 --peak"),
    ],
)
def test_rotating_stars_are_those_of_the_command_line(sly: eostar.Barotrope, spin: dict, words: str) -> None:
    stars = eostar.rotating_stars(sly, central_density=0.5, tolerance=1e-3, **spin)
    document = command("rotate", "sly", "--central-density", 0.5, "--tolerance", 1e-3, *words.split())
    assert_same_rows(stars, document["stars"])


def test_rotating_stars_broadcast_and_slow_ones_have_the_static_inertia(sly: eostar.Barotrope) -> None:
    stars = eostar.rotating_stars(sly, mass=[[1.2], [1.8]], frequency=[5, 10], tolerance=1e-5)
    assert stars["frequency_hz"] == pytest.approx([5, 10, 5, 10], 1e-5)
    static = eostar.stars(sly, mass=[1.2, 1.2, 1.8, 1.8])
    assert stars["inertia_1e45_g_cm2"] == pytest.approx(static["inertia_1e45_g_cm2"], 2e-4)


@pytest.mark.parametrize(
    ("family", "word"),
    [
        ({"kepler": True}, "kepler"),
        ({"frequency": 500}, "frequency=500"),
        ({"baryon_mass": 1.6}, "baryon-mass=1.6"),
    ],
)
def test_rotating_sequences_are_those_of_the_command_line(
    sly: eostar.Barotrope, family: dict, word: str
) -> None:
    curve = eostar.rotating_sequence(sly, 4, tolerance=1e-2, **family)
    document = command("rotate", "sly", "--sequence", word, "--points", 4, "--tolerance", 1e-2)
    assert_same_rows(curve, document["stars"])
    assert curve.summary == document["summary"]


CALLS = {
    "enthalpy": lambda eos, value: eos.at(enthalpy=value),
    "pressure": lambda eos, value: eos.at(pressure=[1, value]),
    "rows": lambda eos, value: eostar.from_arrays([1, 2, value, 4], [100, 150, 200, 250]),
    "sound speed": lambda eos, value: eostar.from_sound_speed(eos, [0.3, value], density=[0.3, 1]),
    "transition": lambda eos, value: eostar.load("sly", transition=(50, value, 1)),
    "tolerance": lambda eos, value: eostar.sequence(eos, tolerance=value),
    "mass": lambda eos, value: eostar.stars(eos, mass=value),
    "centre": lambda eos, value: eostar.profile(eos, central_pressure=value),
    "frequency": lambda eos, value: eostar.rotating_stars(eos, mass=1.4, frequency=value),
    "differential": lambda eos, value: eostar.rotating_stars(eos, mass=1.4, frequency=1, differential=value),
    "family": lambda eos, value: eostar.rotating_sequence(eos, baryon_mass=value),
    "joint": lambda eos, value: eostar.match(eos, eos, crust_below=value),
    "axis": lambda eos, value: eostar.generate_table("sly4", t=[value], nb=[0.1, 0.2], yq=0.3),
    "ensemble": lambda eos, value: eostar.ensemble(pressure=[1, 2], energy_density=[100, 150], mass=value),
}


@pytest.mark.parametrize("value", [np.nan, np.inf, -1])
@pytest.mark.parametrize("call", CALLS.values(), ids=list(CALLS))
def test_bad_numbers_are_refused(sly: eostar.Barotrope, call: Callable, value: float) -> None:
    with pytest.raises(eostar.InputError):
        call(sly, value)


@pytest.mark.parametrize(
    "function", [eostar.sequence, lambda *given, **named: eostar.profile(*given, mass=1, **named)]
)
@pytest.mark.parametrize("points", [-1, 0, 2**31 - 1])
def test_bad_counts_are_refused(sly: eostar.Barotrope, function: Callable, points: int) -> None:
    with pytest.raises(eostar.InputError):
        function(sly, points=points)


def test_a_value_may_be_a_text_with_its_unit() -> None:
    polytrope = eostar.load("polytrope:K=100,gamma=2")
    stars = eostar.stars(polytrope, central_density=["1.28e-3 geometric", "7.90506e14 g/cm^3"])
    assert stars["mass_msun"] == pytest.approx(1.40016, abs=5e-5)
    with pytest.warns(eostar.EosWarning, match="0.00128 geometric"):
        eostar.stars(polytrope, central_density=1.28e-3)


@pytest.mark.filterwarnings("ignore::eostar.EosWarning")
def test_a_pickle_keeps_what_a_joint_must_know() -> None:
    matter = eostar.load("bsk24").at(density=np.arange(1e-9, 1.3, 0.01))
    rows = eostar.from_arrays(matter["pressure_mev_fm3"], matter["energy_density_mev_fm3"])
    model = eostar.load("pp-mpa1", mass_per_baryon=939.565)
    for core, radius in (rows, 12.58), (model, 12.49):
        joined, _ = eostar.match(pickle.loads(pickle.dumps(core)), eostar.load("bsk24"))
        assert eostar.stars(joined, mass=1.4)["radius_km"] == pytest.approx(radius, abs=0.02)


@pytest.mark.filterwarnings("ignore::eostar.EosWarning")
def test_an_ensemble_row_in_wrong_units_is_not_ok() -> None:
    matter = eostar.load("sly").at(density=np.geomspace(1e-9, 1.5, 100))
    scales = np.array([[1], [0.1]])
    result = eostar.ensemble(
        pressure=scales * matter["pressure_mev_fm3"], energy_density=scales * matter["energy_density_mev_fm3"]
    )
    assert list(result["status"]) == ["ok", "partial"]
    assert "nothing like neutron stars" in result["cause"][1]
