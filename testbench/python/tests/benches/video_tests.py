import cocotb
import pytest
from cocotb.clock import Clock

from panelbench.cocotb import VideoMonitor


@cocotb.test()
async def frames_come_one_after_the_other(dut):
    monitor = VideoMonitor(dut)
    cocotb.start_soon(Clock(dut.clk, 1, "us").start())
    first, second = await monitor.recv(), await monitor.recv()
    assert first.size == (16, 12)
    assert first.pixel(15, 2)[:2] == (0xFF, 0x22)
    assert second.pixel(0, 0)[2] - first.pixel(0, 0)[2] == 0x11
    outcome = monitor.finish()
    outcome.assert_sound()
    assert outcome.video["lines_per_frame"] == 16


@cocotb.test()
async def syncs_that_stand_still_are_told(dut):
    with pytest.raises(TimeoutError, match="syncs stand still"):
        await VideoMonitor(dut).recv(timeout=0.001)
