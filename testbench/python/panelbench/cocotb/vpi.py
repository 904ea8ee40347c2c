"""What cocotb cannot tell of a module, asked of Icarus or Verilator themselves."""

from __future__ import annotations

import ctypes
from collections.abc import Iterator
from functools import cache

import cocotb

# From IEEE 1364's vpi_user.h.
_NAME, _DIRECTION, _NET, _PORT, _REG = 2, 20, 36, 44, 48
_INPUT, _OUTPUT, _INOUT = 1, 2, 3


def is_verilator() -> bool:
    return cocotb.SIM_NAME == "Verilator"


def net_names(module: str) -> list[str]:
    """In Verilator 5.006, to have cocotb iterate over the top leaves it with inner copies of the
    ports for good. Those take no writes, from us or from the test, so even its clock would stop.
    """
    return [*_children(module, _NET), *_children(module, _REG)]


def port_names(module: str) -> set[str]:
    """None in another simulator."""
    if is_verilator():
        directions = {name: _direction(f"{module}.{name}") for name in net_names(module)}
        return {name for name in directions if directions[name] in (_INPUT, _OUTPUT, _INOUT)}
    return set(_children(module, _PORT)) if cocotb.SIM_NAME == "Icarus Verilog" else set()


@cache
def _library() -> ctypes.CDLL:
    vpi = ctypes.CDLL(None)
    vpi.vpi_handle_by_name.restype = ctypes.c_void_p
    vpi.vpi_iterate.restype = vpi.vpi_scan.restype = ctypes.c_void_p
    vpi.vpi_get_str.restype = ctypes.c_char_p
    return vpi


def _find(path: str) -> ctypes.c_void_p:
    return ctypes.c_void_p(_library().vpi_handle_by_name(path.encode(), None))


def _direction(path: str) -> int:
    signal = _find(path)
    return int(_library().vpi_get(_DIRECTION, signal)) if signal else 0


def _children(module: str, kind: int) -> Iterator[str]:
    vpi, scope = _library(), _find(module)
    children = ctypes.c_void_p(vpi.vpi_iterate(kind, scope) if scope else None)
    while children and (child := ctypes.c_void_p(vpi.vpi_scan(children))):
        yield (vpi.vpi_get_str(_NAME, child) or b"").decode()
