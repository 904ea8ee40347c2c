"""These cores write what they have read as a pixel."""

import cocotb
from cocotb.clock import Clock
from cocotb.triggers import Timer

from panelbench.cocotb import LcdBus, LcdPanel


async def first_pixel(dut, chip, milliseconds, **pins):
    panel = LcdPanel(LcdBus(dut, **pins), chip)
    cocotb.start_soon(Clock(dut.clk_1mhz, 10, "us").start())
    await Timer(milliseconds, "ms")
    return panel.picture("gram").pixel(0, 0)


@cocotb.test()
async def serial(dut):
    pins = {"miso": dut.lcd_sda} if int(dut.TWO_WAY.value) else {}
    pixel = await first_pixel(dut, "st7789", 60, **pins)
    assert [level >> 2 for level in pixel] == [0x21, 0x21, 0x14]


@cocotb.test()
async def parallel(dut):
    red, green, blue = await first_pixel(dut, "ili9335", 1)
    assert red >> 3 << 11 | green >> 2 << 5 | blue >> 3 == 0x9335
