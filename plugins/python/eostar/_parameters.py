"""The keywords of a model family."""

import functools
import re
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import Array, padded, refuse_ragged_beside_shared
from ._catalogue import OPTIONS, models, parameters_of
from ._errors import InputError
from ._units import Named


def split_keywords(name: str, given: Mapping[str, Any]) -> tuple[str, dict[str, Any], dict[str, Any]]:
    """The model's own name, its parameters, and the options."""
    family = name.strip().lower()
    if family not in MODEL_NAMES:
        raise InputError(f"{name!r} is not the name of a built-in model; `eostar.models()` shows them")
    parameters = {key: value for key, value in given.items() if key not in OPTIONS}
    return family, parameters, {key: value for key, value in given.items() if key in OPTIONS}


@functools.lru_cache(maxsize=4096)
def declared(family: str, keyword: str) -> tuple[Named, str | None]:
    """The keyword with its unit and, if it gives all nodes as `cs2` does for "cs2_#", that name."""
    known = parameters_of(family)
    for name, parameter in known.items():
        if re.fullmatch(name.replace("#", "[1-9][0-9]*"), keyword, re.IGNORECASE):
            return Named(keyword, parameter["unit"]), None
        if name.endswith("#") and keyword.lower() == name.rstrip("_#").lower():
            return Named(keyword, parameter["unit"]), name
    takes = f"takes {', '.join(known)}" if known else "has no parameters"
    raise InputError(f"{keyword} is neither an option nor a parameter of {family}, which {takes}")


@functools.lru_cache(maxsize=256)
def are_single_parameters(family: str, *keywords: str) -> bool:
    """Whether each keyword is one parameter of the family, and neither an option nor a list of nodes."""
    return family in MODEL_NAMES and all(
        key not in OPTIONS and not declared(family, key)[1] for key in keywords
    )


@functools.lru_cache(maxsize=64)
def node_names(name: str, count: int) -> tuple[str, ...]:
    return tuple(name.replace("#", str(node + 1)) for node in range(count))


def require_once(names: Iterable[str]) -> None:
    lower = [name.lower() for name in names]
    if len(set(lower)) < len(lower):
        raise InputError(f"{max(lower, key=lower.count)} is given twice")


def last_nodes(blocks: Iterable[Array], count: int) -> Array:
    """A column with each model's last node, where NaN pads its own rows, and otherwise infinity."""
    own = [~np.isnan(block) for block in blocks if len(block) == count and block.size > 0]
    ends = [
        np.where(known[:, -1], np.inf, (known * np.arange(1, known.shape[1] + 1)).max(axis=1))
        for known in own
    ]
    last: Array = np.max(ends or [np.full(count, np.inf)], axis=0)
    return last.reshape(-1, 1)


def parameter_matrix(family: str, given: Mapping[str, ArrayLike]) -> tuple[list[str], Array]:
    """The names, and their values with a row for each EoS."""
    names: list[str] = []
    blocks = []
    node_rows = {}
    for keyword, values in given.items():
        named, nodes = declared(family, keyword)
        array = padded(values, named)
        if array.ndim > (2 if nodes else 1):
            raise InputError(f"{keyword} has too many dimensions: {array.shape}")
        blocks.append(np.atleast_2d(array) if nodes else array.reshape(-1, 1))
        if nodes:
            node_rows[keyword] = blocks[-1]
        names += node_names(nodes, blocks[-1].shape[1]) if nodes else [keyword]
    require_once(names)
    counts = {len(block) for block in blocks} - {1}
    if len(counts) > 1:
        raise InputError(f"the parameters must have one length, or be single numbers, not {sorted(counts)}")
    count = max(counts, default=1)
    refuse_ragged_beside_shared(
        {key: given[key] for key in node_rows}, [rows.shape for rows in node_rows.values()]
    )
    ends = last_nodes(node_rows.values(), count)
    columns = [np.broadcast_to(block, (count, block.shape[1])) for block in blocks]
    for place, keyword in enumerate(given):
        if keyword in node_rows and len(blocks[place]) < count:
            columns[place] = np.where(np.arange(blocks[place].shape[1]) < ends, columns[place], np.nan)
    return names, np.ascontiguousarray(np.hstack([np.empty((count, 0)), *columns]))


def is_plain_list(value: object) -> bool:
    """Whether it is a list of floats without a unit, which needs no conversion."""
    if type(value) is np.ndarray:
        return value.ndim == 1 and value.size > 0 and value.dtype == np.float64
    if type(value) is list or type(value) is tuple:
        return len(value) > 0 and all(isinstance(each, float) or type(each) is int for each in value)
    return False


def named_numbers(family: str, keyword: str, value: Any) -> Iterable[tuple[str, float]]:  # noqa: ANN401
    """The parameters of one model that a keyword gives, in their documented units."""
    nodes = declared(family, keyword)[1]
    if nodes and is_plain_list(value):
        return zip(node_names(nodes, len(value)), map(float, value), strict=True)
    if not nodes and (isinstance(value, float) or type(value) is int):
        return [(keyword, float(value))]
    names, values = parameter_matrix(family, {keyword: value})
    if len(values) != 1:
        raise InputError(f"{keyword} gives {len(values)} models; `ensemble` takes many")
    return zip(names, values[0].tolist(), strict=True)


def model_source(family: str, given: Mapping[str, Any]) -> str:
    """As `load` takes it. A text is a number with its unit."""
    items = []
    for keyword, value in given.items():
        if isinstance(value, str) and not set(value) & set(",="):
            items.append(f"{declared(family, keyword)[0]}={value}")
        else:
            pairs = named_numbers(family, keyword, value)
            items += [f"{name}={number!r}".removesuffix(".0") for name, number in pairs]
    return f"{family}:{','.join(items)}" if items else family


MODEL_NAMES = frozenset(models())
