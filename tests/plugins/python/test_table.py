import pickle
import re
import warnings
from pathlib import Path

import numpy as np
import pytest

import eostar
from support import SHARED, assert_same_rows, command


def test_coordinates_broadcast_and_obey_the_euler_relation(table: eostar.Table) -> None:
    t, nb, yq = table.axes["t"][3:5, None, None], table.axes["nb"][::8, None], table.axes["yq"][2:6]
    values = table.evaluate(["p", "e", "s", "mu_b", "mu_l"], t=t, nb=nb, yq=yq, threads=2)
    assert {column.shape for column in values.values()} == {(2, 3, 4)}
    assert (values["nb"] == nb).all()
    assert (values["status"] == "ok").all()
    per_baryon = t * values["s"] + values["mu_b"] + yq * values["mu_l"]
    assert values["p"] + values["e"] == pytest.approx(nb * per_baryon, 1e-9)
    assert table.quantities["p"] == "MeV/fm^3"


def test_values_are_those_of_the_command_line(table_folder: str) -> None:
    table = eostar.load_table(table_folder)
    values = table.evaluate(["cs2", "Y_p"], t=7, nb=[0.2, 0.33], beta=True, order=(1, 3, 2))
    words = "--t 7 --nb 0.2,0.33 --beta --order 1,3,2 --quantities cs2,Y_p"
    assert_same_rows(values, command("eval", table_folder, *words.split())["points"])


@pytest.mark.parametrize(
    ("keyword", "name"),
    [("entropy", "s"), ("energy_density", "e"), ("scaled_energy", "e_scaled"), ("pressure", "p")],
)
def test_the_temperature_is_found_again(table: eostar.Table, keyword: str, name: str) -> None:
    given = table.evaluate(name, t=[5, 22], nb=0.3, yq=0.2)[name]
    assert table.evaluate([], nb=0.3, yq=0.2, **{keyword: given})["t"] == pytest.approx([5, 22])


def test_points_without_a_value_raise_or_say_why(table: eostar.Table) -> None:
    points = {"t": [10, 1e3, 10], "nb": [0.2, 0.2, np.nan], "yq": 0.3}
    with pytest.raises(eostar.NoSolution, match=r"2 of 3 points.*1000"):
        table.evaluate("p", **points)
    values = table.evaluate("p", **points, partial=True)
    assert values["status"].tolist() == ["ok", "temperature_out_of_range", "density_out_of_range"]
    assert np.isnan(values["p"]).tolist() == [False, True, True]
    assert table.evaluate("p", t=[], nb=0.2, yq=0.3)["p"].shape == (0,)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"t": 1, "nb": 0.2}, "give yq"),
        ({"t": 1, "entropy": 1, "nb": 0.2, "yq": 0.2}, "exactly one"),
        ({"t": 1, "nb": 0.2, "yq": 0.2, "beta": True}, "only one"),
        ({"t": [1, 2], "nb": [0.2, 0.3, 0.4], "yq": 0.2}, "broadcast"),
        ({"t": 1, "nb": 0.2, "yq": 0.2, "order": 4}, "order"),
    ],
)
def test_bad_requests_are_refused(table: eostar.Table, arguments: dict, cause: str) -> None:
    with pytest.raises(eostar.InputError, match=cause):
        table.evaluate("p", **arguments)


def test_a_constant_axis_may_be_left_out_but_not_contradicted() -> None:
    table = eostar.generate_table("sly4", t=1, nb=np.linspace(0.1, 0.3, 9), yq=0.3)
    assert table.evaluate("p", nb=0.2)["p"] == table.evaluate("p", t=1, nb=0.2, yq=0.3)["p"]
    with pytest.raises(eostar.InputError, match="only t = 1"):
        table.evaluate("p", t=10, nb=0.2)


@pytest.mark.parametrize("cut", [{"t": 10, "yq": 0.3}, {"entropy": 1}])
def test_a_slice_has_the_matter_of_the_table(table: eostar.Table, cut: dict) -> None:
    values = table.evaluate(["p", "e"], nb=table.axes["nb"][5:15], beta="yq" not in cut, **cut)
    with pytest.warns(eostar.EosWarning, match="no crust"):
        state = table.slice(**cut).at(energy_density=values["e"])
    assert state["pressure_mev_fm3"] == pytest.approx(values["p"], 1e-9)


def test_the_default_slice_is_that_of_load(table: eostar.Table, table_folder: str) -> None:
    sliced, loaded = table.slice(crust="sly"), eostar.load(table_folder, crust="sly")
    assert eostar.stars(sliced, mass=1.4)["radius_km"] == eostar.stars(loaded, mass=1.4)["radius_km"]


