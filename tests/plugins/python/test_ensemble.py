import os
import re
import signal
import subprocess
import sys
from pathlib import Path
from types import FrameType

import numpy as np
import pandas as pd
import pytest

import eostar
from support import ROOT, command, polytrope_rows

NODES = [0.16, 0.3, 0.6, 2]


def speeds(count: int) -> np.ndarray:
    return np.random.default_rng(7).uniform(0.02, 1, (count, len(NODES)))


def test_polytropes_scale_with_the_root_of_their_constant() -> None:
    scale = np.array([1, 1.5, 2, 0.5])
    rows = polytrope_rows(100 * scale[:, None] ** 2)
    result = eostar.ensemble(**rows, mass=1.40016 * scale)
    assert result["max_mass_msun"] == pytest.approx(1.63728 * scale, 1e-5)
    assert np.diagonal(result.at_masses["radius_km"]) == pytest.approx(14.1544 * scale, 1e-5)
    assert result.at_masses["stable"][0].tolist() == [True, False, False, True]
    assert np.isnan(result.at_masses["lambda"][0]).tolist() == [False, True, True, False]
    assert result["status"].tolist() == ["ok", "ok", "ok", "partial"]
    assert "maximum mass of this EoS is 0.8186" in result["cause"][3]


def test_a_bad_eos_becomes_a_row_with_its_cause() -> None:
    rows = polytrope_rows(np.full((5, 1), 100))
    rows["pressure"][1, 350:390] = np.nan
    rows["pressure"][2, 350:360] /= 10
    rows["pressure"][3, 300] = rows["pressure"][3, 299] * 0.9999
    with pytest.warns(eostar.EosWarning, match="2 of 5 EoS failed"):
        frame = pd.DataFrame(eostar.ensemble(**rows))
    assert frame["status"].tolist() == ["ok", "failed", "failed", "ok", "ok"]
    assert frame["max_mass_msun"].isna().tolist() == [False, True, True, False, False]
    assert "pressure falls" in frame["cause"][2]
    assert "pressure falls" in frame["warnings"][3]


def test_rows_are_the_single_results_on_any_number_of_threads(sly: eostar.Barotrope) -> None:
    profiles = speeds(300)
    request = {
        "base": sly,
        "density": NODES,
        "sound_speed_squared": profiles,
        "mass": [1.2, 1.5],
        "points": 10,
    }
    one, three = (eostar.ensemble(**request, threads=threads) for threads in (1, 3))
    np.testing.assert_equal([one, one.at_masses, one.curves], [three, three.at_masses, three.curves])
    for row in (0, 130, 299):
        eos = eostar.from_sound_speed(sly, profiles[row], density=NODES)
        family = eostar.family(eos)
        for key in ("max_mass_msun", "radius_at_max_km"):
            assert one[key][row] == family.summary[key]
        assert one["lambda_1p4"][row] == family.at(1.4)["lambda"]
        own = {key: column[one.curves["eos"] == row] for key, column in one.curves.items()}
        assert own["mass_msun"][own["stable"]].max() == one["max_mass_msun"][row]
        exact = eostar.stars(eos, central_enthalpy=own["central_enthalpy"], tolerance=1e-10)
        assert own["lambda"] == pytest.approx(exact["lambda"], rel=1e-5)
        assert one.at_masses["radius_km"][row] == pytest.approx(
            eostar.stars(eos, mass=[1.2, 1.5])["radius_km"]
        )


def test_options_apply_to_every_row(sly: eostar.Barotrope) -> None:
    energy = np.geomspace(100, 2000, 80)
    pressure = sly.at(energy_density=energy)["pressure_mev_fm3"]
    density = sly.at(energy_density=energy)["density_fm3"]
    result = eostar.ensemble(pressure=[pressure] * 2, energy_density=energy, density=density, crust="sly")
    assert result["radius_1p4_km"] == pytest.approx(eostar.stars(sly, mass=[1.4, 1.4])["radius_km"], abs=0.03)


