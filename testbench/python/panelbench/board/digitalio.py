"""CircuitPython's `digitalio`."""

from __future__ import annotations

from enum import Enum

from .wiring import PinId, wiring

Direction = Enum("Direction", "INPUT OUTPUT")
DriveMode = Enum("DriveMode", "PUSH_PULL OPEN_DRAIN")
Pull = Enum("Pull", "UP DOWN")


class DigitalInOut:
    def __init__(self, pin: PinId) -> None:
        self._id = pin
        self.drive_mode = DriveMode.PUSH_PULL
        wiring().claim(pin)
        self.switch_to_input()

    def switch_to_output(
        self, value: object = False, drive_mode: DriveMode = DriveMode.PUSH_PULL
    ) -> None:
        self._direction, self.drive_mode = Direction.OUTPUT, drive_mode
        self.value = bool(value)

    def switch_to_input(self, pull: Pull | None = None) -> None:
        self._direction, self.pull = Direction.INPUT, pull

    @property
    def direction(self) -> Direction:
        return self._direction

    @direction.setter
    def direction(self, direction: Direction) -> None:
        if direction is Direction.OUTPUT:
            self.switch_to_output()
        else:
            self.switch_to_input()

    @property
    def value(self) -> bool:
        return wiring().get(self._id, self._direction is Direction.OUTPUT)

    @value.setter
    def value(self, level: bool) -> None:
        if self._direction is Direction.INPUT:
            raise AttributeError(f"pin {self._id} is an input; call switch_to_output() first")
        wiring().set(self._id, level)

    def deinit(self) -> None:
        self.switch_to_input()

    def __enter__(self) -> DigitalInOut:
        return self

    def __exit__(self, *_: object) -> None:
        self.deinit()
