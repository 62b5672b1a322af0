"""What barotropes and tables share."""

from collections.abc import Container
from typing import Generic, Self, TypeVar

from . import _core
from ._errors import warn_of
from ._result import notes_among, warnings_among

Handle = TypeVar("Handle", _core.Barotrope, _core.Table)


class Matter(Generic[Handle]):
    _handle: Handle
    _handle_type: type[Handle]

    def __init__(self) -> None:
        raise TypeError(f"a {type(self).__name__} is made by eostar's functions, such as load and load_table")

    @classmethod
    def _of(cls, handle: Handle, said: Container[str] = ()) -> Self:
        """Issues the warnings, but for those that its ingredients have issued already."""
        matter = cls.__new__(cls)
        matter._handle = handle
        if messages := handle.messages():
            warn_of(messages, said)
        return matter

    @property
    def name(self) -> str:
        """A short name, for titles."""
        return self._handle.name()

    @property
    def source(self) -> str:
        """The path or the model, as given."""
        return self._handle.source()

    @property
    def warnings(self) -> list[str]:
        """Every repair, assumption and doubt, whether or not Python showed it."""
        return warnings_among(self._handle.messages())

    @property
    def notes(self) -> list[str]:
        """Lesser remarks."""
        return notes_among(self._handle.messages())

    @property
    def diagnostics(self) -> list[dict[str, object]]:
        """The warnings and notes as data, with the keys severity, text, kind, option and values."""
        return [
            {"severity": severity, "text": text, **rest} for severity, text, rest in self._handle.messages()
        ]

    def __repr__(self) -> str:
        return f"<eostar.{type(self).__name__} {self.name!r}>"

    def __getstate__(self) -> bytes:
        return self._handle.pack()

    def __setstate__(self, state: bytes) -> None:
        self._handle = self._handle_type.unpack(state)


def handle_of(matter: Matter[Handle], kind: type[Matter[Handle]]) -> Handle:
    if not isinstance(matter, kind):
        raise TypeError(f"expected an eostar.{kind.__name__}, not {matter!r}")
    return matter._handle
