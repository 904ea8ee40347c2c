"""`time`, as the board keeps it."""

from __future__ import annotations

import time

from .wiring import current

_real_sleep, _real_monotonic_ns = time.sleep, time.monotonic_ns

# To look at the clock takes this long, so a loop that watches it comes to its end.
_LOOK = 10e-6


def sleep(seconds: float) -> None:
    board = current()
    (board.panel.wait if board else _real_sleep)(seconds)


def sleep_ms(milliseconds: float) -> None:
    sleep(max(milliseconds, 0) / 1e3)


def sleep_us(microseconds: float) -> None:
    sleep(max(microseconds, 0) / 1e6)


def monotonic_ns() -> int:
    board = current()
    if board is None:
        return _real_monotonic_ns()
    board.panel.wait(_LOOK)
    return round(board.panel.elapsed * 1e9)


def monotonic() -> float:
    return monotonic_ns() / 1e9


def ticks_ms() -> int:
    return monotonic_ns() // 1_000_000


def ticks_us() -> int:
    return monotonic_ns() // 1_000


def ticks_add(ticks: int, delta: int) -> int:
    return ticks + delta


def ticks_diff(later: int, earlier: int) -> int:
    return later - earlier
