import os
import subprocess
import sys

import numpy as np
import pytest

import kinbench

MODEL = {"equation": "boltzmann", "dimension": 2}
GRID = {"points": 64, "halfWidth": 12, "centring": "cell"}
CASE = {"model": MODEL, "grid": GRID, "method": "spectral-carleman"}

V = np.linspace(-12, 12, 129)[1::2]
VX, VY = np.meshgrid(V, V, indexing="ij")
# A Gaussian with the temperatures 1.2 and 0.8. For Maxwell molecules their difference decays like exp(-t / 2).
F = np.exp(-(VX**2) / 2.4 - VY**2 / 1.6) / (2 * np.pi * np.sqrt(0.96))


def stress(f):
    return np.sum((VX**2 - VY**2) * f) * (V[1] - V[0]) ** 2


def test_solve_takes_and_gives_arrays():
    with pytest.warns(kinbench.KinbenchWarning, match="accuracy-unknown") as caught:
        solution = kinbench.solve(CASE, initial=np.asfortranarray(F), time={"end": 1, "samples": np.array([0.5])})
    assert caught[0].filename == __file__
    expected = 0.4 * np.exp(-np.array([0, 0.5, 1]) / 2)
    assert solution.times.tolist() == [0, 0.5, 1]
    assert [stress(f) for f in solution.f] == pytest.approx(expected, rel=1e-3)
    assert solution["secondMoment"][:, 0, 0] == pytest.approx(1 + expected / 2, rel=1e-3)
    np.testing.assert_allclose(solution.nodes[-1][..., 0], VX, atol=1e-14)
    with pytest.raises(KeyError, match="temperature"):
        solution["heat"]


def test_evaluate_finds_a_file_from_the_working_folder():
    np.save("mine.npy", F)
    evaluation = kinbench.evaluate(**CASE, initial={"kind": "file", "path": "mine.npy"}, accuracy=False, engine="wasm")
    np.testing.assert_array_equal(evaluation.f, F)
    assert stress(evaluation.q) == pytest.approx(-0.2, rel=1e-3)
    assert evaluation["secondMoment"][0, 0] == pytest.approx(-0.1, rel=1e-3)


def test_a_quantity_of_each_species_has_an_axis_for_them():
    species = [{"temperature": 2, "velocity": [0, 1]}, {"temperature": None, "velocity": [3, 4]}]
    solution = kinbench.Solution({"samples": [{"species": species}] * 3}, np.arange(3.0), [], [])
    np.testing.assert_array_equal(solution["species", "temperature"], [[2, np.nan]] * 3)
    assert solution["species", "velocity"][2, 1].tolist() == [3, 4]
    with pytest.raises(KeyError, match="One more name.*temperature, velocity"):
        solution["species"]


def test_converge_finds_the_order_of_rk4(root):
    study = kinbench.converge(root / "examples/bkw.yaml", refine="step", levels=0.25 / 2 ** np.arange(3))
    assert (study.status, study.order) == ("falling", pytest.approx(4, abs=0.3))
    assert study.levels[0] == 0.25 and study.errors[0] / study.errors[1] == pytest.approx(16, rel=0.2)


def test_a_blow_up_raises_and_keeps_the_samples():
    with pytest.raises(kinbench.KinbenchError, match="blow-up") as raised:
        kinbench.solve(CASE, initial=F, time={"end": 400, "step": 20, "stepper": "euler"})
    np.testing.assert_array_equal(raised.value.result.f[0], F)


def test_a_misspelt_field_is_named():
    with pytest.raises(kinbench.InputError, match="tiem"):
        kinbench.solve(CASE, initial=F, tiem={"end": 1})


def test_a_missing_node_is_named():
    environment = {**os.environ, "KINBENCH_NODE": "no-such-node"}
    ended = subprocess.run([sys.executable, "-m", "kinbench"], env=environment, capture_output=True, text=True)
    assert ended.returncode == 3 and "There is no program no-such-node. kinbench needs Node 20.1" in ended.stderr


def test_the_wheel_prints_commands_that_need_no_npx():
    printed = subprocess.run([sys.executable, "-m", "kinbench", "init"], capture_output=True, text=True).stdout
    assert "kinbench solve case.yaml" in printed
    assert ("npx" in printed) != kinbench._node.PACKED.is_dir()
