import array
import builtins
import sys
import threading
import time

import pytest

from panelbench import Error, Panel
from panelbench.board import Board


def micropython_driver(spi, dc, rst, cs=lambda level: None):
    """Draws a red pixel and a green one, and gives the chip's first ID."""
    from utime import sleep_ms

    def command(code, data=b""):
        cs(1), cs(0), dc.off()
        spi.write(bytes([code]))
        dc.on()
        spi.write(data)

    rst(0), sleep_ms(1), rst(1), sleep_ms(120)
    command(0x11), time.sleep(0.12)
    command(0x3A, b"\x55")
    command(0x2C, array.array("H", [0x00F8, 0xE007]))
    command(0xDA)
    return spi.read(1)


@pytest.mark.parametrize("has_select", [True, False])
def test_a_micropython_driver_draws_and_reads(has_select):
    panel = Panel("st7789")
    with Board(panel, dc=16, rst=20):
        from machine import PWM, SPI, Pin

        PWM(Pin(13)).duty_u16(30_000)
        spi = SPI(0, baudrate=4_000_000, polarity=1, phase=1, sck=Pin(18), mosi=Pin(19))
        select = [Pin("cs", Pin.OUT, value=1)] if has_select else []
        assert micropython_driver(spi, Pin(16, Pin.OUT), Pin(20, Pin.OUT), *select) == b"\x85"
    assert 0.241 < panel.elapsed < 0.242
    assert not panel.findings
    gram = panel.picture("gram")
    assert [gram.pixel(x, 0) for x in range(3)] == [(251, 0, 0), (4, 255, 4), (0, 0, 0)]


@pytest.mark.parametrize(
    ("settings", "raised"), [({"phase": 1}, "spi-mode"), ({"baudrate": 200e6}, "clock-too-fast")]
)
def test_the_settings_of_spi_reach_the_wires(settings, raised):
    panel = Panel("st7789")
    with Board(panel):
        from machine import SPI, Pin

        micropython_driver(SPI(0, **settings), *(Pin(it, Pin.OUT) for it in ["dc", "rst", "cs"]))
    assert panel.finish().raised(raised)


def test_the_low_bit_may_go_first():
    with Board(Panel("st7789")):
        from machine import Pin, SoftSPI

        Pin("dc", Pin.OUT, value=0)
        buffer = bytearray([0x5B, 0])
        SoftSPI(firstbit=SoftSPI.LSB).write_readinto(buffer, buffer)
    assert buffer == b"\x00\xa1"


def test_a_circuitpython_driver_reads_into_a_part_of_its_buffer_and_polls_te():
    panel = Panel("st7789")
    panel.command(0x11)
    panel.command(0x35, [0])
    with Board(panel, te="GP3"):
        import board
        import busio
        from digitalio import DigitalInOut, Direction

        te, dc, buffer = DigitalInOut(board.GP3), DigitalInOut(board.TFT_DC), bytearray(b"-\xda--")
        dc.direction = Direction.OUTPUT
        with busio.SPI(board.SCK, MOSI=board.MOSI) as spi:
            with pytest.raises(RuntimeError, match="try_lock"):
                spi.write(buffer)
            assert spi.try_lock() and not spi.try_lock()
            spi.write(buffer, start=1, end=2)
            spi.readinto(buffer, start=2, end=3)
        while not te.value:
            pass
    assert buffer == b"-\xda\x85-" and panel.outputs["te"]


def test_viper_pointers_cut_what_they_store():
    buffer = bytearray(5)
    with Board(Panel("st7789")):
        builtins.micropython.viper(builtins.ptr16)(buffer)[builtins.const(1)] = 0x12345
    assert buffer == b"\x00\x00\x45\x23\x00"


def test_time_is_simulated_only_inside_and_only_on_this_thread():
    panel, sleep = Panel("st7789"), time.sleep
    with Board(panel):
        start = time.ticks_ms()
        while time.ticks_diff(time.ticks_ms(), start) < 5:
            pass
        other = threading.Thread(target=time.sleep, args=[0.01])
        other.start(), other.join()
    assert 0.005 <= panel.elapsed < 0.006
    assert time.sleep is sleep and not hasattr(time, "sleep_ms") and "machine" not in sys.modules


def test_a_board_that_is_not_wired_says_so():
    with Board(Panel("st7789")):
        from machine import SPI, Pin

        Pin(16), Pin(17)
        with pytest.raises(Error, match=r"none of its pins \(16, 17\) is the panel's D/C"):
            SPI(0).write(b"\x11")
    with pytest.raises(Error, match="inside `with Board"):
        Pin(16)
    with pytest.raises(Error, match="unknown pin `bl`"):
        Board(Panel("st7789"), bl=1)
    with pytest.raises(Error, match="two wires are on one pin"):
        Board(Panel("st7789"), dc=1, cs=1)
