"""MicroPython's `micropython`, and the names that its compiler knows without an import."""

from __future__ import annotations

from typing import Any, TypeVar

from .wiring import raw

_T = TypeVar("_T")


def const(value: _T) -> _T:
    return value


native = viper = const


def uint(value: int) -> int:
    return int(value) & 0xFFFF_FFFF


class ptr8:
    """A viper pointer into a buffer. What is stored through it is cut to its width."""

    _format: Any = "B"
    _items: memoryview

    def __init__(self, buffer: Any) -> None:
        memory = raw(buffer._items if isinstance(buffer, ptr8) else buffer)
        size = {"B": 1, "H": 2, "I": 4}[self._format]
        self._items = memory[: len(memory) // size * size].cast(self._format)
        self._mask = (1 << 8 * size) - 1

    def __getitem__(self, index: int) -> Any:
        return self._items[index]

    def __setitem__(self, index: int, value: int) -> None:
        self._items[index] = value & self._mask


class ptr16(ptr8):
    _format = "H"


class ptr32(ptr8):
    _format = "I"
