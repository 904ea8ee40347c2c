import array
import json
import runpy

import numpy
import pytest

import panelbench
from panelbench import Error, Panel, Picture


def test_the_manuals_example_draws_a_red_screen(root, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    runpy.run_path(root / "testbench/python/examples/first_picture.py")
    assert capsys.readouterr().out == "sound []\n"
    assert Picture.load("glass.png").to_bytes() == bytes([251, 0, 0]) * 135 * 240


@pytest.mark.parametrize(
    ("page", "example"),
    [
        ("python", "first_picture"),
        ("python", "test_adafruit"),
        ("cocotb", "cocotb_driver"),
        ("cocotb", "cocotb_receiver"),
    ],
)
def test_the_manual_shows_the_examples_as_they_are(root, page, example):
    text = (root / f"testbench/python/examples/{example}.py").read_text()
    assert text in (root / f"docs/{page}.md").read_text()


def test_a_picture_goes_to_pillow_and_numpy_row_by_row():
    panel = Panel("st7735", memory=(128, 160))
    panel.command(0x2C, [0, 0, 0, 0xFC, 0, 0])
    picture = panel.picture("gram")
    assert picture.size == picture.to_pil().size == (128, 160)
    assert picture.to_numpy().shape == (160, 128, 3)
    assert picture.pixel(1, 0) == picture.to_pil().getpixel((1, 0)) == (255, 0, 0)
    assert picture.to_numpy()[0, 1].tolist() == [255, 0, 0]


@pytest.mark.parametrize(
    "kind", [bytes, bytearray, list, iter, memoryview, lambda it: numpy.frombuffer(it, "uint8")]
)
def test_data_is_any_kind_of_bytes(kind):
    panel = Panel("st7789")
    panel.command(0x36, kind(b"\x60"))
    assert panel.read(0x0B, 1) == b"\x60"


def test_pins_move_by_hand_on_the_parallel_bus():
    panel = Panel("st7789", bus="i8080")
    panel.set_pins(cs=0, dc=0, wr=0, data=0xDA)
    panel.set_pins(2e-6, wr=1)
    for level in (0, 1, 0):
        panel.set_pins(1e-6, dc=1, rd=level)
    assert sum(panel.outputs[f"d{bit}"] << bit for bit in range(8)) == 0x85


def test_te_comes_once_a_frame():
    panel = Panel("st7789")
    panel.command(0x11)
    panel.command(0x35, [0])
    panel.wait_for_te()
    first = panel.elapsed
    panel.wait_for_te()
    assert panel.outputs == {"te": True}
    assert 1 / 65 < panel.elapsed - first < 1 / 55


def test_a_fault_of_the_wires_is_diagnosed_and_may_be_allowed(tmp_path):
    def finish(**more):
        panel = Panel("st7789-240x320-tn", spi_mode=1)
        for code, data in [(0x11, ""), (0x3A, "55"), (0x2A, "000000EF"), (0x2B, "0000013F")]:
            panel.command(code, bytes.fromhex(data))
        panel.command(0x29)
        return panel.finish(**more)

    outcome = finish()
    assert outcome.diagnosis[0].name == "spi-mode" and outcome.raised("spi-mode")
    with pytest.raises(AssertionError, match=r"\[spi-mode\]"):
        outcome.assert_sound()
    outcome.save_report(tmp_path / "report.html")
    assert "spi-mode" in (tmp_path / "report.html").read_text()
    assert json.loads(outcome.json())["traffic"] == outcome.traffic == "doubtful"
    assert not finish(allow="spi-mode").raised("spi-mode")


def test_a_vector_that_fails_is_not_sound(tmp_path):
    vector = tmp_path / "case.yaml"
    vector.write_text("{device: st7789, bus: spi8, steps: [{cmd: 0xDA, read: [0x12]}]}")
    outcome = panelbench.run(vector)
    assert outcome.failures == ["step 1: value 1 read from DAh is 85h and should be 12h"]
    assert Panel.from_vector(vector).finish().failures == outcome.failures


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda _: Panel(), "no panel is named; give a module"),
        (lambda _: Panel("st7789-135x241"), "did you mean `st7789-135x240`"),
        (lambda _: Panel("st7789", clok=1), "did you mean `clock`"),
        (lambda _: Panel("st7789", clock=40), "40Hz is outside the limits; use 1kHz"),
        (lambda _: Panel("st7789", bus="spi16"), "has no spi16 bus"),
        (lambda _: panelbench.run("missing.yaml"), "missing.yaml"),
        (lambda it: it.command(256), "the command is 256; give a whole number from 0 to 255"),
        (lambda it: it.command(0x3A, 0x55), "the data is of type int; give bytes"),
        (lambda it: it.data("55"), "the data is of type str"),
        (lambda it: it.data([0xF800]), "a byte of the data is 63488"),
        (lambda it: it.data(array.array("H", [1])), "the items have 2 bytes"),
        (lambda it: it.read(4, -1), "the count is -1"),
        (lambda it: it.wait(-1), "is no time"),
        (lambda it: it.wait(float("nan")), "is no time"),
        (lambda it: it.wait(1e9), "check its unit"),
        (lambda it: it.set_pins(cs=2), "cs is 2"),
        (lambda it: it.set_pins(data=1), "spi8"),
        (lambda it: it.configure(1e6, 4), "unknown SPI mode"),
        (lambda it: it.picture("glas"), "did you mean `glass`"),
        (lambda it: it.picture("glass"), "it takes a module"),
        (lambda it: it.picture("gram").pixel(-1, 0), "outside the picture, which is 240 x 320"),
        (lambda it: it.picture("gram").save("driver.py"), "end it in .png"),
        (lambda it: it.finish(allow=["tearin"]), "did you mean `tearing`"),
        (lambda it: it.finish().save_report("driver.py"), "end it in .html"),
        (lambda it: (it.finish(), it.reset()), "the panel has finished"),
    ],
)
def test_bad_input_names_the_cause_and_the_cure(call, message):
    with pytest.raises(Error) as raised:
        call(Panel("st7789"))
    assert message in str(raised.value)
