import cocotb
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles

from panelbench.cocotb import LcdPanel


@cocotb.test()
async def the_core_draws_four_bars(dut):
    glass = {"width": int(dut.LAST_COLUMN.value) + 1, "height": int(dut.LAST_ROW.value) + 1}
    panel = LcdPanel(dut, "st7789-240x240", glass=glass, reset=dut.rst)
    cocotb.start_soon(Clock(dut.clk, 2 * (500_000_000 // int(dut.CLK_HZ.value)), "ns").start())
    dut.rst.value = 1
    await ClockCycles(dut.clk, 2)
    dut.rst.value = 0

    picture = await panel.recv()
    bars = [picture.pixel(picture.width * bar // 4, 0) for bar in range(4)]
    assert bars == [(251, 0, 0), (4, 255, 4), (0, 0, 251), (255, 255, 255)]
    panel.finish().assert_sound()
