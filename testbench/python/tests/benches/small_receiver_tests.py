import cocotb
import pytest
from cocotb.triggers import ReadOnly, RisingEdge

from panelbench.cocotb import LcdHost, Mismatch, Scoreboard


@cocotb.test()
async def the_strobe_gets_its_first_level_after_the_other_pins(dut):
    playing = cocotb.start_soon(LcdHost(dut, "st7789").play([]))
    await RisingEdge(dut.cs_n)
    await ReadOnly()
    assert str(dut.scl.value).lower() == "z"
    await playing
    assert dut.scl.value == 0


@cocotb.test()
async def it_passes_what_it_has_and_fails_what_it_lacks(dut):
    host = LcdHost(dut, "st7789")
    Scoreboard(host, dut.scl, miso=dut.sda)
    pixels = {"cmd": 0x2C, "data": [0x12, 0x34, 0x56], "repeat": 162}
    await host.play([{"cmd": 0x3A, "data": [0x55]}, {"cmd": 0xDA, "read": [0x85]}, pixels])
    with pytest.raises(Mismatch, match="it is not driven, and should be 85h"):
        await host.play([{"cmd": 0xDB, "read": [0x85]}])
    with pytest.raises(Mismatch, match="write 1 is wrong"):
        await host.play([{"cmd": 0x3A, "data": [0x55]}, {"cmd": 0x36, "data": [0x40]}, pixels])
