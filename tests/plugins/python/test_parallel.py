import multiprocessing
import pickle
import shutil
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import eostar
from support import POLYTROPE, TEST_STAR, polytrope_rows


def radii(eos: eostar.Barotrope) -> list[float]:
    return eostar.stars(eos, central_enthalpy=np.linspace(0.1, 0.2, 3000), threads=2)["radius_km"].tolist()


@pytest.mark.parametrize(
    ("source", "options"),
    [
        (POLYTROPE, {}),
        ("bag:B=60", {}),
        ("pp-apr4", {"crust": "bsk24", "transition": (60, 100), "mass_per_baryon": 939}),
    ],
)
def test_a_pickled_barotrope_keeps_every_digit(source: str, options: dict) -> None:
    eos = eostar.load(source, **options)
    copy = pickle.loads(pickle.dumps(eos))
    np.testing.assert_equal(eostar.sequence(copy), eostar.sequence(eos))
    assert (copy.name, copy.source, copy.warnings, copy.notes) == (
        eos.name,
        eos.source,
        eos.warnings,
        eos.notes,
    )


def test_pickles_need_no_files(table_folder: str, tmp_path: Path) -> None:
    folder = Path(shutil.copytree(table_folder, tmp_path / "table"))
    eos = eostar.load(folder, crust="sly")
    lines = (folder / "eos.thermo").read_text().splitlines(keepends=True)
    (folder / "eos.thermo").write_text("".join(lines[:2000] + lines[2001:]))
    with pytest.warns(eostar.EosWarning, match="lacks 1 of"):
        table = eostar.load_table(folder)
    packed = pickle.dumps((eos, table))
    shutil.rmtree(folder)
    copies = pickle.loads(packed)

    grid = dict(
        zip(table.axes, np.ix_(*((axis[1:] + axis[:-1]) / 2 for axis in table.axes.values())), strict=True)
    )
    values, again = (each.evaluate(["p", "Y_p"], **grid, partial=True) for each in (table, copies[1]))
    assert set(values["status"].flat) == {"ok", "missing_point"}
    np.testing.assert_equal(again, values)
    assert copies[1].warnings == table.warnings
    for name, each in {"first": eos, "second": copies[0]}.items():
        eostar.export(each, "compose", tmp_path / name)
    for name in ("eos.thermo", "eos.compo"):
        assert (tmp_path / "first" / name).read_text() == (tmp_path / "second" / name).read_text()


def test_pickles_of_format_1_open() -> None:
    """The file is never made again. It holds the polytrope as a model and as rows, and a generated table."""
    model, rows, table = pickle.loads(Path(__file__).with_name("format_1.pickle").read_bytes())
    for eos in (model, rows):
        star = eostar.stars(eos, central_pressure=TEST_STAR["pressure"])
        assert star["mass_msun"][0] == pytest.approx(TEST_STAR["mass"], rel=2e-5)
        assert star["radius_km"][0] == pytest.approx(TEST_STAR["radius"], rel=2e-5)
    assert model.source == POLYTROPE
    point = {"t": 3, "nb": 0.25, "yq": 0.2}
    found, fresh = (
        each.evaluate(["p", "Y_p"], **point) for each in (table, eostar.generate_table("sly4", **table.axes))
    )
    assert found["p"] == pytest.approx(fresh["p"], rel=1e-9)
    assert found["Y_p"] == pytest.approx(0.2)


def test_foreign_and_damaged_pickles_are_refused(sly: eostar.Barotrope) -> None:
    packed, state = pickle.dumps(sly), sly.__getstate__()
    with pytest.raises(eostar.InputError, match="has format 99"):
        pickle.loads(packed.replace(state, b"\x63" + state[1:]))
    with pytest.raises(eostar.InputError, match="damaged"):
        pickle.loads(packed.replace(state, state[:8] + b"\xff" * 8 + state[16:]))
    for size in (0, 8, 12, 100):
        with pytest.raises(eostar.InputError, match="damaged"):
            pickle.loads(packed).__setstate__(state[:size])


def test_results_pickle_with_their_attributes() -> None:
    result = eostar.ensemble(**polytrope_rows(), mass=1.4, points=5)
    copy = pickle.loads(pickle.dumps(result))
    np.testing.assert_equal([copy, vars(copy)], [result, vars(result)])


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_processes_work_after_the_parent_used_threads(sly: eostar.Barotrope, method: str) -> None:
    expected = radii(sly)
    with multiprocessing.get_context(method).Pool(1) as pool:
        assert pool.apply_async(radii, [sly]).get(300) == expected
        with pytest.raises(eostar.NoSolution, match="maximum mass"):
            pool.apply_async(eostar.stars, [sly], {"mass": 3}).get(300)
    assert radii(sly) == expected


def test_threads_share_a_barotrope(sly: eostar.Barotrope) -> None:
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(radii, [sly] * 8)) == [radii(sly)] * 8


def test_other_threads_run_during_a_solve(sly: eostar.Barotrope) -> None:
    """Python is told never to switch threads, so the other one can run only if the GIL is released."""
    gate, ran = threading.Lock(), threading.Event()
    gate.acquire()
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    thread = threading.Thread(target=lambda: gate.acquire() and ran.set())
    thread.start()
    gate.release()
    overlapped = any(eostar.sequence(sly) and ran.is_set() for _ in range(5000))
    sys.setswitchinterval(interval)
    thread.join()
    assert overlapped
