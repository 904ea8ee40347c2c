"""What a board's pins and its SPI lead to."""

from __future__ import annotations

import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any, Union

from .._native import Error, Panel

PinId = Union[int, str]

# Data lines are left out, since `D5` is a usual name for any pin.
_ROLES = {role: role for role in ["sck", "mosi", "miso", "cs", "dc", "rst", "wr", "rd", "te"]}
_ROLES["reset"] = "rst"

_thread = threading.local()


class Wiring:
    """A panel on a board's pins. A pin that is not wired to it only remembers its level."""

    def __init__(self, panel: Panel, call_time: float, pins: Mapping[str, PinId]) -> None:
        self.panel = panel
        self._call_time = call_time
        self._inputs = panel.inputs
        self._wires = {role: panel.pin(role) for role in pins}
        self._roles = {str(pin): role for role, pin in pins.items()}
        if len(self._roles) < len(pins):
            raise Error(f"two wires are on one pin in {pins}; give each its own")
        self._levels: dict[str, bool] = {}
        self._format: tuple[float, int] | None = None
        self._has_begun = False

    def claim(self, pin: PinId) -> None:
        """Takes note of a pin that the driver has been given."""
        name = str(pin)
        role = _ROLES.get(name.lower().removeprefix("tft_").removeprefix("lcd_"))
        if role and name not in self._roles and role not in self._wires:
            self._roles[name], self._wires[role] = role, self.panel.pin(role)
        self._levels.setdefault(name, role in ("cs", "dc", "rst", "wr", "rd"))

    def set(self, pin: PinId, level: object) -> None:
        role = self._roles.get(str(pin))
        self._levels[str(pin)] = bool(level)
        if role in ("sck", "wr") and not level:
            self._begin()
        if role:
            self._wires[role].set(level)
        self.panel.wait(self._call_time)

    def get(self, pin: PinId, is_output: bool) -> bool:
        role = self._roles.get(str(pin))
        self.panel.wait(self._call_time)
        if role and not is_output and (role not in self._inputs or role[1:].isdigit()):
            return self._wires[role].get()
        return self._levels.get(str(pin), False)

    def configure(self, hertz: float, polarity: int, phase: int, bits: int) -> None:
        if bits != 8 or polarity not in (0, 1) or phase not in (0, 1):
            raise Error(
                f"SPI cannot have bits={bits}, polarity={polarity} and phase={phase}; "
                "give 8 bits, and 0 or 1 for the others"
            )
        if self._format != (hertz, 2 * polarity + phase):
            self.panel.configure(hertz, 2 * polarity + phase)
            self._format = (hertz, 2 * polarity + phase)

    def write(self, data: bytes) -> None:
        self._begin()
        self.panel.write(data)
        self.panel.wait(self._call_time)

    def transfer(self, data: bytes) -> bytes:
        self._begin()
        reply = self.panel.transfer(data)
        self.panel.wait(self._call_time)
        return reply

    def _begin(self) -> None:
        """Before the first traffic, checks for D/C, and ties a chip select that has no pin low."""
        if self._has_begun:
            return
        if "dc" in self._inputs and "dc" not in self._wires:
            pins = ", ".join(self._levels) or "none"
            raise Error(
                f"the driver sends, and none of its pins ({pins}) is the panel's D/C; "
                "say which are which, as in Board(panel, dc=16, cs=17, rst=20)"
            )
        if "cs" not in self._wires:
            self.panel.pin("cs").set(False)
        self._has_begun = True


def raw(buffer: Any) -> memoryview:
    """A buffer's memory, whatever its items are, as SPI takes it."""
    return memoryview(buffer).cast("B")


@contextmanager
def connected(wiring: Wiring) -> Iterator[None]:
    """Makes this the board of the calling thread. Other threads keep the real time."""
    before, _thread.wiring = current(), wiring
    try:
        yield
    finally:
        _thread.wiring = before


def current() -> Wiring | None:
    return getattr(_thread, "wiring", None)


def wiring() -> Wiring:
    found = current()
    if found is None:
        raise Error("no panel is on the board; use pins and SPI inside `with Board(panel):`")
    return found
