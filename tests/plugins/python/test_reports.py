from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import eostar
from support import assert_same_rows, command, polytrope_rows, with_flags


def test_a_match_is_that_of_the_command_line(sly: eostar.Barotrope) -> None:
    eos, report = eostar.match(eostar.load("bsk24"), sly, crust_below=0.06)
    document = command("match", "bsk24", "--crust", "sly", "--crust-below", 0.06)
    assert_same_rows(report, document["trials"])
    assert report.summary == {key: document[key] for key in ("joint", "uncertainty")}
    assert eostar.sequence(eos).summary == document["summary"]


def test_a_check_finds_the_damaged_line(tmp_path: Path) -> None:
    rows = polytrope_rows()
    rows["pressure"][350:360] /= 10
    file = tmp_path / "damaged.txt"
    np.savetxt(file, np.transpose(list(rows.values())))
    findings = eostar.check(file, columns="p,e,nb", units="nuclear")
    assert findings.summary["passed"] is False
    assert pd.DataFrame(findings).loc[0, ["severity", "file", "line"]].tolist() == ["error", str(file), 350]
    assert "that is damage" in findings["message"][0]
    assert_same_rows(
        findings, command("check", file, "--columns", "p,e,nb", "--units", "nuclear")["findings"]
    )
    assert eostar.check("sly").summary["passed"] is True


def test_a_cold_export_is_that_of_the_command_line(sly: eostar.Barotrope, tmp_path: Path) -> None:
    file = tmp_path / "sly.txt"
    report = eostar.export(sly, "rns", file, rows=150, mass_per_baryon=935, bound=1e-12)
    written = np.loadtxt(file, skiprows=1)
    words = "--to rns --rows 150 --mass-per-baryon 935 --bound 1e-12"
    document = command("export", "sly", *words.split(), "-o", file)
    assert (written == np.loadtxt(file, skiprows=1)).all()
    # The command line also loads with that mass per baryon, on which the last digit of a baryon mass depends.
    alike = eostar.export(eostar.load(sly, mass_per_baryon=935), "rns", file, rows=150, bound=1e-12)
    assert_same_rows(alike, document["checks"])
    for key, column in alike.items():
        assert report[key] == pytest.approx(column, rel=0, abs=1e-15), key
    assert report.summary == document["export"]
    assert with_flags(sly.warnings + report.warnings) == document["warnings"]


def test_a_table_is_exported_as_hdf5(table: eostar.Table, tmp_path: Path) -> None:
    report = eostar.export(table, "pycompose", tmp_path / "table.h5")
    assert report.summary["rows"] == np.prod([axis.size for axis in table.axes.values()])
    assert (tmp_path / "table.h5").read_bytes().startswith(b"\x89HDF")


def test_bad_exports_write_nothing(sly: eostar.Barotrope, table: eostar.Table, tmp_path: Path) -> None:
    for eos, code in [(sly, "nothing"), (sly, "athtab"), (table, "lal")]:
        with pytest.raises(eostar.InputError, match=code):
            eostar.export(eos, code, tmp_path / "file")
    assert not any(tmp_path.iterdir())
