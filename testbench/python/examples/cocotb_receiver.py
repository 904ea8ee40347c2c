import cocotb
from cocotb.clock import Clock

from panelbench.cocotb import LcdHost, Scoreboard


@cocotb.test()
async def the_receiver_writes_what_an_st7789_would(dut):
    cocotb.start_soon(Clock(dut.clk, 40, "ns").start())
    host = LcdHost(dut, "st7789", clock="6MHz")
    Scoreboard(host, dut.clk)
    await host.play([{"cmd": 0x3A, "data": [0x55]}, {"cmd": 0x2C, "data": [0xF8, 0x00]}])
    await host.play_random(seed=1, cases=1, features=["format-16", "window", "wrap"])
