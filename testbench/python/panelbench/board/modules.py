"""Puts the stand-ins where a driver looks for them."""

from __future__ import annotations

import builtins
import struct
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

from . import busio, clock, digitalio, machine, micropython, pins

_MODULES = {
    "machine": machine,
    "micropython": micropython,
    "utime": time,
    "ustruct": struct,
    "board": pins,
    "busio": busio,
    "digitalio": digitalio,
}
_TIME = "sleep sleep_ms sleep_us monotonic monotonic_ns ticks_ms ticks_us ticks_add ticks_diff"
_BUILT_IN = "const uint ptr8 ptr16 ptr32"


@contextmanager
def stand_ins() -> Iterator[None]:
    """Afterwards, all is as it was, except for what has been imported meanwhile."""
    built_in = {name: getattr(micropython, name) for name in _BUILT_IN.split()}
    changes: list[tuple[dict[str, Any], dict[str, Any]]] = [
        (sys.modules, _MODULES),
        (vars(time), {name: getattr(clock, name) for name in _TIME.split()}),
        (vars(builtins), {"micropython": micropython, **built_in}),
    ]
    with ExitStack() as undo:
        for names, values in changes:
            for name, value in values.items():
                if name in names:
                    undo.callback(names.update, {name: names[name]})
                else:
                    undo.callback(names.pop, name, None)
                names[name] = value
        yield
