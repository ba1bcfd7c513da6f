import os
import runpy
import subprocess
import time
import uuid
from pathlib import Path
from types import SimpleNamespace

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture
def root():
    return ROOT


@pytest.fixture
def starter():
    """The functions of the stepper in examples/: prepare, collide and advance."""
    return SimpleNamespace(**runpy.run_path(str(ROOT / "examples/numpy-stepper/solver.py")))


@pytest.fixture(autouse=True)
def started(tmp_path, monkeypatch):
    """Lists the processes that descend from this test, by a mark in their environment. None may outlive it."""
    mark = uuid.uuid4().hex
    monkeypatch.setenv("KINBENCH_TEST_MARK", mark)
    monkeypatch.setenv("KINBENCH_CACHE", str(tmp_path.parent / "cache"))
    monkeypatch.chdir(tmp_path)

    def listed(patience=0):
        deadline = time.monotonic() + patience
        while True:
            unmarked = {"PATH": os.environ["PATH"]}
            lines = subprocess.run(["ps", "axeww"], capture_output=True, env=unmarked).stdout.splitlines()
            marked = [line[:200] for line in lines if mark.encode() in line]
            if not marked or time.monotonic() >= deadline:
                return marked
            time.sleep(0.1)

    yield listed
    assert listed() == []