def test_ragged_and_padded_rows_are_the_single_results(sly: eostar.Barotrope) -> None:
    singles = [polytrope_rows(constant, count) for constant, count in ((100, 400), (120, 150), (140, 260))]
    ragged = {key: [rows[key] for rows in singles] for key in singles[0]}
    padded = {
        key: np.array([np.pad(row, (0, 450 - row.size), constant_values=np.nan) for row in rows])
        for key, rows in ragged.items()
    }
    masses = [[1.0, 1.5], [1.2], [1.9, 2.5]]
    listed = eostar.ensemble([eostar.from_arrays(**rows) for rows in singles], mass=masses)
    assert np.isnan(listed.at_masses["mass_msun"]).tolist() == [[False, False], [False, True], [False, True]]
    assert listed.at_masses["mass_msun"][:, 0] == pytest.approx([1.0, 1.2, 1.9])
    for arrays in (ragged, padded):
        result = eostar.ensemble(**arrays, mass=masses)
        np.testing.assert_equal([result, result.at_masses], [listed, listed.at_masses])
    nodes, profiles = [[0.2, 2], [0.2, 0.5, 2]], [[0.2, 0.8], [0.1, 0.9, 0.4]]
    np.testing.assert_equal(
        eostar.ensemble(model="sound-speed", n=nodes, cs2=profiles, crust="bsk24")["radius_1p4_km"],
        eostar.ensemble(base=sly, density=nodes, sound_speed_squared=profiles, crust="bsk24")[
            "radius_1p4_km"
        ],
    )


def test_a_batch_and_an_ensemble_have_the_same_numbers(tmp_path: Path) -> None:
    sources = ["pp-h4", "pp-apr4", "polytrope:K=60,gamma=2", "polytrope:K=-1,gamma=2"]
    also = ["central_lapse", "central_density_fm3", "stable"]
    options = "--also", ",".join(also), "--kepler", "--tolerance", 1e-3
    command("batch", *sources, *options, "--curves", "--points", 10, "-o", tmp_path / "out.csv")
    batch = pd.read_csv(tmp_path / "out.csv", float_precision="round_trip")
    with pytest.warns(eostar.EosWarning, match="1 of 4 EoS failed"):
        result = eostar.ensemble(sources, also=also, kepler=True, tolerance=1e-3, points=10)
    assert result["status"].tolist() == batch["status"].tolist() == ["ok", "ok", "partial", "failed"]
    numbers = [key for key in result if result[key].dtype == float and key != "max_causal_mass_msun"]
    assert {"central_lapse_at_max", "central_density_1p4_fm3", "kepler_max_mass_msun"} <= set(numbers)
    for key in numbers:
        np.testing.assert_equal(result[key], batch[key].to_numpy(), key)
    assert batch["stable_1p4"].isna().tolist() == [False, False, True, True]
    lapses = np.array(batch["curve_central_lapse"][0].split(), float)
    assert np.isin(lapses, result.curves["central_lapse"]).all()


def test_a_bad_request_is_no_row(sly: eostar.Barotrope) -> None:
    rows = polytrope_rows(np.full((3, 1), 100))
    for change in (
        {"density": rows["density"][:2]},
        {"density": rows["density"][:, 1:]},
        {"density": rows["density"][None]},
        {"base": sly},
        {
            "pressure": [rows["pressure"][0], rows["pressure"][1][1:]],
            "energy_density": rows["energy_density"][0],
            "density": None,
        },
        {"transition": (50, -3)},
        {"crust": "absent"},
        {"tolerance": 0},
        {"threads": -1},
        {"points": -1},
        {"model": "bag"},
        {"mass": [[1], [2]]},
        {"mass": [1, np.nan]},
        {"also": ["absent"]},
    ):
        with pytest.raises(eostar.InputError):
            eostar.ensemble(**rows | change)
    assert eostar.ensemble(base=sly, density=NODES, sound_speed_squared=speeds(0))["status"].size == 0


def test_a_signal_ends_a_long_call(sly: eostar.Barotrope) -> None:
    """Unless the call listens, the handler runs only once, after it."""
    heard = []

    def handle(_: int, frame: FrameType) -> None:
        heard.append((Path(frame.f_code.co_filename).name, frame.f_lasti))
        if heard[-1][0] == "_ensemble.py" and heard[-4:] == heard[-1:] * 4:
            raise KeyboardInterrupt

    previous = signal.signal(signal.SIGVTALRM, handle)
    signal.setitimer(signal.ITIMER_VIRTUAL, 0.01, 0.01)
    try:
        with pytest.raises(KeyboardInterrupt):
            eostar.ensemble(base=sly, density=NODES, sound_speed_squared=speeds(10_000), threads=1)
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, previous)


def test_the_example_narrows_the_band(tmp_path: Path) -> None:
    line = [sys.executable, ROOT / "plugins/python/examples/reweight.py", tmp_path / "band.png"]
    output = subprocess.check_output(line, text=True, env=os.environ | {"MPLCONFIGDIR": str(tmp_path)})
    prior, posterior = np.array(re.findall(r"from (\S+) to (\S+) km", output), float)
    assert np.ptp(posterior) < 0.8 * np.ptp(prior)
    # Lambda(1.4) = 2.88e-6 (R/km)^7.5 (Annala et al. 2018) puts the measured 250 at 11.4 km.
    assert posterior[0] < 11.4 < posterior[1]
    assert (tmp_path / "band.png").read_bytes().startswith(b"\x89PNG")
