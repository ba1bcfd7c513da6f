import re
import subprocess

import pytest

import kinbench


def test_the_examples_of_the_manual_run(root, tmp_path, monkeypatch, capsys):
    advice = subprocess.run(["kinbench", "init", "python"], check=True, capture_output=True, text=True).stdout
    assert "Run `kinbench verify solver.yaml`" in advice
    monkeypatch.syspath_prepend(tmp_path)
    page, names = (root / "docs/python.md").read_text(), {}
    for block in re.findall(r"```python\n(.*?)```", page, re.DOTALL):
        exec(block, names)
    printed = capsys.readouterr().out
    for line in re.search(r"```text\n(.*?)```", page, re.DOTALL)[1].split("..."):
        assert line.strip() in printed
    assert names["solution"]["temperature"] == pytest.approx([1, 1, 1], rel=1e-3)


def test_the_wheel_has_the_native_engine():
    case = {"model": {"equation": "boltzmann", "dimension": 2}, "method": "spectral-carleman"}
    assert kinbench.evaluate(case, initial={"kind": "bkw"}, engine="native").document["error"]["relativeMax"] < 1e-2
