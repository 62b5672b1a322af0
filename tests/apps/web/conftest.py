import shutil
from collections.abc import Iterator
from pathlib import Path

import pytest

from serving import ODD_NAME, Server, serve, shell


@pytest.fixture(scope="session")
def folder(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """The served folder. Beside it are `served-not`, with good tables, and links lead there."""
    top = tmp_path_factory.mktemp("web")
    served, outside = top / "served", top / "served-not"
    served.mkdir()
    shell("eostar generate sly4 --t 0.5:200:14:log --nb 0.1:1.6:24:log --yq 0.01:0.5:15 -o hot", served)
    shell("eostar export bsk24 --to compose -o cold && eostar export fps --to lal -o plain.dat", served)
    shutil.copytree(served, outside)
    shutil.make_archive(str(served / "packed"), "zip", served / "hot")
    for name in (ODD_NAME, "sly", "linked-part", ".hidden"):
        shutil.copytree(served / "cold", served / name)
    (served / "linked-part/eos.thermo").unlink()
    (served / "linked-part/eos.thermo").symlink_to(outside / "cold/eos.thermo")
    (served / "linked-folder").symlink_to(outside)
    (served / "linked.dat").symlink_to(outside / "plain.dat")
    (served / "inside").symlink_to("cold")
    return served


@pytest.fixture(scope="session")
def server(folder: Path, tmp_path_factory: pytest.TempPathFactory) -> Iterator[Server]:
    """Whatever the tests ask, it must change nothing in its folder and leave no temporary file."""

    def times() -> dict[Path, int]:
        return {path: path.lstat().st_mtime_ns for path in [folder, *folder.rglob("*")]}

    scratch = tmp_path_factory.mktemp("scratch")
    before = times()
    with serve(folder, scratch) as running:
        yield running
    assert times() == before
    assert not list(scratch.iterdir())
