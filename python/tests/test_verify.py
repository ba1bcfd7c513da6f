import functools
import json
import runpy
import subprocess
import sys
import time
import traceback
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import kinbench

MODEL = {"equation": "boltzmann", "dimension": 2}
GRID = {"points": [32, 48], "halfWidth": 10, "centring": "cell"}
ONE_JOB = {"model": MODEL, "grid": GRID, "name": "mine", "only": "convergence/mine/maxwell-2d/mixture", "workers": 1}


def test_a_wrong_factor_fails_and_is_named(starter, tmp_path):
    sizes, factor = [], 1.15

    def prepare(grid, model):
        sizes.append(grid["points"])
        return starter.prepare(model, grid)

    name = "<b>$mine$"
    settings = {**ONE_JOB, "name": name, "only": f"convergence/{name}/maxwell-2d/mixture", "out": "report"}
    verdict = kinbench.verify(lambda f, tables: factor * starter.collide(f, tables), prepare=prepare, **settings)

    assert (bool(verdict), verdict.status, sizes) == (False, "fail", [32, 48])
    assert "constant factor 1.15" in verdict.problems[0]["reason"]
    assert f'pass only="{settings["only"]}"' in verdict.text
    with pytest.raises(AssertionError, match=r"1 check failed.*constant factor 1\.15"):
        assert verdict
    with pytest.raises(AssertionError) as raised:
        verdict.assert_passed()
    assert str(raised.value) == str(verdict)
    page = verdict._repr_html_()
    assert "constant factor 1.15" in page and "data:image/svg+xml" in page and "<b>" not in page
    assert json.loads((tmp_path / "report/results.json").read_text()) == verdict.results


def test_a_stepper_that_works_in_place_shows_its_order(starter):
    def heun(f, weights, step):
        rate = starter.collide(f, weights)
        f += step / 2 * (rate + starter.collide(f + step * rate, weights))
        return f

    declared = {"offers": "advance", "steps": np.array([0.4, 0.2, 0.1]), "promises": {"time": 2}}
    verdict = kinbench.verify(heun, prepare=starter.prepare, model=MODEL, grid=GRID, workers=1, **declared)
    verdict.assert_passed()
    [order] = [row["value"] for row in verdict.measurements if row["id"].endswith("/time")]
    assert order == pytest.approx(2, abs=0.2)


def test_a_flow_code_gets_a_case_and_gives_columns(root):
    solve = runpy.run_path(str(root / "examples/bgk-slab/solver.py"))["solve"]
    model = {"equation": "bgk", "dimension": 3, "frequency": 1}
    kinbench.verify(solve, offers="flow", model=model, benchmarks=["couette"], cells=[32, 64]).assert_passed()


def test_an_exception_comes_back_with_its_traceback(started):
    problem, meanwhile = ZeroDivisionError("mine"), []

    def deep_inside(f):
        meanwhile.extend(started())
        raise problem

    with pytest.raises(ZeroDivisionError) as raised:
        kinbench.verify(deep_inside, **ONE_JOB)
    assert raised.value is problem
    assert traceback.extract_tb(raised.tb)[-1].name == "deep_inside"
    assert meanwhile != [] and started() == []


def hang(f):
    while True:
        try:
            time.sleep(1000)
        except Exception:
            pass


def test_a_function_that_hangs_is_stopped():
    verdict = kinbench.verify(hang, time_limit=1, **ONE_JOB)
    assert (bool(verdict), verdict.status) == (False, "incomplete")
    assert "timed out after 1 s" in verdict.problems[0]["reason"]
    assert "pass time_limit" in verdict.text


def test_a_wrong_answer_is_a_crash_row_in_any_thread():
    def forgetful(f):
        return None if len(f) == 32 else f[1:]

    with ThreadPoolExecutor() as pool:
        verdict = pool.submit(kinbench.verify, forgetful, **{**ONE_JOB, "only": "convergence/mine"}).result()
    assert {row["status"] for row in verdict.problems} == {"crash"}
    assert "forgetful must return an array of the shape (32, 32), not None" in verdict.text


def test_a_python_that_is_killed_leaves_nothing(started, tmp_path):
    script = f"import kinbench, os; kinbench.verify(lambda f: os.kill(os.getpid(), 9), **{ONE_JOB})"
    assert (
        subprocess.run([sys.executable, "-c", f"import os; os.environ['TMPDIR'] = '{tmp_path}'; {script}"]).returncode
        == -9
    )
    assert started(patience=30) == []


@pytest.mark.parametrize("centring", ["node", "cell", "closed"])
def test_axes_are_the_nodes_of_the_command(centring):
    grid = {"points": 17, "halfWidth": [4, 5], "centre": [0.5, 0], "centring": centring}
    case = {"model": MODEL, "initial": {"kind": "bkw"}, "method": "spectral-general", "grid": grid}
    with pytest.warns(kinbench.KinbenchWarning):
        nodes = kinbench.evaluate(case, accuracy=False).nodes

    class Seen(Exception):
        pass

    def look(f, axes, model):
        assert model == "my own"
        raise Seen(np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1))

    with pytest.raises(Seen) as raised:
        kinbench.verify(functools.partial(look, model="my own"), **{**ONE_JOB, "grid": grid})
    np.testing.assert_allclose(raised.value.args[0], nodes, atol=1e-14)


@pytest.mark.parametrize(
    ("solver", "changes", "message"),
    [
        (lambda f: f, {"grid": {"points": 32, "half_width": 10}}, "halfWidth"),
        (lambda f: f, {"model": {**MODEL, "gamma": np.nan}}, "model.gamma: nan"),
        (lambda f, dt: f, {}, "its parameter dt. It can give: model, grid, axes"),
        (lambda f, dt=0.1: f, {"offers": "advance", "steps": [0.2, 0.1]}, "called step"),
        (Path("solver.yaml"), {}, "A solver file declares itself"),
    ],
)
def test_bad_input_is_named(solver, changes, message):
    with pytest.raises(kinbench.InputError, match=message):
        kinbench.verify(solver, **{**ONE_JOB, **changes})
