"""CircuitPython's `busio`."""

from __future__ import annotations

from typing import Any

from . import machine
from .wiring import PinId


class SPI:
    """Every bus leads to the panel, on whatever pins."""

    def __init__(
        self,
        clock: PinId,
        MOSI: PinId | None = None,
        MISO: PinId | None = None,
        half_duplex: bool = False,
    ) -> None:
        self.frequency = 250_000
        self._bus = machine.SPI(baudrate=self.frequency)
        self._is_locked = False

    def try_lock(self) -> bool:
        was_locked, self._is_locked = self._is_locked, True
        return not was_locked

    def unlock(self) -> None:
        self._is_locked = False

    def configure(
        self, *, baudrate: int = 100_000, polarity: int = 0, phase: int = 0, bits: int = 8
    ) -> None:
        self._locked().init(baudrate, polarity=polarity, phase=phase, bits=bits)
        self.frequency = baudrate

    def write(self, buffer: Any, *, start: int = 0, end: int | None = None) -> None:
        self._locked().write(_part(buffer, start, end))

    def readinto(
        self, buffer: Any, *, start: int = 0, end: int | None = None, write_value: int = 0
    ) -> None:
        self._locked().readinto(memoryview(buffer)[start:end], write_value)

    def write_readinto(
        self,
        out_buffer: Any,
        in_buffer: Any,
        *,
        out_start: int = 0,
        out_end: int | None = None,
        in_start: int = 0,
        in_end: int | None = None,
    ) -> None:
        room = memoryview(in_buffer)[in_start:in_end]
        self._locked().write_readinto(_part(out_buffer, out_start, out_end), room)

    def deinit(self) -> None:
        self.unlock()

    def __enter__(self) -> SPI:
        return self

    def __exit__(self, *_: object) -> None:
        self.deinit()

    def _locked(self) -> machine.SPI:
        if not self._is_locked:
            raise RuntimeError("the SPI bus is not locked; call try_lock() first")
        return self._bus


def _part(buffer: Any, start: int, end: int | None) -> memoryview:
    """On a Raspberry Pi, drivers send lists too."""
    return memoryview(bytes(buffer) if isinstance(buffer, list) else buffer)[start:end]
