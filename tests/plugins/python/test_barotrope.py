import warnings
from pathlib import Path

import numpy as np
import pytest

import eostar
from support import (
    GEOMETRIC_MEV_FM3,
    POLYTROPE,
    TEST_STAR,
    assert_same_rows,
    command,
    polytrope_rows,
    with_flags,
)


def test_matter_follows_the_closed_form_in_any_shape() -> None:
    eos = eostar.load(POLYTROPE)
    rows = {key: column[1:].reshape(3, 133).T for key, column in polytrope_rows().items()}
    for key, values in rows.items():
        state = eos.at(**{key: values})
        assert state["pressure_mev_fm3"] == pytest.approx(rows["pressure"], rel=1e-9, abs=0)
        assert state["density_fm3"] == pytest.approx(rows["density"], rel=1e-9, abs=0)
    state = eos.at(enthalpy=np.log(1.256))
    assert state["pressure_mev_fm3"].shape == ()
    assert state["pressure_mev_fm3"] == pytest.approx(TEST_STAR["pressure"])
    assert state["sound_speed_squared_c2"] == pytest.approx(0.256 / 1.256)


def test_arrays_give_the_known_star() -> None:
    rows = polytrope_rows()
    eos = eostar.from_arrays(**rows)
    star = eostar.stars(eos, central_pressure=TEST_STAR["pressure"])
    assert star["mass_msun"] == pytest.approx([TEST_STAR["mass"]], abs=1e-5)
    assert star["radius_km"] == pytest.approx([TEST_STAR["radius"]], abs=1e-4)
    assert eos.ends["pressure_mev_fm3"] == pytest.approx(rows["pressure"][[0, -1]], rel=1e-9, abs=0)


def test_lists_strided_and_single_precision_arrays_are_read_by_value() -> None:
    rows = polytrope_rows()
    eos = eostar.from_arrays(
        rows["pressure"].tolist(), np.repeat(rows["energy_density"], 2)[::2], rows["density"].astype(">f4")
    )
    state = eos.at(pressure=TEST_STAR["pressure"])
    assert state["energy_density_mev_fm3"] == pytest.approx(1.28e-3 * 1.128 * GEOMETRIC_MEV_FM3)


@pytest.mark.parametrize("variable", ["density", "energy_density", "chemical_potential"])
def test_a_constant_sound_speed_is_a_straight_line(sly: eostar.Barotrope, variable: str) -> None:
    nodes = {"density": [0.3, 2], "energy_density": [300, 3000], "chemical_potential": [1050, 3000]}[variable]
    state = eostar.from_sound_speed(sly, [0.6, 0.6], **{variable: nodes}).at(energy_density=[500, 1500])
    assert np.diff(state["pressure_mev_fm3"]) == pytest.approx([600], rel=1e-6)


def test_options_are_those_of_the_command_line(tmp_path: Path) -> None:
    core = eostar.load("pp-mpa1").at(density=np.geomspace(0.1, 1.2, 60))
    file = tmp_path / "cœur.txt"
    np.savetxt(
        file,
        np.transpose([core[key] for key in ("energy_density_mev_fm3", "density_fm3", "pressure_mev_fm3")]),
    )
    eos = eostar.load(
        file,
        columns="e,nb,p",
        units="nuclear",
        crust="bsk24",
        method="bridge",
        crust_end=0.04,
        core_start=0.14,
        transition=(80, 200, 0.9),
        envelope=True,
        mass_per_baryon=939,
    )
    words = (
        "--columns e,nb,p --units nuclear --crust bsk24 --method bridge --crust-end 0.04 --core-start 0.14 "
        "--transition p=80,jump=200,cs2=0.9 --envelope --mass-per-baryon 939"
    )
    document = command("star", file, "--mass", 1.4, *words.split())
    assert_same_rows(eostar.stars(eos, mass=1.4), document["stars"])
    assert (eos.warnings, with_flags(eos.notes)) == (document["warnings"], document["notes"])
    assert (eos.name, eos.source, eos.mass_per_baryon_mev) == (document["eos"]["name"], str(file), 939)


def test_a_repair_warns_at_the_caller_and_strict_refuses_it() -> None:
    rows = polytrope_rows()
    rows["pressure"][300] = rows["pressure"][299] * 0.9999
    with pytest.warns(eostar.EosWarning, match="pressure falls") as caught:
        eos = eostar.from_arrays(**rows)
    assert [str(each.message) for each in caught] == eos.warnings
    assert caught[0].filename == __file__
    with pytest.raises(eostar.InputError, match="pressure falls"):
        eostar.from_arrays(**rows, strict=True)


def test_a_base_does_not_warn_twice() -> None:
    rows = polytrope_rows()
    base = eostar.from_arrays(rows["pressure"], rows["energy_density"])
    with warnings.catch_warnings(action="error"):
        assert eostar.from_sound_speed(base, [0.3, 0.5], density=[0.3, 2]).warnings == base.warnings != []


def test_errors_name_their_cause(sly: eostar.Barotrope, capfd: pytest.CaptureFixture[str]) -> None:
    rows = polytrope_rows()
    with pytest.raises(ValueError, match="no such file"):
        eostar.load("absent-\udcff")
    with pytest.raises(eostar.InputError, match="differ in length"):
        eostar.from_arrays(rows["pressure"], rows["energy_density"][1:])
    with pytest.raises(eostar.InputError, match="one dimension"):
        eostar.from_arrays([rows["pressure"]], rows["energy_density"])
    with pytest.raises(eostar.InputError):
        sly.at(pressure=np.ma.masked_equal([1, 2], 2))
    with pytest.raises(eostar.NoSolution, match="outside this EoS"):
        sly.at(density=1e9)
    with pytest.raises(TypeError, match="crusts"):
        eostar.load("sly", crusts="fps")
    with pytest.raises(eostar.InputError, match="transition is"):
        eostar.load("sly", transition=(50,))
    with pytest.raises(TypeError, match=r"expected an eostar\.Barotrope"):
        eostar.sequence("sly")
    assert capfd.readouterr() == ("", "")
