"""Checks and conversions of arguments."""

import operator
import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias, TypeVar, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import InputError
from ._units import in_documented_unit, unit_of

Array: TypeAlias = NDArray[np.float64]
Path: TypeAlias = str | os.PathLike[str]
Value = TypeVar("Value")
TOLERANCE = 1e-6
FLOAT = np.dtype(np.float64)
NO_NUMBERS = np.empty(0)
ROW_TYPES = (list, tuple, np.ndarray)
PLAIN_TYPES = frozenset({float, int, bool, str, type(None), np.float64, np.float32, np.int64})


def without_units(values: Any, name: str) -> Any:  # noqa: ANN401
    """In the documented unit of the argument `name`, with NaN for masked entries, which are no data."""
    if type(values) in PLAIN_TYPES or (type(values) is np.ndarray and values.dtype != object):
        return values
    if isinstance(values, np.ma.MaskedArray) or hasattr(values, "unmasked"):  # The second is astropy's.
        return np.where(values.mask, np.nan, without_units(unmasked(values), name))
    if unit_of(values) is not None:
        return without_units(in_documented_unit(values, name), name)
    if isinstance(values, Sequence) and not isinstance(values, str | bytes | memoryview):
        is_plain = PLAIN_TYPES.issuperset(map(type, values))
        return values if is_plain else [without_units(each, name) for each in values]
    return unwrapped(values, name)


def unmasked(values: Any) -> object:  # noqa: ANN401
    if hasattr(values, "unmasked"):
        return values.unmasked
    return values.filled(0) if unit_of(values) is not None else values.data


def unwrapped(values: Any, name: str) -> object:  # noqa: ANN401
    """A container of pandas or xarray, or an array of objects, may hold quantities."""
    of_pint = getattr(getattr(values, "array", None), "quantity", None)
    for inner in (of_pint, getattr(values, "data", None), getattr(values, "values", None)):
        if unit_of(inner) is not None:
            return without_units(inner, name)
    if hasattr(values, "__array__") and np.asarray(values).dtype == object:
        return without_units(np.asarray(values).tolist(), name)
    return values


def numbers(values: ArrayLike, name: str) -> Array:
    if type(values) is np.ndarray and values.dtype is FLOAT and values.flags.carray:
        return values
    plain = without_units(values, name)
    try:
        array = np.asarray(plain, np.float64, order="C")
    except ValueError as error:
        raise InputError(f"{name} must be a number or an array of numbers: {error}") from None
    return array if array.flags.aligned else array.copy()


def scalar(value: Value, name: str) -> Value:
    """A value without a unit stays as it is, for the compiled module to judge its type."""
    if unit_of(value) is None:
        return value
    array = numbers(cast(ArrayLike, value), name)
    if array.size != 1:
        raise InputError(f"{name} must be one number, not an array of the shape {array.shape}")
    return cast(Value, array.item())


def whole(value: int, name: str) -> int:
    if not hasattr(value, "__index__"):
        raise TypeError(f"{name} must be an integer, not {value!r}")
    return operator.index(value)


def is_ragged(values: object) -> bool:
    """Whether it is a list of rows that differ in length."""
    if not isinstance(values, list | tuple) or not all(isinstance(row, ROW_TYPES) for row in values):
        return False
    return len({np.shape(row) for row in values}) > 1


def refuse_ragged_beside_shared(given: Mapping[str, object], shapes: Iterable[tuple[int, ...]]) -> None:
    ragged = [name for name, values in given.items() if is_ragged(values)]
    if ragged and any(shape[0] == 1 for shape in shapes):
        raise InputError(
            f"the rows of {ragged[0]} differ in length, so one row of another array cannot serve them all; "
            "if the short ones only end early, pad them with NaN"
        )


def padded(values: ArrayLike, name: str) -> Array:
    """The same as `numbers`, but rows of different lengths are padded with NaN."""
    plain = without_units(values, name)
    if is_ragged(plain):
        rows = [vector(row, name) for row in plain]
        plain = np.full((len(rows), max(map(len, rows))), np.nan)
        for place, row in enumerate(rows):
            plain[place, : len(row)] = row
    return numbers(plain, name)


def keys_of(also: str | Iterable[str]) -> list[str]:
    keys = also.split(",") if isinstance(also, str) else list(also)
    if not all(isinstance(key, str) for key in keys):
        raise TypeError(f"also takes the keys that `observables` lists, not {keys!r}")
    return keys


def vector(values: ArrayLike | None, name: str) -> Array:
    array = NO_NUMBERS if values is None else numbers(values, name)
    if array.ndim > 1:
        raise InputError(f"{name} must have one dimension, not the shape {array.shape}")
    return array if array.ndim == 1 else array.reshape(1)


def broadcast(**values: ArrayLike) -> Array:
    """The arrays, broadcast against each other and stacked along a new first axis."""
    arrays = [numbers(each, name) for name, each in values.items()]
    try:
        return np.ascontiguousarray(np.stack(np.broadcast_arrays(*arrays)))
    except ValueError:
        raise InputError(f"the shapes {[array.shape for array in arrays]} do not broadcast") from None


def exactly_one(**given: ArrayLike | None) -> tuple[str, ArrayLike]:
    """The name and the value of the one argument that is neither None nor False."""
    chosen = [(name, value) for name, value in given.items() if value is not None and value is not False]
    if len(chosen) != 1:
        raise InputError(f"give exactly one of {', '.join(given)}")
    return chosen[0]
