"""Runs the Python examples of each page of the manual, in order and as one script."""

import os
import re
from pathlib import Path

import pytest

from support import ROOT

# What a page must print: here the maximum mass of SLy.
EXPECTED = {"README.md": "2.04", "docs/reference/python.md": "2.04"}


def script_of(page: Path) -> str:
    return "\n".join(re.findall(r"```python\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL))


FOUND = {str(page.relative_to(ROOT)) for page in (ROOT / "docs").rglob("*.md") if script_of(page)}


@pytest.mark.parametrize("page", sorted(FOUND | EXPECTED.keys()))
def test_the_examples_run(
    page: str, tmp_path: Path, monkeypatch: pytest.MonkeyPatch, capsys: pytest.CaptureFixture[str]
) -> None:
    if "import bilby" in script_of(ROOT / page) and not os.environ.get("CI"):
        pytest.importorskip("bilby")
    monkeypatch.chdir(tmp_path)
    exec(script_of(ROOT / page), {})
    assert EXPECTED.get(page, "") in capsys.readouterr().out
