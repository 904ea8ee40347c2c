"""A host on a receiver's inputs, and a scoreboard on its outputs."""

from __future__ import annotations

import json
import os
import random
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

import cocotb
from cocotb.triggers import ReadOnly, RisingEdge

from .._native import Error, Host, Picture, Vector
from . import simulator
from .bus import LcdBus, as_bus
from .simulator import Handle, picoseconds

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from .._native import _Options


class Mismatch(AssertionError):
    """The first word, write or reply of a run that is missing, extra or wrong.

    `vector` is the run's traffic as YAML. For a write, `pictures` has what should have been drawn,
    and what was.
    """

    def __init__(self, message: str, vector: str, pictures: tuple[Picture, Picture] | None) -> None:
        super().__init__(message)
        self.vector, self.pictures = vector, pictures


class LcdHost:
    """Plays traffic into a design, or into an `LcdBus`. Each run begins with the reset pin's pulse.

    The module and the options are those of `panelbench.Panel`, so `clock` is the bus's. The design
    keeps `size` pixels, and is given `settle` seconds for a reset, after it, and to finish. With
    `wake`, random traffic begins with SLPOUT and DISPON.
    """

    def __init__(
        self,
        source: LcdBus | Handle,
        module: str | None = None,
        *,
        size: tuple[int, int] | None = None,
        settle: float = 20e-6,
        wake: bool = False,
        **options: Unpack[_Options],
    ) -> None:
        self.bus = as_bus(source)
        self.log, self._clock, self._settle = self.bus.log, simulator.Clock(), picoseconds(settle)
        self._host, self._inputs = self.bus._attach(
            lambda design: Host(design, module, dict(options), size, self._settle, wake)
        )
        self._outputs: list[Handle] = []
        self._driven: dict[int, dict[int, str]] = {}
        self._start: int | None = None
        self.log.info("The bus is %s", self._host.pins())

    async def play(self, vector: str | os.PathLike[str] | Iterable[Mapping[str, Any]]) -> None:
        """Plays a vector's file, or a list of steps such as `{"cmd": 0x3A, "data": b"\\x55"}`."""
        if isinstance(vector, (str, os.PathLike)):
            await self._run(os.fspath(vector), Vector.load(vector))
        else:
            steps = json.dumps(list(vector), default=list)
            await self._run("the steps", self._host.vector_of(steps))

    async def play_random(
        self,
        seed: int | None = None,
        *,
        cases: int = 2,
        features: Iterable[str] | None = None,
        skip: Iterable[str] = (),
    ) -> list[str]:
        """Plays the traffic of `conform` for each feature, and then mixed, and gives their names.

        By default those are all that the design's pins allow, and the seed follows from cocotb's.
        """
        seed = random.getrandbits(32) if seed is None else seed
        only = None if features is None else _names(features)
        runs = self._host.random(seed, cases, only, _names(skip))
        for feature, vector in runs:
            await self._run(f"{feature}, seed {seed}", vector)
        return list(dict.fromkeys(feature for feature, _ in runs))

    def _read(self, net: int) -> str:
        return simulator.bits(self._outputs[net])

    async def _run(self, name: str, vector: Vector) -> None:
        if self._start is not None:
            raise Error("the host is playing already; await one run before the next")
        host, clock = self._host, self._clock
        await clock.timer(0)
        length, start = host.begin(vector), clock.now()
        self._start = start
        self.log.info("Playing %s", name)
        try:
            for time, listens, drives in iter(host.step, None):
                if start + time > clock.now():
                    await clock.timer(start + time - clock.now())
                if listens:
                    host.hear(self._read)
                for net, place, level in drives:
                    self._driven.setdefault(net, {})[place] = level
                for net in {drive[0] for drive in drives}:
                    simulator.drive(self._inputs[net], self._driven[net])
            await clock.timer(start + length - clock.now())
            before = None
            while before != host.progress():
                before = host.progress()
                await clock.timer(self._settle)
        finally:
            self._start = None
        if fault := host.judge():
            message = f"{name}: {fault[0]} (times count from {start / 1000:.0f} ns)"
            raise Mismatch(message, str(vector), fault[1])


class Scoreboard:
    """Compares the words, writes and replies of the host's design with the model's, in order.

    From now on, a run that differs raises `Mismatch`. The ports are taken after each rising edge of
    `clock`. Keywords give signals their roles, as for `LcdBus`. A linear address is
    `y * stride + x`, and the port's (0, 0) is `origin` in the chip's memory.
    """

    def __init__(
        self,
        host: LcdHost,
        clock: Handle,
        *,
        stride: int | None = None,
        origin: tuple[int, int] = (0, 0),
        **ports: Handle,
    ) -> None:
        if not simulator.is_net(clock) or len(clock) != 1:
            raise Error(f"{clock!r} is no clock; give the signal that the design's ports move on")
        found, host._outputs = LcdBus(host.bus.entity, **ports)._attach(
            lambda design: host._host.watch(design, stride, origin)
        )
        host.log.info("The scoreboard takes %s", found)
        cocotb.start_soon(self._sample(host, RisingEdge(clock)))

    @staticmethod
    async def _sample(host: LcdHost, edge: RisingEdge) -> None:
        while True:
            await edge
            await ReadOnly()
            if host._start is not None:
                host._host.sample(host._clock.now() - host._start, host._read)


def _names(names: Iterable[str]) -> list[str]:
    return [names] if isinstance(names, str) else list(names)
