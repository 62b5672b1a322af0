"""Checks and conversions of arguments."""

import os
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import InputError

Array: TypeAlias = NDArray[np.float64]
Path: TypeAlias = str | os.PathLike[str]
TOLERANCE = 1e-6


def numbers(values: ArrayLike) -> Array:
    """Masked entries become NaN, so that they are not taken for data."""
    if isinstance(values, np.ma.MaskedArray):
        values = np.where(np.ma.getmaskarray(values), np.nan, values)
    array = np.asarray(values, np.float64, order="C")
    return array if array.flags.aligned else array.copy()


def vector(values: ArrayLike | None, name: str) -> Array:
    array = np.atleast_1d(numbers([] if values is None else values))
    if array.ndim > 1:
        raise InputError(f"{name} must have one dimension, not the shape {array.shape}")
    return array


def broadcast(*values: ArrayLike) -> Array:
    """The arrays, broadcast against each other and stacked along a new first axis."""
    arrays = [numbers(each) for each in values]
    try:
        return numbers(np.stack(np.broadcast_arrays(*arrays)))
    except ValueError:
        raise InputError(f"the shapes {[array.shape for array in arrays]} do not broadcast") from None


def exactly_one(**given: ArrayLike | None) -> tuple[str, ArrayLike]:
    """The name and the value of the one argument that is neither None nor False."""
    chosen = [(name, value) for name, value in given.items() if value is not None and value is not False]
    if len(chosen) != 1:
        raise InputError(f"give exactly one of {', '.join(given)}")
    return chosen[0]
