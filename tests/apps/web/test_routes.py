"""Each view against the command that it shows, run in a shell."""

import io
import json
import re
import shutil
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

from serving import GRID, ODD_NAME, Server, shell

ISENTROPES = GRID | {"t": None, "entropy": "1:2:3", "nb": "0.15:0.8:5", "yq": None, "beta": 1, "order": 2}


def texts(svg: str | bytes) -> list[str]:
    return ["".join(text.itertext()) for text in ElementTree.fromstring(svg).findall(".//{*}text")]


def curves(svg: str) -> list[np.ndarray]:
    """In pixels."""
    paths = ElementTree.fromstring(svg).findall(".//{*}svg/{*}path")
    return [np.array(re.findall(r"([-\d.]+) ([-\d.]+)", path.get("d")), dtype=float) for path in paths]


def test_list_offers_the_tables_inside(server: Server) -> None:
    tables = {table["name"]: table["compose"] for table in server.result("list").json()["tables"]}
    compose = [ODD_NAME, "./sly", "cold", "hot", "inside", "linked-part", "packed.zip"]
    assert tables == dict.fromkeys(compose, True) | {"plain.dat": False}
    table = server.result("list", eos="packed.zip").json()
    assert table["axes"]["yq"] == {"points": 15, "min": 0.01, "max": 0.5}
    assert "Y_p" in [quantity["name"] for quantity in table["quantities"]]


@pytest.mark.parametrize("grid", [GRID, ISENTROPES, {"eos": ODD_NAME, "nb": "0.1:1:7", "quantities": "e"}])
def test_the_command_reproduces_a_grid(server: Server, grid: dict, tmp_path: Path) -> None:
    view = server.result("eval", **grid).json()
    (command,) = view["commands"]
    assert view["rows"] == json.loads(shell(command + " --format json", tmp_path))["points"]
    assert server.result("eval", **grid, download="csv").body.decode() == shell(
        command + " --format csv", tmp_path
    )
    assert server.result("eval", **grid, download="svg").body.decode() == view["svg"]


@pytest.mark.parametrize("x", ["t", "nb", "yq"])
def test_curves_run_along_the_chosen_axis(server: Server, x: str) -> None:
    grid = GRID | {"t": "1,30", "nb": "0.2,0.5", "yq": "0.1,0.4"}
    view = server.result("eval", **grid, x=x, y="p", ylog=1).json()
    values = np.array([[row[x], np.log(row["p"])] for row in view["rows"]]).reshape(2, 2, 2, 2)
    along = ["t", "nb", "yq"].index(x)
    expected = np.moveaxis(values, along, 2).reshape(-1, 2)
    for value, pixel in zip(expected.T, np.concatenate(curves(view["svg"])).T, strict=True):
        assert np.polyval(np.polyfit(value, pixel, 1), value) == pytest.approx(pixel, abs=0.02)
    assert ("T = 30 MeV, Yq = 0.4" in texts(view["svg"])) == (x == "nb")


@pytest.mark.parametrize("grid", [GRID, ISENTROPES, GRID | {"t": "10,1,5", "nb": "0.1:1.6:9:log"}])
def test_compose_makes_the_same_table(server: Server, folder: Path, grid: dict, tmp_path: Path) -> None:
    shutil.copytree(folder / "hot", tmp_path, dirs_exist_ok=True)
    for name in ("eos.parameters", "eos.quantities"):
        (tmp_path / name).write_bytes(server.result("eval", **grid, download=name).body)
    shell("echo 3 | eostar compose", tmp_path)
    assert server.result("eval", **grid, download="eos.table").body == (tmp_path / "eos.table").read_bytes()
    rows = server.result("eval", **grid).json()["rows"]
    shown = [[row[key] for key in ("t", "nb", "yq", "p", "cs2", "Y_p")] for row in rows]
    np.testing.assert_allclose(np.loadtxt(tmp_path / "eos.table"), shown, rtol=1e-10)


