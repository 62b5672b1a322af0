"""The tables of models, options and observables, through each interface."""

import ctypes
import os
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import eostar
from eostar._catalogue import OPTIONS
from support import GEOMETRIC_KM, POLYTROPE, TEST_STAR, assert_same_rows, command

pytestmark = pytest.mark.filterwarnings("ignore::eostar.EosWarning")
FAMILIES = [name for name, entry in eostar.models().items() if entry["parameters"]]
OPTIONAL = [key for key, entry in eostar.observables().items() if entry["optional"]]


def example_parameters(family: str) -> dict[str, float]:
    items = eostar.models()[family]["example"].partition(":")[2].split(",")
    return {name: float(value) for name, value in (item.split("=") for item in items)}


@pytest.mark.parametrize("family", FAMILIES)
def test_a_family_gives_one_star_by_every_route(family: str, tmp_path: Path) -> None:
    parameters = example_parameters(family)
    summary = command("mr", eostar.models()[family]["example"], "--points", 2)["summary"]
    pd.DataFrame([parameters]).to_csv(tmp_path / "in.csv", index=False)
    command("batch", f"@{tmp_path}/in.csv", "-o", tmp_path / "out.csv")
    batch = pd.read_csv(tmp_path / "out.csv", float_precision="round_trip")
    single = eostar.sequence(eostar.model(family, **parameters), 2).summary
    many = eostar.ensemble(model=family, **{name: [value] * 2 for name, value in parameters.items()})
    for key in ("max_mass_msun", "radius_1p4_km", "lambda_1p4"):
        assert single[key] == summary[key]
        assert [*many[key]] == [batch[key][0]] * 2
        assert batch[key][0] == pytest.approx(summary[key], rel=1e-5 if key == "lambda_1p4" else 1e-6)


def test_rows_of_polytropes_may_end_early_and_are_not_taken_for_spectral(tmp_path: Path) -> None:
    # Every piece has Gamma = 2, so each row is the usual test polytrope.
    full = {"K0": 100, "gamma0": 2} | {f"gamma{piece}": 2 for piece in (1, 2, 3)}
    full |= {f"rho{piece}": piece * 1e-3 for piece in (1, 2, 3)}
    frame = pd.DataFrame([full, {"K0": 100, "gamma0": 2}])
    frame.to_csv(tmp_path / "in.csv", index=False)
    command("batch", f"@{tmp_path}/in.csv", "-o", tmp_path / "out.csv")
    for rows in (pd.read_csv(tmp_path / "out.csv"), eostar.ensemble(model="polytropes", **frame)):
        assert list(rows["max_mass_msun"]) == pytest.approx([1.637] * 2, abs=5e-4)


def test_parameters_take_units_nodes_and_options() -> None:
    star = eostar.stars(
        eostar.model("Polytrope", k="100 geometric", gamma=2), central_pressure=TEST_STAR["pressure"]
    )
    assert star["mass_msun"] == pytest.approx(TEST_STAR["mass"], 1e-5)
    assert eostar.model("polytrope", K=100, gamma=2).source == POLYTROPE
    nodes = eostar.model("sound-speed", e=[200, 900], cs2=[0.1, 0.7])
    assert nodes.at(energy_density=550)["sound_speed_squared_c2"] == pytest.approx(0.4, 1e-6)
    assert eostar.model("bag", B=60, mass_per_baryon=939).mass_per_baryon_mev == 939
    assert eostar.model("sly").name == "sly"


@pytest.mark.parametrize(
    ("name", "keywords", "text"),
    [
        ("polytrope", {"K": 100}, "needs gamma"),
        ("polytrope", {"K": 100, "gama": 2}, "takes K, gamma"),
        ("polytrope", {"K": 100, "k": 90, "gamma": 2}, "twice"),
        ("polytrope", {"K": [100, 90], "gamma": 2}, "ensemble"),
        ("polytrope", {"K": np.nan, "gamma": 2}, "must be a number"),
        ("sound-speed", {"n": [0.2, 0.4, 1], "cs2": [0.1, 0.5]}, "needs cs2_3"),
        ("sound-speed", {"n1": 0.2, "e2": 900, "cs2": [0.1, 0.5]}, "takes NAME=VALUE"),
        ("sly", {"K": 1}, "no parameters"),
        ("slyy", {}, "models"),
    ],
)
def test_bad_parameters_are_named(name: str, keywords: dict, text: str) -> None:
    with pytest.raises(eostar.InputError, match=text):
        eostar.model(name, **keywords)


def test_every_type_of_number_gives_the_same_source() -> None:
    nodes = [200.0, 900.5]
    for given in (
        nodes,
        tuple(nodes),
        [200, np.float64(900.5)],
        np.array(nodes),
        np.float32(nodes),
        pd.Series(nodes),
    ):
        source = eostar.model("sound-speed", e=given, cs2_1=np.float64(0.1), cs2_2=1).source
        assert source == "sound-speed:e1=200,e2=900.5,cs2_1=0.1,cs2_2=1"
    for options in ({}, {"strict": False}):
        source = eostar.model(
            "polytropes", K0=np.float64(100), gamma0=2, rho1=1e-5, gamma1=0.1 + 2.2, **options
        ).source
        assert source == "polytropes:K0=100,gamma0=2,rho1=1e-05,gamma1=2.3000000000000003"


