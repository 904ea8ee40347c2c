"""CircuitPython's `board`. It has a pin of every name in capitals."""

from . import busio


def SPI() -> busio.SPI:
    return busio.SPI("SCK")


def __getattr__(name: str) -> str:
    if not name.isupper():
        raise AttributeError(f"the board has no {name!r}; a pin's name is in capitals")
    return name