def test_what_is_left_out_is_named(server: Server) -> None:
    grid = GRID | {"t": "1:20:10", "nb": "0.5:2:4", "quantities": "mu_q,mu_b"}
    messages = str(server.result("eval", **grid, x="nb", ylog=1).json()["messages"])
    for words in ("no value at 10 of 40 points", "8 of 10 curves", "no index for: mu_b", "not above zero"):
        assert words in messages
    assert "every point inside" in server.get("eval", **grid, download="eos.table").json()["error"]


def test_the_commands_reproduce_the_stars(server: Server, tmp_path: Path) -> None:
    names = ["hot", "sly", "./sly", "polytrope:K=100,gamma=2"]
    view = server.result("mr", eos=names).json()
    assert "sly: the source has no baryon density" in str(view["messages"])
    rows = view["rows"]
    # Haensel & Potekhin (2004), Pearson et al. (2018), and the usual test polytrope.
    assert [row["max_mass_msun"] for row in rows[1:]] == pytest.approx([2.05, 2.28, 1.637], abs=0.005)
    view = server.result("mr", eos=["hot", "pp-h4"], crust="cold").json()
    assert {"hot", "pp-h4"} <= set(texts(view["svg"]))
    for row, command in zip(view["rows"], view["commands"], strict=True):
        assert json.loads(shell(command + " --format json", tmp_path))["summary"].items() <= row.items()
        stars = server.result("mr", eos=row["eos"], crust="cold", download="csv")
        assert stars.body.decode() == shell(command + " --format csv", tmp_path)
    assert view["rows"][0]["radius_1p4_km"] > rows[0]["radius_1p4_km"] + 0.3


@pytest.mark.parametrize(
    ("eos", "to"), [("sly", "lorene"), (ODD_NAME, "csv"), ("hot", "athtab"), ("plain.dat", "compose")]
)
def test_the_command_reproduces_an_export(server: Server, eos: str, to: str, tmp_path: Path) -> None:
    view = server.result("export", eos=eos, to=to).json()
    assert shell(view["commands"][0], tmp_path).replace(str(tmp_path), "/path/to") == view["summary"]
    (made,) = tmp_path.iterdir()
    body = server.result("export", eos=eos, to=to, download="file").body
    if to == "compose":
        packed = zipfile.ZipFile(io.BytesIO(body))
        assert {name: packed.read(name) for name in packed.namelist()} == {
            file.name: file.read_bytes() for file in made.iterdir()
        }
    else:
        assert body == made.read_bytes()


def test_a_name_stays_text(server: Server) -> None:
    svg = server.result("mr", eos=ODD_NAME, download="svg").body
    assert any("<img src=x onerror=alert(1)>" in text for text in texts(svg))
    headers = server.result("mr", eos=ODD_NAME, download="csv").headers
    assert re.fullmatch(r'attachment; filename="\w[\w-]+\.csv"', headers["Content-Disposition"], re.ASCII)
    assert "Set-Cookie" not in headers


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"nb": "0:1:10:log"}, "a logarithmic axis must be above zero"),
        ({"nb": "1:2"}, "MIN:MAX:COUNT"),
        ({"nb": "0.1:1:10000000"}, "more than the page takes"),
        ({"nb": None}, "give --nb"),
        ({"nb": None, "download": "eos.table"}, "nb must be given"),
        ({"nb": "--points-file=/dev/null"}, "--nb"),
        ({"order": "--output=x"}, "--order"),
        ({"quantities": "colour"}, "not a quantity"),
        ({"y": "e"}, "not a column"),
        ({"beta": 1}, "only one of"),
        ({"eos": "hot\0"}, "null character"),
        ({"eos": "missing"}, "no such table"),
        ({"output": "x"}, "not a parameter"),
        ({"download": "../x"}, "must be one of"),
    ],
)
def test_a_bad_request_names_its_cause(server: Server, change: dict, cause: str) -> None:
    answer = server.get("eval", **GRID | change)
    assert answer.status == 400
    assert cause in answer.json()["error"]
