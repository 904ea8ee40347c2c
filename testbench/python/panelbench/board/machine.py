"""MicroPython's `machine`."""

from __future__ import annotations

from typing import Any

from .._native import Error
from .wiring import PinId, raw, wiring

_REVERSED = bytes(int(f"{byte:08b}"[::-1], 2) for byte in range(256))


class Pin:
    IN, OUT, OPEN_DRAIN = 0, 1, 2
    PULL_UP, PULL_DOWN = 1, 2

    def __init__(self, id: PinId | Pin, mode: int = -1, pull: int | None = -1, **more: Any) -> None:
        self._id: PinId = id._id if isinstance(id, Pin) else id
        self._is_output = False
        wiring().claim(self._id)
        self.init(mode, pull, **more)

    def init(self, mode: int = -1, pull: int | None = -1, *, value: Any = None, **_: Any) -> None:
        if mode != -1:
            self._is_output = mode != Pin.IN
        if value is not None:
            self.value(value)

    def value(self, level: object = None) -> int | None:
        if level is None:
            return int(wiring().get(self._id, self._is_output))
        wiring().set(self._id, level)
        return None

    def on(self) -> None:
        self.value(1)

    def off(self) -> None:
        self.value(0)

    def toggle(self) -> None:
        self.value(not self.value())

    __call__, high, low = value, on, off

    def __repr__(self) -> str:
        return f"Pin({self._id!r})"


class SPI:
    """Every bus leads to the panel, on whatever pins."""

    MSB, LSB = 0, 1

    def __init__(self, id: PinId = -1, baudrate: int = 1_000_000, **settings: Any) -> None:
        self._format = {"hertz": baudrate, "polarity": 0, "phase": 0, "bits": 8}
        self._order: bytes | None = None
        self.init(**settings)

    def init(
        self,
        baudrate: int | None = None,
        *,
        polarity: int | None = None,
        phase: int | None = None,
        bits: int | None = None,
        firstbit: int | None = None,
        sck: object = None,
        mosi: object = None,
        miso: object = None,
    ) -> None:
        given = {"hertz": baudrate, "polarity": polarity, "phase": phase, "bits": bits}
        self._format.update((key, value) for key, value in given.items() if value is not None)
        if firstbit is not None:
            self._order = _REVERSED if firstbit == SPI.LSB else None
        wiring().configure(**self._format)

    def deinit(self) -> None:
        """There is nothing to give back."""

    def write(self, buf: Any) -> None:
        wiring().configure(**self._format)
        wiring().write(bytes(raw(buf)).translate(self._order))

    def read(self, nbytes: int, write: int = 0) -> bytes:
        reply = bytearray(nbytes)
        self.readinto(reply, write)
        return bytes(reply)

    def readinto(self, buf: Any, write: int = 0) -> None:
        self.write_readinto(bytes([write]) * len(raw(buf)), buf)

    def write_readinto(self, write_buf: Any, read_buf: Any) -> None:
        if len(raw(write_buf)) != len(raw(read_buf)):
            raise Error("the two buffers differ in length; give as much room as there are bytes")
        wiring().configure(**self._format)
        reply = wiring().transfer(bytes(raw(write_buf)).translate(self._order))
        raw(read_buf)[:] = reply.translate(self._order)


class SoftSPI(SPI):
    def __init__(self, baudrate: int = 500_000, **settings: Any) -> None:
        super().__init__(-1, baudrate, **settings)


class PWM:
    """For a backlight, which is not simulated. It only remembers its settings."""

    def __init__(self, dest: Pin, **settings: int) -> None:
        self._settings = settings

    def _setting(self, name: str, value: int | None) -> int | None:
        if value is None:
            return self._settings.get(name, 0)
        self._settings[name] = value
        return None

    def freq(self, value: int | None = None) -> int | None:
        return self._setting("freq", value)

    def duty(self, value: int | None = None) -> int | None:
        return self._setting("duty", value)

    def duty_u16(self, value: int | None = None) -> int | None:
        return self._setting("duty_u16", value)

    def deinit(self) -> None:
        """There is nothing to give back."""
