"""Runs the commands that the manual and --help show, on stand-ins for the tables that they name."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

PROGRAM = Path(os.environ["EOSTAR_PROGRAM"])
ROOT = Path(__file__).parents[3]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
# A synopsis has placeholders. The tests of serve and of compose talk to those two.
NOT_RUN = re.compile(r"\b(EOS|TABLE|INPUT|MODEL|FOLDER)\b|eostar (serve|compose)")
STAND_INS = """
eostar export bsk24 --to compose -o DD2
(cd DD2 && cmake -E tar cf eos.zip --format=zip eos.* && rm eos.[ntyc]*)
eostar export pp-sly --to compose -o SLy9
eostar export bsk22 --to csv -o all.csv && awk -F, 'NR == 1 || $5 > 0.1' all.csv >core.csv
eostar export core.csv --to compose -o CMF && (cd CMF && cmake -E tar cf eos.zip --format=zip eos.*)
eostar generate sly4 --t 0.01:200:19:log --nb 1e-4:1.5:40:log --yq 1e-6:0.6:13 -o SFHo
eostar export SFHo --to stellarcollapse -o SFHo-3d.h5
awk -F, 'NR > 1 {print $5, $2, $1}' all.csv >table.dat
awk -F, 'NR > 1 {print NR "," $1 * 1.602177e33 "," $2 * 1.782662e12}' all.csv >table.csv
mkdir tables && cp -r DD2 SLy9 tables
printf 't,nb,yq\\n10,0.16,0.3\\n' >tracers.csv
printf 'log_p1,gamma1,gamma2,gamma3\\n34.4,3,3,2.9\\n' >samples.csv
"""


def shell(script: str, folder: Path) -> subprocess.CompletedProcess[str]:
    environment = os.environ | {"PATH": f"{PROGRAM.parent}:{os.environ['PATH']}"}
    return subprocess.run(["sh", "-ec", script], cwd=folder, env=environment, capture_output=True, text=True)


def help_of(*words: str) -> str:
    return subprocess.check_output([PROGRAM, *words, "--help"], text=True)


COMMANDS = re.findall(r"^  ([a-z]+)  ", help_of().partition("Commands:")[2], re.MULTILINE)


def examples(text: str) -> list[str]:
    pattern = rf"^ +(?:build/)?(eostar (?:{'|'.join(COMMANDS)})\b.*?)(?: +#.*)?$"
    return re.findall(pattern, text, re.MULTILINE)


def all_examples() -> list[str]:
    texts = [*(page.read_text() for page in PAGES), *map(help_of, COMMANDS)]
    return sorted({line for text in texts for line in examples(text) if not NOT_RUN.search(line)})


@pytest.fixture(scope="module")
def stand_ins(tmp_path_factory: pytest.TempPathFactory) -> Path:
    folder = tmp_path_factory.mktemp("stand-ins")
    done = shell(STAND_INS, folder)
    assert done.returncode == 0, done.stderr
    shutil.copy(ROOT / "data/skyrme_skms.txt", folder / "my-force.txt")
    return folder


@pytest.mark.parametrize("line", all_examples())
def test_example_runs(line: str, stand_ins: Path, tmp_path: Path) -> None:
    folder = Path(shutil.copytree(stand_ins, tmp_path / "home"))
    done = shell(line, folder)
    shutil.rmtree(folder)
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize("command", COMMANDS)
def test_help_has_an_example(command: str) -> None:
    assert re.search(rf"Examples?:\n.*eostar {command}", help_of(command))
