from panelbench import Panel
from panelbench.board import Board


def test_adafruits_driver_draws_a_red_square():
    panel = Panel("st7789-240x240")
    with Board(panel, cs="CE0", dc="D25", rst="D24"):
        import board
        from adafruit_rgb_display import color565, st7789
        from digitalio import DigitalInOut

        dc, cs, rst = map(DigitalInOut, [board.D25, board.CE0, board.D24])
        display = st7789.ST7789(board.SPI(), dc, cs, rst, height=240, y_offset=80)
        display.fill(color565(0, 0, 0))
        display.fill_rectangle(0, 0, 100, 100, color565(255, 0, 0))

    glass = panel.finish().picture("glass")  # this driver turns the picture by 180 degrees
    assert [glass.pixel(at, at) for at in (139, 140, 239)] == [(0, 0, 0), (251, 0, 0), (251, 0, 0)]
