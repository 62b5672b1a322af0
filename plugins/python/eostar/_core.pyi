"""The compiled module, which plugins/python/core defines."""

from enum import Enum
from typing import Any, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._arguments import Array, Path
from ._result import Messages, Reply

_Options: TypeAlias = dict[str, object]
_PlacedStars: TypeAlias = tuple[NDArray[np.int64], Reply]
_EnsembleReply: TypeAlias = tuple[Reply, _PlacedStars, _PlacedStars]

version: str

StateVariable = Enum("StateVariable", "enthalpy pressure energy_density density")
ProfileVariable = Enum("ProfileVariable", "density energy_density chemical_potential")
Thermal = Enum("Thermal", "t entropy energy_density scaled_energy pressure")
StarQuantity = Enum(
    "StarQuantity",
    "mass baryon_mass central_density central_pressure central_energy_density central_enthalpy",
)
SpinQuantity = Enum("SpinQuantity", "frequency axis_ratio angular_momentum kepler")
RotatingFamily = Enum("RotatingFamily", "kepler frequency baryon_mass")

class _Matter:
    def name(self) -> str: ...
    def source(self) -> str: ...
    def messages(self) -> Messages: ...
    def pack(self) -> bytes: ...
    @classmethod
    def unpack(cls, state: bytes, /) -> Self: ...

class Barotrope(_Matter):
    def mass_per_baryon(self) -> float: ...
    def at(self, variable: StateVariable, values: Array, /) -> Reply: ...
    def ends(self) -> Reply: ...

class Table(_Matter):
    def axes(self) -> tuple[Array, Array, Array]: ...
    def quantity_units(self) -> dict[str, str]: ...
    def evaluate(
        self,
        names: list[str],
        points: Array,
        thermal: Thermal,
        beta: bool,
        order: list[int],
        scheme: str,
        output_units: str,
        threads: int,
        /,
    ) -> tuple[list[Array], NDArray[np.uint8], list[str], str, Messages]: ...
    def slice(
        self, t: float | None, entropy: float | None, yq: float | None, scheme: str, options: _Options, /
    ) -> Barotrope: ...
    def save(self, folder: Path, threads: int, /) -> None: ...

class Family:
    def __init__(self, eos: Barotrope, tolerance: float, /) -> None: ...
    def messages(self) -> Messages: ...
    def summary(self) -> dict[str, Any]: ...
    def branches(self) -> list[dict[str, Any]]: ...
    def fill(self, branch: int, also: list[str], block: Array, /) -> Messages: ...
    def fill_binaries(self, masses: Array, branches: tuple[int, int], block: Array, /) -> None: ...

class EnsembleRequest:
    def __init__(
        self,
        count: int,
        masses: Array,
        also: list[str],
        points: int,
        kepler: bool,
        tolerance: float,
        threads: int,
        densities: list[float],
        /,
    ) -> None: ...

def load(source: Path, options: _Options, /) -> Barotrope: ...
def catalogue() -> str: ...
def plain_model(family: str, parameters: dict[str, Any], /) -> Barotrope | None: ...
def model(source: str, options: _Options, /) -> Barotrope: ...
def transform(eos: Barotrope, options: _Options, /) -> Barotrope: ...
def from_arrays(
    pressure: Array,
    energy_density: Array,
    density: Array | None,
    columns: list[tuple[str, Array]],
    options: _Options,
    /,
) -> Barotrope: ...
def from_sound_speed(
    base: Barotrope, variable: ProfileVariable, nodes: Array, values: Array, /
) -> Barotrope: ...
def load_table(
    source: Path, composition: bool, microscopic: bool, strict: bool, threads: int, /
) -> Table: ...
def generate_table(
    model: Path, axes: list[list[float]], leptons: bool, muons: bool, threads: int, /
) -> Table: ...
def sinh_axis(first: float, last: float, count: int, /) -> Array: ...
def star_value(eos: Barotrope, quantity: StarQuantity, text: str, name: str, /) -> float: ...
def stars(
    eos: Barotrope,
    quantity: StarQuantity,
    values: Array,
    skips: bool,
    also: list[str],
    tolerance: float,
    threads: int,
    /,
) -> _PlacedStars: ...
def profile(
    eos: Barotrope, quantity: StarQuantity, values: Array, skips: bool, points: int, tolerance: float, /
) -> _PlacedStars: ...
def sequence(eos: Barotrope, points: int, also: list[str], tolerance: float, threads: int, /) -> Reply: ...
def rotating_stars(
    eos: Barotrope,
    quantity: StarQuantity,
    spin: SpinQuantity,
    requests: Array,
    skips: bool,
    differential: float | None,
    peak: bool,
    tolerance: float,
    /,
) -> _PlacedStars: ...
def rotating_sequence(
    eos: Barotrope, family: RotatingFamily, value: float, points: int, tolerance: float, threads: int, /
) -> Reply: ...
def array_ensemble(request: EnsembleRequest, arrays: list[Array], options: _Options, /) -> _EnsembleReply: ...
def sound_speed_ensemble(
    request: EnsembleRequest,
    base: Barotrope,
    variable: ProfileVariable,
    arrays: list[Array],
    options: _Options,
    /,
) -> _EnsembleReply: ...
def model_ensemble(
    request: EnsembleRequest, family: str, names: list[str], values: Array, options: _Options, /
) -> _EnsembleReply: ...
def list_ensemble(
    request: EnsembleRequest, items: list[Barotrope | Path], options: _Options, /
) -> _EnsembleReply: ...
def match(
    core: Barotrope, crust: Barotrope, options: _Options, tolerance: float, /
) -> tuple[Barotrope, Reply]: ...
def check(source: Path, options: _Options, /) -> Reply: ...
def check_barotrope(eos: Barotrope, options: _Options, /) -> Reply: ...
def export_barotrope(
    eos: Barotrope, to: str, path: Path, mass_per_baryon: float | None, rows: int, bound: float, /
) -> Reply: ...
def export_table(
    table: Table, to: str, path: Path, mass_per_baryon: float | None, scheme: str | None, /
) -> Reply: ...
