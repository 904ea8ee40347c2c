"""A board for MicroPython and CircuitPython drivers to run on, unchanged.

with Board(panel, dc=16, cs=17, rst=20):
    from machine import SPI, Pin
    ...
"""

from __future__ import annotations

from contextlib import ExitStack

from .._native import Panel
from .modules import stand_ins
from .wiring import PinId, Wiring, connected

__all__ = ["Board", "install"]

_installed = ExitStack()


class Board:
    """Within `with`, a driver's pins, SPI and sleeps lead to `panel`.

    Each keyword says which of the board's pins a wire of the panel is on. A pin that is named after
    its wire, such as `Pin("dc")` or `board.TFT_DC`, needs none. Every call on a pin or on SPI takes
    `call_time` seconds, as an interpreter's does.
    """

    def __init__(self, panel: Panel, *, call_time: float = 10e-6, **pins: PinId) -> None:
        self._wiring = Wiring(panel, call_time, pins)
        self._undo = ExitStack()

    def __enter__(self) -> Board:
        self._undo.enter_context(stand_ins())
        self._undo.enter_context(connected(self._wiring))
        return self

    def __exit__(self, *_: object) -> None:
        self._undo.close()


def install() -> None:
    """Puts the stand-in modules in place for good, so that a driver may be imported at any time.

    Outside a `Board`, `time` keeps the real time.
    """
    _installed.enter_context(stand_ins())
