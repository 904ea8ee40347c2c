"""A simulated LCD panel with a protocol checker.

`Panel` is fed by hand. `panelbench.board` wires it to a MicroPython or CircuitPython driver, and
`panelbench.cocotb` to a design's pins.
"""

from ._native import VERSION, Cause, Error, Finding, Outcome, Panel, Picture, Pin, run

__all__ = ["Cause", "Error", "Finding", "Outcome", "Panel", "Picture", "Pin", "run"]
__version__ = VERSION
