"""Exceptions and warnings.

By default Python shows the text of a warning once for each line that causes it. Our texts hold numbers, so in
a loop over many EoS none would repeat. Their kind takes the text's place, unless a filter asks for each.
"""

import sys
import warnings
from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from types import CodeType, MappingProxyType
from typing import Any, TypeAlias

Filters: TypeAlias = Sequence[tuple[Any, ...]]

REPEATING_ACTIONS = frozenset({"all", "always", "error"})
MOST_PLACES = 10_000

# By a warning's kind and option, and the code and the instruction that caused it: the list of filters that
# was in force, a copy of that list, and the code, which is held so that no other takes its id.
issued: dict[tuple[object, object, int, int], tuple[Filters, Filters, CodeType]] = {}

# From Python 3.14 on, a context may have filters of its own.
current_filters: Callable[[], Filters] = getattr(warnings, "_get_filters", lambda: warnings.filters)


class Details:
    """What a program can act on without reading the message. Each may be empty.

    kind: A fixed word, such as "no_crust".
    option: The keyword that would help, or that is at fault.
    values: Numbers of the message by key, such as max_mass_msun.
    """

    kind: str = ""
    option: str = ""
    values: Mapping[str, float] = MappingProxyType({})


class Error(Details, Exception):
    """The base of eostar's exceptions, with the attributes kind, option and values."""


class InputError(Error, ValueError):
    """A bad file or argument."""


class NoSolution(Error):  # noqa: N818  # As in C++.
    """The input is valid, but what was asked for does not exist or could not be found."""


class EosWarning(Details, UserWarning):
    """A repair, an assumption or a doubt, such as a table without a crust, with those attributes too."""


def warn(text: str, details: Mapping[str, object] | None = None) -> None:
    warn_of([("warning", text, details or {})])


def warn_of(messages: Iterable[tuple[str, str, Mapping[str, object]]], said: Container[str] = ()) -> None:
    """Issues one object's warnings, except those `said`, at the first caller outside this package."""
    frame, level = sys._getframe(2), 3
    while frame.f_globals.get("__package__") == __package__ and frame.f_back:
        frame, level = frame.f_back, level + 1
    filters = current_filters()
    new = {}
    for severity, text, details in messages:
        if severity == "note" or text in said:
            continue
        place = details.get("kind"), details.get("option"), id(frame.f_code), frame.f_lasti
        known = issued.get(place)
        if known and known[0] is filters and known[1] == filters:
            continue
        warning = EosWarning(text)
        vars(warning).update(details)
        warnings.warn(warning, stacklevel=level)
        if warning.kind and stands_for_its_kind(text, filters):
            new[place] = filters, list(filters), frame.f_code
    if new:
        if len(issued) > MOST_PLACES:
            issued.clear()
        issued.update(new)


def stands_for_its_kind(text: str, filters: Filters) -> bool:
    """False if a filter may want each warning, or has hidden this one for its text alone."""
    for action, message, category, module, line in filters:
        if not issubclass(EosWarning, category):
            continue
        if action in REPEATING_ACTIONS:
            return False
        if message is None and module is None and line == 0:
            return True
        if action == "ignore" and message is not None and message.match(text):
            return False
    return getattr(warnings, "defaultaction", "default") not in REPEATING_ACTIONS
