"""One cocotb test with the attached panel, and with the exported RTL in its place.

python testbench/python/benches/attached.py PANELBENCH [icarus | verilator]

PANELBENCH is the program, which exports the RTL. `docs/speed.md` gives the method.
"""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import cocotb
from cocotb.triggers import Timer
from cocotb_tools.runner import get_runner

from panelbench.cocotb import LcdPanel

HERE = Path(__file__).resolve().parent
EXAMPLES = HERE.parents[2] / "docs/examples"
# The bus is busy for the last 16 ms of the first. The second holds a whole frame.
PHASES_MS = {"drawing": 19, "scanning": 36}
# The corners of the bars, as the chip drives them after INVON: six bits each.
CORNERS = {(0, 0): (1, 63, 63), (79, 59): (0, 0, 0)}


@cocotb.test()
async def draw(dut: Any) -> None:
    seconds, start = {}, time.process_time()
    panel = None if int(dut.WITH_RTL.value) else LcdPanel(dut, "st7789", reset=dut.rst)
    for phase, length in PHASES_MS.items():
        await Timer(length, "ms")
        # The attached panel scans only when it is asked for something.
        screen = panel and panel.picture("gram" if phase == "drawing" else "screen")
        seconds[phase], start = time.process_time() - start, time.process_time()
    for (x, y), colour in CORNERS.items():
        if screen:
            assert tuple(level >> 2 for level in screen.pixel(x, y)) == colour
        else:
            word = int(dut.rtl.panel.screen[y * 240 + x].value)
            assert (word >> 12, word >> 6 & 63, word & 63) == colour
    Path("seconds.json").write_text(json.dumps(seconds))


def measure(program: str, simulator: str, with_rtl: bool) -> dict[str, float]:
    with tempfile.TemporaryDirectory() as name:
        folder, runner = Path(name), get_runner(simulator)
        subprocess.run(
            [program, "export", "st7789", "--out", name], check=True, capture_output=True
        )
        runner.build(
            sources=[
                HERE / "bench.v",
                EXAMPLES / "colour_bars.v",
                folder / "sim/st7789_panel.v",
                *folder.glob("*.v"),
            ],
            hdl_toplevel="bench",
            parameters={"WITH_RTL": int(with_rtl)},
            build_args=["--timing", "-Wno-fatal"] if simulator == "verilator" else [],
            build_dir=folder,
            timescale=("1ns", "1ps"),
        )
        runner.test("attached", "bench", build_dir=folder)
        seconds: dict[str, float] = json.loads((folder / "seconds.json").read_text())
    return {**seconds, "whole": sum(seconds.values())}


def main(program: str, simulator: str = "icarus") -> None:
    attached, rtl = (measure(program, simulator, with_rtl) for with_rtl in (False, True))
    print(f"processor seconds in {simulator}")
    for phase, ours in attached.items():
        print(
            f"{phase:9} attached {ours:6.2f}  RTL {rtl[phase]:6.2f}  {rtl[phase] / ours:5.1f} times"
        )


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    main(*sys.argv[1:])
