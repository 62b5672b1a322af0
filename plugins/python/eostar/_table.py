"""CompOSE tables in temperature, density and charge fraction."""

from collections.abc import Sequence
from typing import Unpack

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arguments import Array, Path, broadcast, exactly_one, numbers, scalar, vector
from ._barotrope import Barotrope
from ._errors import InputError, NoSolution, warn
from ._matter import Matter
from ._options import Options, issued_by, plain_options
from ._result import Result, objects

AXES = ("t", "nb", "yq")


class Table(Matter[_core.Table]):
    """A CompOSE table of one to three dimensions, from `load_table` or `generate_table`.

    It is immutable and thread-safe, and pickles by value.
    """

    _handle_type = _core.Table

    @property
    def axes(self) -> dict[str, Array]:
        """t in MeV, nb in fm^-3, and yq. A constant axis has one value, or NaN if the table gives none."""
        return dict(zip(AXES, self._handle.axes(), strict=True))

    @property
    def quantities(self) -> dict[str, str]:
        """The names that `evaluate` takes, each with its unit."""
        return self._handle.quantity_units()

    def evaluate(
        self,
        quantities: str | Sequence[str],
        *,
        nb: ArrayLike | None = None,
        t: ArrayLike | None = None,
        entropy: ArrayLike | None = None,
        energy_density: ArrayLike | None = None,
        scaled_energy: ArrayLike | None = None,
        pressure: ArrayLike | None = None,
        yq: ArrayLike | None = None,
        beta: bool = False,
        order: int | tuple[int, int, int] = 3,
        scheme: str = "manual",
        output_units: str = "nuclear",
        partial: bool = False,
        threads: int = 1,
    ) -> Result:
        """Interpolates one quantity or several, such as ["p", "cs2", "Y_p"], as `eostar eval` does.

        The coordinates broadcast, and each array of the result has their shape: t, nb, yq, the quantities,
        and status. A coordinate along a constant axis may be left out.

        nb: The baryon density, in fm^-3.
        t: The temperature, in MeV. Or it is solved for, from the entropy per baryon, the energy_density or
            the pressure in MeV/fm^3, or the scaled_energy e/(n_b m_n) - 1.
        yq: The charge fraction. With `beta` it is solved for, from beta equilibrium.
        order: 1, 2 or 3, or one of these for each of t, nb and yq.
        scheme: "manual", the CompOSE manual's interpolation, or "log", which suits coarse grids. The first
            warns where the grid is too coarse for it.
        output_units: Of the result, its t and nb included: "nuclear", "cgs", "kelvin" or "cgs,kelvin".
        partial: A point without a value gives NaN and its status, and does not raise NoSolution.
        """
        names = [quantities] if isinstance(quantities, str) else list(quantities)
        thermal = {
            "t": t,
            "entropy": entropy,
            "energy_density": energy_density,
            "scaled_energy": scaled_energy,
            "pressure": pressure,
        }
        if all(value is None for key, value in thermal.items() if key != "t"):
            thermal["t"] = self._coordinate("t", t)
        kind, first = exactly_one(**thermal)
        if beta and yq is not None:
            raise InputError("give only one of yq and beta")
        points = broadcast(
            **{kind: first}, nb=self._coordinate("nb", nb), yq=np.nan if beta else self._coordinate("yq", yq)
        )
        orders = np.broadcast_to(order, 3).tolist()
        columns, codes, statuses, cause, messages = self._handle.evaluate(
            names,
            points.reshape(3, -1),
            _core.Thermal[kind],
            bool(beta),
            orders,
            scheme,
            output_units,
            threads,
        )
        for _, text, details in messages:
            warn(text, details)
        if cause and not partial:
            count = np.count_nonzero(codes)
            error = NoSolution(
                f"no value at {count} of {codes.size} points (partial=True gives NaN): {cause}"
            )
            error.kind, error.option = "no_value", "partial"
            raise error
        result = Result(zip([*AXES, *names], columns, strict=True), status=objects(statuses)[codes])
        return result._reshaped(points.shape[1:])

    def slice(
        self,
        *,
        t: float | None = None,
        entropy: float | None = None,
        yq: float | None = None,
        scheme: str = "manual",
        **options: Unpack[Options],
    ) -> Barotrope:
        """The matter of a star, at a temperature in MeV or an entropy per baryon, and at a charge fraction.

        The defaults are the lowest temperature and beta equilibrium. The scheme is as for `evaluate`. For the
        other keywords see `Options`.
        """
        place = scalar(t, "t"), scalar(entropy, "entropy"), scalar(yq, "yq")
        return Barotrope._of(
            self._handle.slice(*place, scheme, plain_options(options)), issued_by(self, options.get("crust"))
        )

    def save(self, folder: Path, *, threads: int = 0) -> None:
        """Writes CompOSE's files, with every digit."""
        self._handle.save(folder, threads)

    def _coordinate(self, name: str, given: ArrayLike | None) -> ArrayLike:
        axis = self.axes[name]
        if given is None:
            if axis.size > 1:
                raise InputError(f"give {name}: this table covers {axis[0]:g} to {axis[-1]:g}")
            return axis.reshape(())
        values = numbers(given, name)
        if axis.size == 1 and not np.isnan(axis[0]) and not np.allclose(values, axis[0], 1e-6, 0):
            raise InputError(f"this table has only {name} = {axis[0]:g}")
        return values


def load_table(
    source: Path,
    *,
    composition: bool = True,
    microscopic: bool = True,
    strict: bool = False,
    threads: int = 0,
) -> Table:
    """Reads a CompOSE table from a folder, an archive or any one of its files.

    It also reads the files of stellarcollapse, PyCompOSE, AthenaK and SpECTRE.

    composition, microscopic: Read eos.compo and eos.micro, if they are there.
    strict: Refuse repeated, missing and non-finite rows.
    """
    return Table._of(_core.load_table(source, composition, microscopic, strict, threads))


def sinh_axis(first: float, last: float, count: int) -> Array:
    """The CompOSE manual's temperature axis first sinh(f i)/sinh(f), for i = 1 to count, which ends at last.

    It is even at low values and logarithmic at high ones.
    """
    if count < 2:
        raise InputError(f"a sinh axis needs at least 2 points, not {count}")
    return _core.sinh_axis(first, last, count)


def generate_table(
    model: Path,
    *,
    t: ArrayLike | None = None,
    nb: ArrayLike | None = None,
    yq: ArrayLike | None = None,
    leptons: bool = True,
    muons: bool = False,
    threads: int = 0,
) -> Table:
    """Uniform Skyrme matter, as from `eostar generate`. The model is "sly4", "skms" or a file of parameters.

    The axes rise, in MeV and fm^-3. Their defaults are those that the CompOSE manual recommends.
    """
    axes = [vector(values, name).tolist() for name, values in zip(AXES, (t, nb, yq), strict=True)]
    return Table._of(_core.generate_table(model, axes, leptons, muons, threads))
