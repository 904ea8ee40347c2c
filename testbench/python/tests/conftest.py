import os
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[3]


@pytest.fixture
def root():
    return ROOT


@pytest.fixture
def built():
    """Finds what `cargo test --workspace` has built."""
    return (Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "debug").joinpath
