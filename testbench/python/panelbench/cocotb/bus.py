"""The signals among which a display's pins are looked for."""

from __future__ import annotations

from .._native import Error
from .simulator import Handle, is_net


class LcdBus:
    """The signals of `entity`, or those whose names begin with `prefix`.

    Pins are guessed by their names. A keyword gives one its role: a signal, a name such as
    `"gpio[3]"` or `"~select"`, or None for a pin that the design lacks.
    """

    def __init__(self, entity: Handle, prefix: str | None = None, **pins: Handle) -> None:
        if is_net(entity) or not hasattr(entity, "_path"):
            raise Error(f"{entity!r} is no module; give `dut`, or an instance in it")
        self.entity, self.prefix = entity, prefix
        written = " ".join(pin for pin in pins.values() if isinstance(pin, str))
        self.signals: dict[str, Handle] = {
            signal._name: signal
            for signal in sorted(filter(is_net, entity), key=lambda signal: signal._name)
            if signal._name.lower().startswith((prefix or "").lower()) or signal._name in written
        }
        if not self.signals and not pins:
            raise Error(
                f"{entity._path} has no signal whose name begins with {prefix or ''!r}; "
                "check the prefix, and that the simulator shows the module's signals"
            )
        self.named = [f"{role.replace('_', '-')}={self.name(pin)}" for role, pin in pins.items()]

    @classmethod
    def from_entity(cls, entity: Handle, **pins: Handle) -> LcdBus:
        return cls(entity, None, **pins)

    @classmethod
    def from_prefix(cls, entity: Handle, prefix: str, **pins: Handle) -> LcdBus:
        return cls(entity, prefix, **pins)

    def name(self, pin: Handle) -> str:
        """What a pin is called in `signals`, to which one from elsewhere is added."""
        if pin is None or isinstance(pin, str):
            return pin or "none"
        if not is_net(pin):
            raise Error(f"{pin!r} is no wire or register; give a signal, its name, or None")
        name: str = pin._name
        while name in self.signals and self.signals[name]._path != pin._path:
            name += "_"
        self.signals[name] = pin
        return name

    def widths(self) -> list[tuple[str, int]]:
        return [(name, len(signal)) for name, signal in self.signals.items()]


def as_bus(source: LcdBus | Handle) -> LcdBus:
    return source if isinstance(source, LcdBus) else LcdBus(source)
