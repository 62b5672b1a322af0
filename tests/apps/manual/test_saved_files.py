"""Every reader, on its files as people and programs save them."""

import gzip
import os
import re
import subprocess
import zipfile
from collections.abc import Callable
from pathlib import Path

import pytest

PROGRAM = os.environ["EOSTAR_PROGRAM"]
POINT = ["--t", "2", "--nb", "0.25", "--yq", "0.2", "--quantities", "p,cs2,Y_p"]
QUANTITIES = "#\n2 0 0\n#\n1 12\n#\n0 0\n#\n\n#\n0\n#\n\n#\n0\n#\n\n#\n1\n"
PARAMETERS = "#\n3 3 3\n#\n0 0\n#\n0\n#\n2\n1.5e+00 2.5e-01 0.2\n2.5e+00 0.35 0.15\n"


def run(folder: Path, *words: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run([PROGRAM, *words], cwd=folder, input="3\n", capture_output=True, text=True)


def result(folder: Path, words: list[str]) -> str:
    done = run(folder, *words, *([] if words[0] == "compose" else ["--format", "csv"]))
    assert done.returncode == 0, done.stderr
    file = {"compose": "eos.table", "batch": "out.csv"}.get(words[0])
    return (folder / file).read_text() if file else done.stdout


# The command, and the files that it reads.
READERS = {
    "cold": (["star", "cold", "--mass", "1.4"], ["cold/eos.nb", "cold/eos.thermo"]),
    "hot": (["eval", ".", *POINT], ["eos.t", "eos.nb", "eos.yq", "eos.thermo", "eos.compo"]),
    "lorene": (["star", "lorene.d", "--mass", "1.4"], ["lorene.d"]),
    "plain": (["star", "plain.txt", "--mass", "1.4"], ["plain.txt"]),
    "points": (["eval", ".", "--points-file", "points.txt"], ["points.txt"]),
    "requests": (["compose"], ["eos.quantities", "eos.parameters"]),
    "skyrme": (
        ["generate", "force.txt", "--t", "1", "--nb", "0.2", "--yq", "0.1", "-o", "new"],
        ["force.txt"],
    ),
    "models": (["batch", "models.txt", "-o", "out.csv"], ["models.txt"]),
    "list": (["batch", "list.txt", "-o", "out.csv"], ["list.txt"]),
}


@pytest.fixture(scope="module")
def clean_files(tmp_path_factory: pytest.TempPathFactory) -> dict[str, str]:
    folder = tmp_path_factory.mktemp("clean")
    run(folder, "generate", "sly4", "--t", "1:4:4", "--nb", "0.2:0.5:4", "--yq", "0.1:0.4:4", "-o", ".")
    for code, name in [("compose", "cold"), ("lorene", "lorene.d"), ("csv", "plain.txt")]:
        run(folder, "export", "pp-sly", "--to", code, "--rows", "60", "-o", name)
    files = {str(path.relative_to(folder)): path.read_text() for path in folder.rglob("*") if path.is_file()}
    return files | {
        "plain.txt": files["plain.txt"].replace(",", " "),
        "points.txt": "t nb yq\n1.5e+00 2.5e-01 0.2\n2.5e+00 0.35 0.15\n",
        "eos.quantities": QUANTITIES,
        "eos.parameters": PARAMETERS,
        "force.txt": (Path(__file__).parents[3] / "data/skyrme_sly4.txt").read_text(),
        "models.txt": "log_p1 gamma1 gamma2 gamma3\n3.44e+01 3.0 2.9 2.8\n34.5 3.1 3.0 2.7\n",
        "list.txt": "pp-sly\ncold\n",
    }


def each_row(change: Callable[[str], str]) -> Callable[[str], bytes]:
    def save(text: str) -> bytes:
        return "".join(
            (line if line.startswith("#") else change(line)) + "\n" for line in text.splitlines()
        ).encode()

    return save


FORMS: dict[str, Callable[[str], bytes]] = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16, big-endian": lambda text: text.encode("utf-16-be"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "no last line end": lambda text: text.rstrip("\n").encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
    "tabs": each_row(lambda line: "\t".join(line.split())),
    "commas": each_row(lambda line: ",".join(line.split())),
    "decimal commas": each_row(lambda line: ";".join(line.split()).replace(".", ",")),
    "Fortran": each_row(lambda line: re.sub(r"(?<=\d)e(?=[-+]\d)", "D", line)),
    "upper case": lambda text: text.upper().replace("PP-SLY\nCOLD", "pp-sly\ncold").encode(),
    "blank lines": lambda text: ("\n" + text.replace("\n", "\n\n")).encode(),
    "comments": lambda text: ("# Saved by me\n" + text + "# The end\n").encode(),
    "title": lambda text: ("Results of the run\n" + text).encode(),
}
# The original's request files are read by position, and other words may be a path or a parameter.
AMBIGUOUS = {
    ("requests", "blank lines"),
    ("requests", "comments"),
    *((reader, "title") for reader in ["requests", "list", "skyrme"]),
}
DAMAGE = {
    "empty": b"",
    "web page": b"<!DOCTYPE html>\n<html><title>404 Not Found</title></html>\n",
    "Git LFS": b"version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12345\n",
    "is the download complete": gzip.compress(bytes(range(48, 58)) * 3000, 0)[:20000],
}


def write_files(folder: Path, files: dict[str, str]) -> Path:
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    return folder


@pytest.mark.parametrize("reader", READERS)
def test_each_form_gives_the_clean_result(reader: str, clean_files: dict[str, str], tmp_path: Path) -> None:
    words, names = READERS[reader]
    folder = write_files(tmp_path / "données à moi", clean_files)
    made = folder / "new/eos.thermo"
    expected = (result(folder, words), made.exists() and made.read_text())
    for form, save in FORMS.items():
        for name in names:
            (folder / name).write_bytes(save(clean_files[name]))
        done = run(folder, *words)
        if (reader, form) in AMBIGUOUS and re.search(
            r"(eos\.quantities|list\.txt|force\.txt):\d", done.stderr
        ):
            continue
        assert done.returncode == 0, (form, done.stderr)
        assert (result(folder, words), made.exists() and made.read_text()) == expected, form


@pytest.mark.parametrize("reader", READERS)
def test_damage_is_refused_by_name(reader: str, clean_files: dict[str, str], tmp_path: Path) -> None:
    words, names = READERS[reader]
    folder = write_files(tmp_path, clean_files)
    for name in names:
        for cause, content in DAMAGE.items():
            (folder / name).write_bytes(content)
            done = run(folder, *words)
            assert (done.returncode, name in done.stderr, cause in done.stderr) == (2, True, True), (
                done.stderr
            )
        (folder / name).write_text(clean_files[name])


def test_a_zip_from_a_mac(clean_files: dict[str, str], tmp_path: Path) -> None:
    write_files(tmp_path, clean_files)
    with zipfile.ZipFile(tmp_path / "é 1.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for name in ["eos.nb", "eos.thermo"]:
            archive.writestr(f"Téléchargé/SLy 4/{name.upper()}", clean_files[f"cold/{name}"])
            archive.writestr(f"__MACOSX/Téléchargé/SLy 4/._{name}", b"\0\5\26\7")
    assert result(tmp_path, ["star", "é 1.zip", "--mass", "1.4"]) == result(tmp_path, READERS["cold"][0])
