"""What is needed of cocotb, the same way in 1.9 and 2. Times are in picoseconds."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import cocotb
from cocotb import triggers
from cocotb.types import LogicArray
from cocotb.utils import get_sim_time, get_time_from_sim_steps

from .._native import Error
from . import vpi

Handle = Any

_IS_OLD = cocotb.__version__.startswith("1.")
_NETS = {"ModifiableObject", "LogicObject", "LogicArrayObject", "PackedObject"}


def is_net(handle: Handle) -> bool:
    """Whether it is a wire or a register, and no parameter, memory or instance."""
    return type(handle).__name__ in _NETS and not getattr(handle, "is_const", False)


def nets(entity: Handle) -> dict[str, Handle]:
    """A module's wires and registers, in the order of their names."""
    if vpi.is_verilator():
        found = {name: getattr(entity, name, None) for name in vpi.net_names(entity._path)}
    else:
        found = {child._name: child for child in entity}
    return {name: found[name] for name in sorted(found) if is_net(found[name])}


def value_change(handle: Handle) -> Any:
    return triggers.Edge(handle) if _IS_OLD else handle.value_change


def bits(handle: Handle) -> str:
    return str(handle.value)


def drive(handle: Handle, levels: Mapping[int, str]) -> None:
    """Gives some bits, counted from the right, a level each: 0, 1 or z."""
    now = ["z"] * len(levels) if len(levels) == len(handle) else list(bits(handle))
    for place, level in levels.items():
        now[-1 - place] = level
    handle.value = LogicArray("".join(now))


def stop(task: Any) -> None:
    (task.kill if _IS_OLD else task.cancel)()


def picoseconds(seconds: float) -> int:
    if not 0 <= seconds < 1e6:
        raise Error(f"{seconds} is no time; give seconds, 0 or more")
    return round(seconds * 1e12)


class Clock:
    """The simulator's time."""

    def __init__(self) -> None:
        self.step_fs = round(get_time_from_sim_steps(1, "fs"))
        if self.step_fs > 10**9:
            raise Error(
                f"the simulator's time has steps of {self.step_fs / 1e15:g} s; "
                "give the design a timescale, such as 1ns/1ps"
            )

    def now(self) -> int:
        return int(get_sim_time()) * self.step_fs // 1000

    def timer(self, time: int) -> triggers.Timer:
        """At least this long."""
        return triggers.Timer(max(1, -(-time * 1000 // self.step_fs)), "step")
