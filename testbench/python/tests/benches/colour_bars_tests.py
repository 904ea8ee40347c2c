import cocotb
import pytest
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles, ReadOnly

from panelbench import Error
from panelbench.cocotb import LcdBus, LcdPanel


async def start(dut):
    cocotb.start_soon(Clock(dut.clk, 20, "us").start())
    dut.rst.value = 1
    await ClockCycles(dut.clk, 2)
    dut.rst.value = 0


@cocotb.test()
async def a_later_test_gets_a_new_panel_and_its_findings(dut):
    await start(dut)
    await ReadOnly()
    panel = LcdPanel(LcdBus.from_prefix(dut, "lcd"), "st7789-135x240")
    assert (await panel.recv(quiet=0.002)).size == (135, 240)
    assert panel.picture("gram").pixel(15, 3) == (255, 255, 255)
    assert panel.finish().raised("outside-glass")


@cocotb.test()
async def a_pin_that_is_named_wrongly_is_diagnosed(dut):
    panel = LcdPanel(LcdBus(dut, dc="~lcd_dc", sck=dut.lcd_sck), "st7789", reset="rst")
    await start(dut)
    with pytest.raises(TimeoutError, match="dc=~colour_bars.lcd_dc"):
        await panel.recv(timeout=0.2)
    assert panel.finish().diagnosis[0].name == "dc-inverted"


@cocotb.test()
async def a_design_with_no_clock_is_told(dut):
    with pytest.raises(TimeoutError, match="after 0.001 s the design has sent no word"):
        await LcdPanel(dut, "st7789").recv(timeout=0.001)


@cocotb.test()
async def bad_input_names_the_cure(dut):
    for call, message in [
        (lambda: LcdPanel(dut), "no panel is named"),
        (lambda: LcdPanel(dut.clk, "st7789"), "is no module"),
        (lambda: LcdBus.from_prefix(dut, "tft"), "no signal whose name begins with 'tft'"),
        (lambda: LcdPanel(LcdBus(dut, dc="rs"), "st7789"), "`rs`"),
        (lambda: LcdPanel(LcdBus(dut, te="x"), "st7789"), "no signal of width 1"),
    ]:
        with pytest.raises(Error, match=message):
            call()
