"""A panel and a video monitor on a design's outputs."""

from __future__ import annotations

import logging
from collections.abc import Callable
from typing import TYPE_CHECKING

import cocotb
from cocotb.triggers import Event, ReadWrite

from .._native import Attached, Finding, Outcome, Picture
from . import simulator
from .bus import LcdBus, as_bus
from .simulator import Handle, picoseconds

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from .._native import _Design, _Names, _Options, _View

# How often the design learns the level of TE, and how often a wait looks whether it is over.
_TE_PS = 20_000_000
_POLL_PS = 100_000_000


class _Sink:
    def __init__(
        self,
        source: LcdBus | Handle,
        reset: Handle,
        reset_active_level: bool,
        attach: Callable[[_Design], Attached],
    ) -> None:
        self.bus = as_bus(source)
        self.log, self._clock = self.bus.log, simulator.Clock()
        self._device, self._nets = self.bus._attach(attach, reset, reset_active_level)
        self.log.info("The bus is %s", self._device.pins())

        self._driven: dict[tuple[int, int], str] = {}
        self._asked = Event()
        jobs = [*map(self._watch, self._device.watched()), self._answer()]
        if self._device.has_te():
            jobs.append(self._pass_te_on())
        self._tasks = [cocotb.start_soon(job) for job in jobs]

    def picture(self, view: _View | None = None) -> Picture:
        """The last whole frame, as "glass" or "screen", or for "gram" the memory as it is."""
        return self._device.picture(self._clock.now(), view)

    def finish(self, allow: _Names = None) -> Outcome:
        """Lets go of the pins, and judges the traffic. Rules and causes in `allow` are dropped."""
        outcome = self._device.finish(self._clock.now(), allow)
        for task in self._tasks:
            simulator.stop(task)
        self.log.log(logging.INFO if outcome.traffic == "sound" else logging.WARNING, "%s", outcome)
        return outcome

    async def _until(self, lack: Callable[[int], str | None], timeout: float) -> None:
        end = self._clock.now() + picoseconds(timeout)
        while cause := lack(self._clock.now()):
            if self._clock.now() >= end:
                raise TimeoutError(
                    f"after {timeout} s {cause}, and the bus is {self._device.pins()}; "
                    "check the design's clock and reset, name the pins, or give a longer timeout"
                )
            await self._clock.timer(min(_POLL_PS, end - self._clock.now()))

    async def _watch(self, net: int) -> None:
        signal, change, now = self._nets[net], self._device.change, self._clock.now
        moved = simulator.value_change(signal)
        while True:
            if change(now(), net, simulator.bits(signal)):
                self._asked.set()
            await moved

    async def _pass_te_on(self) -> None:
        while True:
            await self._clock.timer(_TE_PS)
            self._asked.set()

    async def _answer(self) -> None:
        # The test may have attached the panel in a phase in which nothing can be written.
        await self._clock.timer(0)
        while True:
            await ReadWrite()
            self._asked.clear()
            changes: dict[int, dict[int, str]] = {}
            for net, place, level in self._device.answer(self._clock.now()):
                before, self._driven[net, place] = self._driven.get((net, place)), level
                # A z must not be written over a level that the design has given the line since.
                if level != "z" or simulator.bits(self._nets[net])[-1 - place] == before:
                    changes.setdefault(net, {})[place] = level
            for net, levels in changes.items():
                simulator.drive(self._nets[net], levels)
            await self._asked.wait()


class LcdPanel(_Sink):
    """A panel on the pins of a design, or of an `LcdBus`. It answers reads and drives TE.

    The module and the options are those of `panelbench.Panel`. With the design's own `reset`, the
    panel starts to listen when that first ends.
    """

    def __init__(
        self,
        source: LcdBus | Handle,
        module: str | None = None,
        *,
        reset: Handle = None,
        reset_active_level: bool = True,
        **options: Unpack[_Options],
    ) -> None:
        def attach(design: _Design) -> Attached:
            return Attached.panel(design, module, options)

        super().__init__(source, reset, reset_active_level, attach)

    async def recv(self, *, timeout: float = 3.0, quiet: float = 0.02) -> Picture:
        """Waits until the design has drawn, and gives the next whole frame as a person sees it.

        It has drawn once the display is on, there have been pixels, and either the bus has been
        `quiet` for so many seconds or they would have covered the glass twice. After `timeout`
        simulated seconds, TimeoutError says what is missing.
        """
        quiet_ps = picoseconds(quiet)
        await self._until(lambda now: self._device.lack(now, quiet_ps), timeout)
        return await self.next_frame(timeout=timeout)

    async def next_frame(self, *, timeout: float = 3.0) -> Picture:
        """Gives the first whole frame that begins from now on, whatever has been drawn."""
        begun, _ = self._device.frames(self._clock.now())
        lack = "no whole frame has come"
        await self._until(lambda now: lack if self._device.frames(now)[1] <= begun else "", timeout)
        return self.picture()

    @property
    def findings(self) -> list[Finding]:
        """The findings so far. Those about timing and the final state come only with `finish`."""
        return self._device.findings(self._clock.now())


class VideoMonitor(_Sink):
    """A monitor for VGA or parallel RGB, on the pins of a design or of an `LcdBus`."""

    def __init__(
        self, source: LcdBus | Handle, *, reset: Handle = None, reset_active_level: bool = True
    ) -> None:
        super().__init__(source, reset, reset_active_level, Attached.video)

    async def recv(self, *, timeout: float = 0.2) -> Picture:
        """Gives the active picture of the next whole frame to end.

        After `timeout` simulated seconds, TimeoutError says what is missing.
        """
        _, ended = self._device.frames(self._clock.now())

        def lack(now: int) -> str | None:
            is_old = self._device.frames(now)[1] == ended
            return self._device.lack(now, 0) or ("no more frames have come" if is_old else None)

        await self._until(lack, timeout)
        return self.picture()
