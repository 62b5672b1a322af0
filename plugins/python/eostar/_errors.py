"""Exceptions and warnings."""

import inspect
import warnings


class Error(Exception):
    """The base of eostar's exceptions."""


class InputError(Error, ValueError):
    """A bad file or argument."""


class NoSolution(Error):  # noqa: N818  # As in C++.
    """The input is valid, but what was asked for does not exist or could not be found."""


class EosWarning(UserWarning):
    """A repair, an assumption or a doubt, such as a table without a crust."""


def warn(text: str) -> None:
    """Points at the first caller outside this package."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(text, EosWarning, stacklevel=level)
