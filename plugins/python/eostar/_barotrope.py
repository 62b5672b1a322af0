"""Cold equations of state."""

import os
from collections.abc import Mapping
from typing import Any, Unpack

from numpy.typing import ArrayLike

from . import _core
from ._arguments import Path, exactly_one, numbers, vector
from ._catalogue import COLUMN_UNITS, OPTIONS
from ._errors import InputError
from ._matter import Matter, handle_of
from ._options import Options, issued_by, known, plain_options
from ._parameters import are_single_parameters, model_source, split_keywords
from ._result import Result
from ._units import Named, unit_of


class Barotrope(Matter[_core.Barotrope]):
    """An EoS of one parameter, from `load`, `model`, `from_arrays`, `from_sound_speed`, `match` or a slice.

    It is immutable and thread-safe, and pickles by value.
    """

    _handle_type = _core.Barotrope

    @property
    def mass_per_baryon_mev(self) -> float:
        """The convention m_b in the baryon mass m_b N."""
        return self._handle.mass_per_baryon()

    @property
    def ends(self) -> Result:
        """The matter at the surface and at the upper end of the range, with the keys of `at`."""
        return Result._of(self._handle.ends())

    def at(
        self,
        *,
        density: ArrayLike | None = None,
        pressure: ArrayLike | None = None,
        energy_density: ArrayLike | None = None,
        enthalpy: ArrayLike | None = None,
    ) -> Result:
        """The matter at a density in fm^-3, a pressure or energy density in MeV/fm^3, or a log-enthalpy.

        The arrays have the argument's shape: density_fm3, pressure_mev_fm3, energy_density_mev_fm3, enthalpy,
        sound_speed_squared_c2 and chemical_potential_mev, and the further columns of `from_arrays` that the
        source gives, such as temperature_mev and Y_p. Raises NoSolution outside the range.
        """
        name, given = exactly_one(
            density=density, pressure=pressure, energy_density=energy_density, enthalpy=enthalpy
        )
        values = numbers(given, name)
        return Result._of(self._handle.at(_core.StateVariable[name], values.ravel()))._reshaped(values.shape)


def path_of(source: Path) -> Path:
    if not isinstance(source, str | bytes | os.PathLike):
        raise TypeError(f"expected a path, the name of a model or an eostar.Barotrope, not {source!r}")
    return source


def load(source: Path | Barotrope, **options: Unpack[Options]) -> Barotrope:
    """Reads a folder, an archive or a file, or makes a model such as "sly" or "polytrope:K=100,gamma=2".

    A 3D table is sliced at its lowest temperature, in beta equilibrium. The keywords are those of `Options`.
    Given a Barotrope, it returns a new one with the crust, transition or envelope that they ask for.
    """
    said = issued_by(source, options.get("crust"))
    if isinstance(source, Barotrope):
        return Barotrope._of(_core.transform(source._handle, plain_options(options)), said)
    return Barotrope._of(_core.load(path_of(source), plain_options(options)), said)


def model(name: str, /, **keywords: Any) -> Barotrope:  # noqa: ANN401
    """A built-in model, or a member of a family, such as `model("polytrope", K=100, gamma=2)`.

    The keywords are its parameters, which `models` lists, and those of `Options`. Nodes are given one by one,
    as n1=0.2, or all at once, as n=[0.2, 0.6, 2].
    """
    if are_single_parameters(name, *keywords) and (plain := _core.plain_model(name, keywords)):
        return Barotrope._of(plain)
    family, parameters, options = split_keywords(name, keywords)
    handle = _core.model(model_source(family, parameters), plain_options(options))
    return Barotrope._of(handle, issued_by(options.get("crust")))


def from_arrays(
    pressure: ArrayLike,
    energy_density: ArrayLike,
    density: ArrayLike | None = None,
    *,
    composition: Mapping[str, ArrayLike] | None = None,
    **keywords: Any,  # noqa: ANN401
) -> Barotrope:
    """Interpolates rows of pressure and energy density in MeV/fm^3, and of baryon density in fm^-3.

    The rows are checked and repaired like those of a file; messages count them from 1. The keywords are those
    of `Options`, and further columns, which `Barotrope.at` and `profile` return. NaN is a value not known.

    units: Other units of the three arrays: a system such as "cgs", one unit for the first two, or one for
        each, as in "dyn/cm^2,g/cm^3,g/cm^3". A density in a unit of mass is the rest-mass density.
    composition: The number per baryon of each particle, as in {"p": ..., "e": ...}; Y_p=... is the same.
    temperature, charge_potential, lepton_potential: In MeV. The last two are mu_q and mu_l.
    entropy, charge_fraction: Per baryon.
    frozen_adiabatic_index: dln p/dln n_b at fixed entropy and composition.
    """
    if composition is not None and not hasattr(composition, "items"):
        raise TypeError('composition maps particles to arrays, as in {"p": ..., "e": ...}')
    if keywords.get("units") and any(
        unit_of(each) is not None for each in (pressure, energy_density, density)
    ):
        raise InputError("units= is for plain numbers, but an array carries a unit of its own")
    rows = (
        vector(pressure, "pressure"),
        vector(energy_density, "energy_density"),
        None if density is None else vector(density, "density"),
    )
    if composition is None and not keywords:
        return Barotrope._of(_core.from_arrays(*rows, [], {}))
    known({key: None for key in keywords if not key.startswith("Y_")}, [*OPTIONS, *COLUMN_UNITS])
    options = {key: keywords.pop(key) for key in list(keywords) if key in OPTIONS}
    given = [*keywords.items(), *((f"Y_{name}", each) for name, each in (composition or {}).items())]
    columns = [
        (key, vector(each, Named(key, COLUMN_UNITS.get(key, "")))) for key, each in given if each is not None
    ]
    handle = _core.from_arrays(*rows, columns, plain_options(options))
    return Barotrope._of(handle, issued_by(options.get("crust")))


def from_sound_speed(
    base: Barotrope,
    sound_speed_squared: ArrayLike,
    *,
    density: ArrayLike | None = None,
    energy_density: ArrayLike | None = None,
    chemical_potential: ArrayLike | None = None,
) -> Barotrope:
    """The base up to the first node, and then cs^2, in c^2, linear between nodes up to the last.

    The nodes are densities in fm^-3, energy densities in MeV/fm^3, or chemical potentials in MeV. A repeated
    node is a step. In the two densities, a stretch of cs^2 = 0 is a first-order transition.
    """
    name, nodes = exactly_one(
        density=density, energy_density=energy_density, chemical_potential=chemical_potential
    )
    profile = vector(nodes, name), vector(sound_speed_squared, "sound_speed_squared")
    handle = _core.from_sound_speed(handle_of(base, Barotrope), _core.ProfileVariable[name], *profile)
    return Barotrope._of(handle, base.warnings)
