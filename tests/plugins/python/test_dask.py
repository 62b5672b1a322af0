"""Barotropes, chunks of an ensemble, results and errors travel through a Dask cluster."""

import importlib
import os
import re
from collections.abc import Iterator
from typing import Any

import numpy as np
import pytest

import eostar
from support import POLYTROPE, ROOT, TEST_STAR

optional = importlib.import_module if os.environ.get("CI") else pytest.importorskip
distributed = optional("distributed")
Client = Any
PATIENCE_SECONDS = 300


@pytest.fixture(scope="module")
def client(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Client]:
    cluster = distributed.LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        # Even without a dashboard, the scheduler serves a page on its health, by default on port 8787.
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
        local_directory=tmp_path_factory.mktemp("dask"),
    )
    with cluster, distributed.Client(cluster) as connected:
        yield connected


def test_barotropes_travel_both_ways(client: Client) -> None:
    made_there = client.submit(eostar.load, POLYTROPE).result(PATIENCE_SECONDS)
    for worker in client.nthreads():
        task = client.submit(
            eostar.stars, made_there, central_pressure=TEST_STAR["pressure"], workers=[worker], pure=False
        )
        star = task.result(PATIENCE_SECONDS)
        assert star["mass_msun"][0] == pytest.approx(TEST_STAR["mass"], rel=2e-5)
        assert star["radius_km"][0] == pytest.approx(TEST_STAR["radius"], rel=2e-5)


def test_results_keep_their_summaries(client: Client, sly: eostar.Barotrope) -> None:
    barotropes = [sly, eostar.load("bag:B=60"), eostar.load("pp-mpa1", transition=(50, 350))]
    for eos, curve in zip(barotropes, client.gather(client.map(eostar.sequence, barotropes)), strict=True):
        expected = eostar.sequence(eos)
        np.testing.assert_equal([curve, vars(curve)], [expected, vars(expected)])


def test_chunks_give_the_whole_ensemble(client: Client, sly: eostar.Barotrope) -> None:
    speeds = np.random.default_rng(1).uniform(0, 1, (40, 4))
    speeds[7, 2] = -1
    shared = {"base": sly, "density": [0.2, 0.4, 0.8, 2], "mass": [1.2, 1.8], "threads": 1}
    whole = eostar.ensemble(sound_speed_squared=speeds, **shared)
    tasks = [
        client.submit(eostar.ensemble, sound_speed_squared=rows, **shared) for rows in np.split(speeds, 4)
    ]
    chunks = client.gather(tasks)
    assert whole["status"][7] == "failed"
    for key in ("status", "max_mass_msun", "radius_1p4_km", "lambda_1p4"):
        np.testing.assert_equal(np.concatenate([chunk[key] for chunk in chunks]), whole[key])
    lambdas = np.concatenate([chunk.at_masses["lambda"] for chunk in chunks])
    np.testing.assert_equal(lambdas, whole.at_masses["lambda"])


def test_the_manual_s_function(client: Client, sly: eostar.Barotrope) -> None:
    page = (ROOT / "docs/reference/python.md").read_text(encoding="utf-8")
    names = {"eostar": eostar, "np": np, "eos": sly}
    exec(re.findall(r"def solve_on_cluster.*?(?=```)", page, re.DOTALL)[0], names)
    speeds = [0.1, 0.5, 0.6, 0.4]
    curve = eostar.sequence(eostar.from_sound_speed(sly, speeds, density=[0.2, 0.4, 0.8, 2]))
    masses = names["solve_on_cluster"](client, np.array([speeds] * 3))
    assert masses == pytest.approx([curve.summary["max_mass_msun"]] * 3, rel=2e-6)


def test_an_error_keeps_its_values(client: Client, sly: eostar.Barotrope) -> None:
    with pytest.raises(eostar.NoSolution, match="maximum mass") as caught:
        client.submit(eostar.stars, sly, mass=3).result(PATIENCE_SECONDS)
    assert caught.value.values["max_mass_msun"] == pytest.approx(2.05, abs=0.01)
