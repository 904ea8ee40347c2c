"""cocotbext-axi drives the exported driver's AXI port. Run it in the folder that has `driver.v`."""

import random
from pathlib import Path

import cocotb
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles, RisingEdge
from cocotb_tools.check_results import get_results
from cocotb_tools.runner import get_runner
from cocotbext.axi import AxiStreamBus, AxiStreamFrame, AxiStreamSource

WIDTH, HEIGHT = 6, 3
RAMWR = 0x2C


async def listen(dut, frames):
    """Collects the pixels that follow each RAMWR on the SPI pins."""
    command, bits = None, ""
    while True:
        await RisingEdge(dut.lcd_sck)
        bits += str(dut.lcd_mosi.value)
        if dut.lcd_dc.value == 0 and len(bits) == 8:
            command, bits = int(bits, 2), ""
            if command == RAMWR:
                frames.append([])
        elif len(bits) == (16 if command == RAMWR else 8):
            if command == RAMWR:
                frames[-1].append(int(bits, 2))
            bits = ""


@cocotb.test(timeout_time=5, timeout_unit="sec")
async def frames_arrive_whole_in_spite_of_pauses_and_faulty_lines(dut):
    dice = random.Random(1)
    for port in (dut.reset_n, dut.use_stream, dut.window_valid):
        port.value = 1
    dut.window_left.value, dut.window_right.value = 10, 10 + WIDTH - 1
    dut.window_top.value, dut.window_bottom.value = 20, 20 + HEIGHT - 1
    source = AxiStreamSource(AxiStreamBus.from_prefix(dut, "s_axis"), dut.clock, byte_size=16)
    source.set_pause_generator(iter(lambda: dice.random() < 0.9, None))
    Clock(dut.clock, 100, "us").start(start_high=False)
    frames, wanted = [], []
    cocotb.start_soon(listen(dut, frames))

    # The end of a frame that began before the driver did.
    await source.send(AxiStreamFrame([1, 2, 3], tuser=0))
    for lengths in ([6, 6, 6], [2, 6, 1], [9, 6, 7], [6], [6, 6, 6, 6], [6, 6, 6]):
        lines = [[dice.randrange(1, 1 << 16) for _ in range(length)] for length in lengths]
        for row, line in enumerate(lines):
            await source.send(AxiStreamFrame(line, tuser=[int(row == 0), 0]))
        wanted.append([pixel for line in lines[:HEIGHT] for pixel in (line + [0] * WIDTH)[:WIDTH]])
    await source.wait()
    await ClockCycles(dut.clock, 200)
    assert frames == wanted


if __name__ == "__main__":
    runner = get_runner("icarus")
    runner.build(sources=["driver.v"], hdl_toplevel="driver", timescale=("1us", "1us"))
    results = runner.test(test_module=Path(__file__).stem, hdl_toplevel="driver")
    assert get_results(results) == (1, 0)
