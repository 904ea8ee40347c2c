"""The signals among which a display's pins are looked for."""

from __future__ import annotations

import logging
import re
from collections.abc import Callable
from contextlib import suppress
from typing import TYPE_CHECKING, TypeVar

from .._native import Error
from . import vpi
from .simulator import Handle, is_net, nets

if TYPE_CHECKING:
    from .._native import _Design

_T = TypeVar("_T")


class LcdBus:
    """The signals of `entity`, or those whose names begin with `prefix`.

    Pins are guessed by their names. A keyword gives one its role: a signal, a name such as
    `"gpio[3]"` or `"~select"`, or None for a pin that the design lacks.
    """

    def __init__(self, entity: Handle, prefix: str | None = None, **pins: Handle) -> None:
        if is_net(entity) or not hasattr(entity, "_path"):
            raise Error(f"{entity!r} is no module; give `dut`, or an instance in it")
        self.entity, self.prefix = entity, prefix
        self.log = logging.getLogger(f"cocotb.{entity._name}.{prefix or 'lcd'}")
        self.signals = nets(entity)
        self._fitting = {it for it in self.signals if it.lower().startswith((prefix or "").lower())}
        if not self._fitting and not pins:
            raise Error(
                f"{entity._path} has no signal whose name begins with {prefix or ''!r}; "
                "check the prefix, and that the simulator shows the module's signals"
            )
        self._named = {role.replace("_", "-"): self._name(pin) for role, pin in pins.items()}

    @classmethod
    def from_entity(cls, entity: Handle, **pins: Handle) -> LcdBus:
        return cls(entity, None, **pins)

    @classmethod
    def from_prefix(cls, entity: Handle, prefix: str, **pins: Handle) -> LcdBus:
        return cls(entity, prefix, **pins)

    def _name(self, pin: Handle) -> str:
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

    def _attach(
        self, to: Callable[[_Design], _T], reset: Handle = None, reset_active_level: bool = True
    ) -> tuple[_T, list[Handle]]:
        """Offers `to` the ports, and if it refuses those, the inner signals too.

        Gives what it makes of them, and the signals in the order in which it knows them.
        """
        held = self._name(reset)
        if reset is not None and held not in self.signals:
            raise Error(f"{self.entity._path} has no signal `{held}`; give the design's own reset")
        kept = set(re.findall(r"[\w$]+", " ".join([held, *self._named.values()]).lower()))
        named = [f"{role}={name}" for role, name in self._named.items()]

        def offer(wanted: set[str]) -> tuple[_T, list[Handle]]:
            names = [name for name in self.signals if name in wanted or name.lower() in kept]
            widths = [(name, len(self.signals[name])) for name in names]
            level = None if reset is None else (names.index(held), bool(reset_active_level))
            made = to((self.entity._name, widths, named, level))
            return made, [self.signals[name] for name in names]

        with suppress(Error):
            return offer(self._fitting & vpi.port_names(self.entity._path))
        return offer(self._fitting)


def as_bus(source: LcdBus | Handle) -> LcdBus:
    return source if isinstance(source, LcdBus) else LcdBus(source)