def test_a_cold_table_is_in_equilibrium_as_it_is(tmp_path: Path) -> None:
    eostar.export(eostar.load("polytrope:K=100,gamma=2"), "compose", tmp_path)
    table = eostar.load_table(tmp_path)
    assert table.evaluate("p", nb=0.2, beta=True)["p"] == table.evaluate("p", nb=0.2)["p"]


@pytest.fixture(scope="module")
def coarse() -> eostar.Table:
    return eostar.generate_table(
        "sly4", t=np.geomspace(10, 40, 8), nb=np.geomspace(1e-12, 1, 37), yq=np.linspace(0.1, 0.4, 4)
    )


def test_a_coarse_grid_warns_until_it_is_interpolated_in_logarithms(coarse: eostar.Table) -> None:
    point = {"t": 23, "nb": 1.5e-10, "yq": 0.25}
    with pytest.warns(eostar.EosWarning, match='too coarse.*scheme="log"') as caught:
        manual = coarse.evaluate("p", **point)["p"]
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        values = coarse.evaluate(["p", "cs2", "gamma_e"], **point, scheme="log")
    # Photons and massless pairs.
    assert values["p"] == pytest.approx(11 * np.pi**2 / 180 * 23**4 / 197.3269804**3, 1e-3)
    assert (values["cs2"], values["gamma_e"]) == pytest.approx((1 / 3, 1), 1e-3)
    assert vars(caught[0].message)["values"]["relative_difference"] == pytest.approx(
        manual / values["p"] - 1, 1e-3
    )
    assert pickle.loads(pickle.dumps(coarse)).evaluate("p", **point, scheme="log")["p"] == values["p"]
    with pytest.raises(eostar.InputError, match="`scheme` must be manual or log"):
        coarse.evaluate("p", **point, scheme="ln")


def test_a_slice_and_an_export_take_the_scheme(coarse: eostar.Table, tmp_path: Path) -> None:
    assert any("too coarse" in text for text in coarse.slice(yq=0.2).warnings)
    assert not any("too coarse" in text for text in coarse.slice(yq=0.2, scheme="log").warnings)
    for scheme in (None, "log", "manual"):
        eostar.export(coarse, "athtab", tmp_path / str(scheme), scheme=scheme)
    default, log, manual = ((tmp_path / name).read_bytes() for name in ("None", "log", "manual"))
    assert default == log != manual


def test_every_listed_quantity_is_given_in_other_units_too(table: eostar.Table) -> None:
    names, point = list(table.quantities), {"t": 10, "nb": 0.3, "yq": 0.2}
    assert {"gamma_e", "n_s", "X_p"} <= set(names)
    own, cgs = table.evaluate(names, **point), table.evaluate(names, **point, output_units="cgs,kelvin")
    assert (cgs["t"], cgs["nb"]) == pytest.approx((1.160451812e11, 3e38), 1e-9)
    assert cgs["p"] == pytest.approx(1.602176634e33 * own["p"], 1e-12)
    assert cgs["X_p"] == own["X_p"] == pytest.approx(0.2)


def test_the_sinh_axis_is_the_manuals() -> None:
    step = np.log(10) / 25
    exact = 0.1 * np.sinh(step * np.arange(1, 61)) / np.sinh(step)
    assert eostar.sinh_axis(0.1, exact[-1], 60) == pytest.approx(exact, 1e-12)
    with pytest.raises(eostar.InputError, match="end at 6 or above"):
        eostar.sinh_axis(0.1, 5, 60)


def athtab_fields(path: Path) -> dict[str, np.ndarray]:
    header, _, numbers = path.read_bytes().partition(b"<fieldsend>\n")
    sizes = [int(size) for size in re.findall(rb"^(?:nb|yq|t)=(\d+)", header, re.MULTILINE)]
    values = np.frombuffer(numbers)
    names = header.partition(b"<fieldsbegin>")[2].decode().split()
    fields = dict(zip(names, values[sum(sizes) :].reshape(-1, *sizes), strict=True))
    return fields | {"t": values[sizes[0] + sizes[1] : sum(sizes)]}


@pytest.mark.shared
def test_a_coarse_real_table_is_exported_with_its_sound_speed(tmp_path: Path) -> None:
    source = SHARED / "tables/wild/SFHo_reduced.athtab"
    command("export", source, "--to", "athtab", "-o", tmp_path / "out.athtab")
    shipped, exported = athtab_fields(source), athtab_fields(tmp_path / "out.athtab")
    assert np.median(abs(exported["cs2"] / shipped["cs2"] - 1)) < 0.05
    # Above 100 MeV the table's own value falls below 1/3.
    is_radiation = (shipped["Q1"] > 1e6) & (shipped["t"] > 5) & (shipped["t"] < 100)
    assert is_radiation.sum() > 100
    assert exported["cs2"][is_radiation] == pytest.approx(1 / 3, rel=0.03)
