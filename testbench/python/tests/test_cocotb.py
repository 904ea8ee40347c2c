"""Runs the cocotb tests of `examples` and `benches` in each simulator."""

import signal

import pytest

try:
    from cocotb_tools.runner import get_results, get_runner
except ImportError:
    from cocotb.runner import get_results, get_runner

BOTH = pytest.mark.parametrize("simulator", ["icarus", "verilator"])
CORES, BENCHES = "testbench/tests/cores", "testbench/python/tests/benches"


@pytest.fixture
def simulate(root, tmp_path, monkeypatch):
    """Builds a file whose top has its name, runs a module of tests, and gives their number."""
    for folder in ["examples", "tests/benches"]:
        monkeypatch.syspath_prepend(root / "testbench/python" / folder)
    # These runs are short, so to optimise Verilator's C++ would cost more than it saves.
    # conda-forge's build names a compiler of its own, which need not be installed.
    monkeypatch.setenv("MAKEFLAGS", "OPT_FAST=-O0 OPT_GLOBAL=-O0 CXX=c++ LINK=c++ AR=ar")

    def simulate(simulator, source, tests, case=None, **parameters):
        runner, top = get_runner(simulator), (root / source).stem
        runner.build(
            sources=[root / source],
            hdl_toplevel=top,
            parameters=parameters,
            build_dir=tmp_path,
            timescale=("1ns", "1ps"),
        )
        signal.signal(signal.SIGALRM, lambda *_: pytest.fail("the simulator does not end"))
        signal.alarm(300)
        try:
            count, failed = get_results(runner.test(tests, top, testcase=case, build_dir=tmp_path))
        finally:
            signal.alarm(0)
        assert failed == 0
        return count

    return simulate


@BOTH
def test_a_driver_core(simulate, simulator):
    small = {"CLK_HZ": 50_000, "LAST_COLUMN": 15, "LAST_ROW": 3}
    tests, count = ["cocotb_driver"], 1
    if simulator == "icarus":
        tests, count = [*tests, "colour_bars_tests"], 5
    assert simulate(simulator, "docs/examples/colour_bars.v", tests, **small) == count


@BOTH
def test_a_receiver(simulate, simulator):
    tests = ["cocotb_receiver", "receiver_tests"]
    assert simulate(simulator, "docs/examples/receiver.v", tests) == 6


def test_a_receiver_that_the_bus_clocks(simulate):
    assert simulate("icarus", f"{BENCHES}/small_receiver.v", "small_receiver_tests") == 2


@pytest.mark.parametrize("two_way", [0, 1])
def test_serial_replies_and_te(simulate, two_way):
    assert simulate("icarus", f"{CORES}/asks.v", "reply_tests", "serial", TWO_WAY=two_way) == 1


def test_parallel_replies(simulate):
    assert simulate("icarus", f"{CORES}/asks_parallel.v", "reply_tests", "parallel") == 1


def test_video(simulate):
    assert simulate("icarus", f"{BENCHES}/small_video.v", "video_tests") == 2