def test_the_type_hints_list_every_option() -> None:
    assert set(eostar.Options.__annotations__) == set(OPTIONS)


def test_optional_observables_have_their_definitions(sly: eostar.Barotrope) -> None:
    star = eostar.stars(sly, mass=[1.0, 1.9], also=OPTIONAL)
    mass, radius = star["mass_msun"] * GEOMETRIC_KM, star["radius_km"]
    centre = sly.at(pressure=star["central_pressure_mev_fm3"])
    surface_lapse = np.sqrt(1 - 2 * mass / radius)
    inertia_km3 = star["inertia_1e45_g_cm2"] * 1e45 / 1.98841e33 * GEOMETRIC_KM / 1e10
    potential = (centre["energy_density_mev_fm3"] + centre["pressure_mev_fm3"]) / centre["density_fm3"]
    for key, value in {
        "inertia_bar": inertia_km3 / mass**3,
        "binding_energy_msun": star["baryon_mass_msun"] - star["mass_msun"],
        "surface_gravity_cm_s2": mass / radius**2 / surface_lapse * 299792.458**2 * 1e5,
        "central_chemical_potential_mev": potential,
        "central_sound_speed_squared_c2": centre["sound_speed_squared_c2"],
        "central_lapse": surface_lapse * 930.41 / potential,  # mu times the lapse is constant.
    }.items():
        assert star[key] == pytest.approx(value, 1e-5), key
    assert_same_rows(star, command("star", "sly", "--mass", "1,1.9", "--also", ",".join(OPTIONAL))["stars"])
    curve = command("mr", "sly", "--points", 5, "--also", "central_lapse,k2")["stars"]
    assert_same_rows(eostar.sequence(sly, 5, also="central_lapse"), curve)


def test_an_observable_that_a_star_lacks_has_a_cause() -> None:
    pressure = np.linspace(0, 2000, 200)
    eos = eostar.from_arrays(pressure, 240 + 3 * pressure)
    star = eostar.stars(eos, mass=1.4, also=["binding_energy_msun"])
    assert np.isnan(star["binding_energy_msun"]).all()
    assert "has no binding_energy_msun: the EoS has no baryon density" in star.warnings[0]
    assert eostar.ensemble([eos])["status"][0] == "ok"
    assert eostar.ensemble([eos], also=["binding_energy_msun"])["status"][0] == "partial"
    with pytest.raises(eostar.InputError, match="`also` takes inertia_bar"):
        eostar.sequence(eos, also=["inertia"])


def test_c_has_every_observable_and_its_own_names_of_options(sly: eostar.Barotrope) -> None:
    library = ctypes.CDLL(str(Path(os.environ["EOSTAR_PROGRAM"]).parent / "plugins/c/libeostar.so"))
    library.eostar_message.restype = ctypes.c_char_p
    eos, star, options, value = ctypes.c_void_p(), ctypes.c_void_p(), ctypes.c_void_p(), ctypes.c_double()
    assert library.eostar_barotrope_load(b"sly", None, ctypes.byref(eos)) == 0
    assert library.eostar_star_solve(eos, 10, ctypes.c_double(1.4), None, ctypes.byref(star)) == 0
    for key, column in eostar.stars(sly, mass=1.4, also=OPTIONAL).items():
        assert library.eostar_star_get_number(star, key.encode(), ctypes.byref(value)) == 0
        assert value.value == pytest.approx(float(column[0]), 1e-5), key
    library.eostar_star_free(star)
    library.eostar_barotrope_free(eos)
    library.eostar_options_create(ctypes.byref(options))
    library.eostar_options_set_text(options, b"file_units", b"cgs")
    assert library.eostar_barotrope_load(b"sly", options, ctypes.byref(eos)) == 1
    assert library.eostar_message() == b'sly: "columns" and "file_units" apply only to plain tables'
    library.eostar_options_free(options)
    with pytest.raises(eostar.InputError, match="`columns` and `units` apply only"):
        eostar.load("sly", units="cgs")


@pytest.mark.filterwarnings("ignore::eostar.EosWarning")
def test_shared_nodes_are_cut_where_a_models_own_end() -> None:
    result = eostar.ensemble(model="sound-speed", n=[0.2, 0.6, 2], cs2=[[0.1, 0.7, 0.4], [0.1, 0.7, np.nan]])
    short = eostar.sequence(eostar.model("sound-speed", n=[0.2, 0.6], cs2=[0.1, 0.7]))
    assert result["status"].tolist() == ["ok", "ok"]
    assert result["max_mass_msun"][1] == pytest.approx(short.summary["max_mass_msun"], 1e-6)
    with pytest.raises(eostar.InputError, match="differ in length"):
        eostar.ensemble(model="sound-speed", n=[0.2, 0.6, 2], cs2=[[0.1, 0.7, 0.4], [0.1, 0.7]])


def test_a_missing_parameter_is_no_fault_of_a_member() -> None:
    with pytest.raises(eostar.InputError, match="needs gamma"):
        eostar.ensemble(model="polytrope", K=[100, 110])
    with pytest.raises(eostar.InputError, match="needs cs2_3"):
        eostar.ensemble(model="sound-speed", n=[0.2, 0.6, 2], cs2=[[0.1, 0.7], [0.1, 0.6]])
