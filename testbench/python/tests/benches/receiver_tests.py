import cocotb
import pytest
from cocotb.clock import Clock

from panelbench import Error
from panelbench.cocotb import LcdBus, LcdHost, Mismatch, Scoreboard

PIXELS = [{"cmd": 0x3A, "data": b"\x55"}, {"cmd": 0x2C, "data": b"\xf8\x00\x07\xe0"}]


def attach(dut, clock="6MHz", pins=None, **ports):
    cocotb.start_soon(Clock(dut.clk, 40, "ns").start())
    host = LcdHost(LcdBus(dut, **pins or {}), "st7789", clock=clock)
    Scoreboard(host, dut.clk, **ports)
    return host


@cocotb.test()
async def a_wrong_write_is_named_with_its_byte_and_its_traffic(dut):
    host = attach(dut, x=dut.write_y, y="write_x")
    with pytest.raises(Mismatch, match=r"write 2 is wrong .* at \(0, 1\), .* byte 4") as raised:
        await host.play(PIXELS)
    expected, found = raised.value.pictures
    assert expected.pixel(1, 0) == found.pixel(0, 1) == (0, 252, 0)
    with open("failure.yaml", "w") as file:  # noqa: ASYNC230
        file.write(raised.value.vector)
    with pytest.raises(Mismatch, match="failure.yaml: write 2 is wrong"):
        await host.play("failure.yaml")


@cocotb.test()
async def a_bus_that_is_too_fast_loses_words(dut):
    with pytest.raises(Mismatch, match="format-16, seed 5: word 1 is"):
        await attach(dut, "40MHz").play_random(5)


@cocotb.test()
async def a_reply_is_compared(dut):
    with pytest.raises(Mismatch, match="is 00h, and should be 85h"):
        await attach(dut, miso="mirror_x").play([{"cmd": 0xDA, "read": [0x85]}])


@cocotb.test()
async def without_a_reset_pin_there_is_one_run(dut):
    host = attach(dut, pins={"rst": None})
    assert await host.play_random(3, cases=1, features="window") == ["mixed"]


@cocotb.test()
async def bad_input_names_the_cure(dut):
    host = attach(dut)
    for call, message in [
        (host.play_random(skip="warp"), "did you mean `wrap`"),
        (host.play_random(features=["read-id"]), "no port that is watched shows it"),
        (host.play([{"cmd": 256}]), "step 1"),
    ]:
        with pytest.raises(Error, match=message):
            await call
    with pytest.raises(Error, match="no role `strobe`"):
        Scoreboard(host, dut.clk, strobe=dut.word_valid)
