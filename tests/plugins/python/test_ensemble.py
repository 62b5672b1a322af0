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
from support import ROOT, polytrope_rows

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
    rows["pressure"][1, 200] = np.nan
    rows["pressure"][2, 300] /= 10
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
        curve = eostar.sequence(eos, 10)
        for key in ("max_mass_msun", "radius_at_max_km", "radius_1p4_km", "lambda_1p4"):
            assert one[key][row] == curve.summary[key]
        assert one.curves["lambda"][one.curves["eos"] == row].tolist() == curve["lambda"].tolist()
        assert one.at_masses["radius_km"][row] == pytest.approx(
            eostar.stars(eos, mass=[1.2, 1.5])["radius_km"]
        )


def test_options_apply_to_every_row(sly: eostar.Barotrope) -> None:
    energy = np.geomspace(100, 2000, 80)
    pressure = sly.at(energy_density=energy)["pressure_mev_fm3"]
    density = sly.at(energy_density=energy)["density_fm3"]
    result = eostar.ensemble(pressure=[pressure] * 2, energy_density=energy, density=density, crust="sly")
    assert result["radius_1p4_km"] == pytest.approx(eostar.stars(sly, mass=[1.4, 1.4])["radius_km"], abs=0.03)


def test_a_bad_request_is_no_row(sly: eostar.Barotrope) -> None:
    rows = polytrope_rows(np.full((3, 1), 100))
    for change in (
        {"density": rows["density"][:2]},
        {"density": rows["density"][:, 1:]},
        {"density": rows["density"][None]},
        {"base": sly},
        {"crust": "absent"},
        {"tolerance": 0},
        {"threads": -1},
        {"points": -1},
    ):
        with pytest.raises(eostar.InputError):
            eostar.ensemble(**rows | change)
    assert eostar.ensemble(base=sly, density=NODES, sound_speed_squared=speeds(0))["status"].size == 0


def test_a_signal_ends_a_long_call(sly: eostar.Barotrope) -> None:
    """Unless the call listens, the handler runs only once, after it."""
    heard = []

    def handle(_: int, frame: FrameType) -> None:
        heard.append(frame.f_code.co_name)
        if heard[-4:] == ["ensemble"] * 4:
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
