"""Displays for cocotb 1.9 and 2.

panel = LcdPanel(dut, "st7789-240x240", reset=dut.rst)
picture = await panel.recv()
panel.finish().assert_sound()
"""

from .bus import LcdBus
from .host import LcdHost, Mismatch, Scoreboard
from .sinks import LcdPanel, VideoMonitor

__all__ = ["LcdBus", "LcdHost", "LcdPanel", "Mismatch", "Scoreboard", "VideoMonitor"]
