"""Drives bench.v with the pin changes in job.json, as a cocotb test does, and times that.

cocotb.rs writes both files into the working folder, and reads result.json from it.
"""

import json
import time
from functools import reduce
from pathlib import Path
from typing import Any, TypedDict

import cocotb
from cocotb.handle import HierarchyObject
from cocotb.triggers import Timer
from cocotb_tools.runner import get_runner


class Job(TypedDict):
    """Signals go by their hierarchical names, and a change names its input by number."""

    top: str
    inputs: list[tuple[str, int]]
    registers: list[tuple[str, int]]
    probes: list[str]
    changes: list[tuple[int, int]]


def read_job() -> Job:
    job: Job = json.loads(Path("job.json").read_text())
    return job


def find(top: HierarchyObject, name: str) -> Any:  # noqa: ANN401
    return reduce(getattr, name.split("."), top)


@cocotb.test()
async def replay(top: HierarchyObject) -> None:
    job = read_job()
    moment = Timer(1, "step")
    # The first level of a clock may count as an edge, so the registers are then put back.
    for levels in (job["inputs"], job["registers"], job["registers"]):
        for name, level in levels:
            find(top, name).value = level
        await moment
    inputs = [find(top, name) for name, _ in job["inputs"]]
    masks = [(1 << len(pin)) - 1 for pin in inputs]

    start = time.process_time()
    for number, level in job["changes"]:
        inputs[number].value = level & masks[number]
        await moment
    seconds = time.process_time() - start

    values = [int(find(top, name).value) for name in job["probes"]]
    Path("result.json").write_text(json.dumps([seconds, values]))


if __name__ == "__main__":
    top_name = read_job()["top"]
    runner = get_runner("icarus")
    runner.build(sources=["bench.v"], hdl_toplevel=top_name, build_dir=".")
    runner.test(test_module=Path(__file__).stem, hdl_toplevel=top_name, build_dir=".")
