"""The traffic of docs/examples/bars.yaml, from Python, the command line and C.

The C crate's own tests compare it with Rust.
"""

import ctypes
import json
import subprocess

import pytest

from panelbench import Panel, Picture

VIEWS = ["gram", "screen", "glass"]
CALLS = [
    ("wait", 0.001),
    ("reset",),
    ("wait", 0.12),
    ("command", 0x11, b""),
    ("wait", 0.12),
    ("command", 0x3A, b"\x55"),
    ("command", 0x29, b""),
    ("command", 0x2A, b"\x00\x00\x00\x86"),
    ("command", 0x2B, b"\x00\x00\x00\xef"),
    ("command", 0x2C, b"\xf8\x00" * 10800),
    ("data", b"\x07\xe0" * 10800),
    ("data", b"\x00\x1f" * 10800),
]


@pytest.fixture(scope="module")
def outcome():
    panel = Panel("st7789-135x240", clock=4e6)
    for name, *arguments in CALLS:
        getattr(panel, name)(*arguments)
    outcome = panel.finish()
    assert outcome.raised("outside-glass") and outcome.raised("inversion-mismatch")
    return outcome


def test_the_command_line_agrees(outcome, root, built, tmp_path):
    words = [built("panelbench"), "run", root / "docs/examples/bars.yaml"]
    subprocess.run(words, cwd=tmp_path, check=True, timeout=120)
    ours, theirs = map(
        json.loads, [outcome.json(), (tmp_path / "out/bars/report.json").read_text()]
    )
    for key in ["findings", "diagnosis", "traffic"]:
        assert ours[key] == theirs[key]
    for view in VIEWS:
        assert outcome.picture(view) == Picture.load(tmp_path / f"out/bars/{view}.png")


def test_c_agrees(outcome, built):
    library, panel = ctypes.CDLL(built("deps/libpanelbench_c.so")), ctypes.c_void_p()
    assert library.panelbench_open(b"st7789-135x240 clock=4MHz", ctypes.byref(panel)) == 0

    def call(name, *arguments):
        assert getattr(library, f"panelbench_{name}")(panel, *arguments) == 0

    for name, *arguments in CALLS:
        if name == "wait":
            arguments = [ctypes.c_longlong(round(arguments[0] * 1e9))]
        elif arguments:
            arguments.append(ctypes.c_size_t(len(arguments[-1])))
        call(name, *arguments)
    call("finish")
    text, side = ctypes.c_char_p(), ctypes.byref(ctypes.c_int())
    call("text", b"json", ctypes.byref(text))
    assert text.value.decode() == outcome.json()
    for view in VIEWS:
        wanted = outcome.picture(view).to_bytes()
        found = ctypes.create_string_buffer(len(wanted))
        call("picture", view.encode(), side, side)
        call("pixels", found, ctypes.c_size_t(len(wanted)))
        assert found.raw == wanted
