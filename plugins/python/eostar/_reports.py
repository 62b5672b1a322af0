"""Matching, checks and exports."""

from typing import Unpack

from . import _core
from ._arguments import TOLERANCE, Path, scalar
from ._barotrope import Barotrope, path_of
from ._errors import InputError
from ._matter import handle_of
from ._options import JoinOptions, Options, plain_options
from ._result import Result
from ._table import Table


def match(
    core: Barotrope, crust: Barotrope, *, tolerance: float = TOLERANCE, **options: Unpack[JoinOptions]
) -> tuple[Barotrope, Result]:
    """Joins a crust to a core with continuous p and mu, and estimates the error, as `eostar match` does.

    Returns the joined EoS and a report. Its columns give the star of 1.4 Msun for each admissible joint and
    crust, and its summary has joint and uncertainty. The keywords are method, crust_below, crust_end and
    core_start of `Options`. Raises NoSolution if no consistent joint exists.
    """
    sides = handle_of(core, Barotrope), handle_of(crust, Barotrope)
    handle, reply = _core.match(
        *sides, plain_options(options, JoinOptions.__annotations__), scalar(tolerance, "tolerance")
    )
    return Barotrope._of(handle, core.warnings + crust.warnings), Result._of(reply)


def check(source: Path | Barotrope, **options: Unpack[Options]) -> Result:
    """The faults of a source, as from `eostar check`, with the columns severity, file, line and message.

    Damage is a finding, and raises nothing. The summary has passed, and under table what the source is.
    A Barotrope no longer has its rows, so the checks of rows are left out for it.
    """
    if isinstance(source, Barotrope):
        return Result._of(_core.check_barotrope(source._handle, plain_options(options)))
    return Result._of(_core.check(path_of(source), plain_options(options)))


def export(
    eos: Barotrope | Table,
    to: str,
    path: Path,
    *,
    mass_per_baryon: float | None = None,
    rows: int | None = None,
    bound: float = 1e-4,
    scheme: str | None = None,
) -> Result:
    """Writes a table for another code, as `eostar export` does.

    to: For a Barotrope "compose", "lorene", "rns", "fuka", "sgrid", "elliptica", "lal" or "csv". For a 3D
        Table "stellarcollapse", "pycompose", "athtab", "spectre" or "compose".
    mass_per_baryon: In MeV. The default is the one that gives that code the right star.
    rows: At most so many, for a Barotrope.
    bound: Warn if a star from the file differs from the Barotrope's by more, relatively.
    scheme: The interpolation of a Table, "log" (the default) or "manual".

    The columns compare those stars. The summary has files, units, mass_per_baryon_mev and usage.
    """
    mass_per_baryon, bound = scalar(mass_per_baryon, "mass_per_baryon"), scalar(bound, "bound")
    if not isinstance(eos, Table):
        if scheme is not None:
            raise InputError("scheme is for a Table")
        handle = handle_of(eos, Barotrope)
        return Result._of(_core.export_barotrope(handle, to, path, mass_per_baryon, rows or 0, bound))
    if rows is not None:
        raise InputError("a Table is exported as it is; rows is for a Barotrope")
    return Result._of(_core.export_table(eos._handle, to, path, mass_per_baryon, scheme))
