/** Outside solvers that advance f, move particles, list their nodes, or stay alive. */
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { describe, expect, it } from "vitest";
import { gridCase } from "../dist/core/states/grid.js";
import { gate, verify } from "../dist/index.js";
import { strayRow } from "../dist/suites/kinds/grids/steps.js";
import { timesOf } from "../dist/suites/kinds/schedule.js";
import { orderOf, plan } from "../dist/suites/runner/plan.js";
import { documentOf, kinbench } from "./command.ts";
import { examine, lacksNumpy, numberAfter, variantOf } from "./examinees.ts";
import { scratchFile, scratchFolder } from "./scratch.ts";
import { solverOf } from "./solvers/faults.js";

const MAXWELL = { equation: "boltzmann", dimension: 2 };

function stepperFile(settings = {}, declared = {}) {
  const solver = {
    name: "mine",
    command: [process.execPath, resolve("tests/solvers/stepper.js"), JSON.stringify(settings)],
    keepAlive: true,
    offers: "advance",
    model: MAXWELL,
    grid: { points: [24, 32], halfWidth: 9 },
    steps: [0.8, 0.4],
    promises: { time: 4, accuracy: "spectral" },
    ...declared,
  };
  return scratchFile("solver.yaml", JSON.stringify(solver));
}

const startsOf = (path) =>
  readFileSync(join(dirname(path), "starts.log"), "utf8")
    .trim()
    .split("\n");
const isRunning = (pid) => /^\s*[^Z\s]/.test(spawnSync("ps", ["-o", "stat=", "-p", pid], { encoding: "utf8" }).stdout);
const reasonsOf = ({ problems }) => Object.values(problems).join("\n");

describe("a solver that advances f", () => {
  it("passes in boxes that change, in other units, with one start; and the factor that it states is caught", async () => {
    const declared = {
      model: { ...MAXWELL, constant: 2 / Math.PI },
      temperature: 4,
      grid: undefined,
      grids: [24, 32].map((points) => ({ points, halfWidth: 3.2 * Math.sqrt(points), centre: [3, -1] })),
      steps: [0.2, 0.1],
    };
    const path = stepperFile({}, declared);
    const { rows, problems } = await examine(path);
    expect([problems, startsOf(path).map(isRunning)]).toEqual([{}, [false]]);
    expect(rows.time.value).toBeCloseTo(4, 0);
    const { bound, sensitivity } = rows.beams.shown;
    expect(Math.max(bound, sensitivity)).toBeLessThan(0.01);
    expect(reasonsOf(await examine(stepperFile({ factor: 1 - sensitivity }, declared)))).toMatch(/^fail/);
  });

  it("fails if it is 1% too fast, with the factor", async () => {
    const reasons = reasonsOf(await examine(stepperFile({ factor: 1.01 })));
    expect(numberAfter("constant factor ", reasons)).toBeCloseTo(1.01, 2);
  });

  it("fails Euler's method that promises order 2, and the spectral method that promises its energy, for nothing else", async () => {
    const declared = { steps: [0.2, 0.1], promises: { time: 2, accuracy: "spectral", energy: "round-off" } };
    expect((await examine(stepperFile({ isEuler: true }, declared))).problems).toEqual({
      time: expect.stringMatching(/^fail: The error falls at order 1(\.1)? in the step/),
      energy: expect.stringMatching(/^fail: .*"energy: round-off" fails/),
    });
  });

  it("passes in single precision, and says so", async () => {
    const { rows, problems } = await examine(stepperFile({ after: "single" }, { steps: [0.4, 0.2] }));
    expect([problems, rows.beams.shown.conditions]).toEqual([{}, expect.stringContaining("in single precision")]);
  });

  it("is told that it ignores the step, and of no factor; its rows stay errors and orders", async () => {
    const result = await examine(stepperFile({ isEuler: true, ownStep: 0.2 }));
    expect(reasonsOf(result)).toContain("does not use the step");
    expect(reasonsOf(result)).not.toContain("constant factor");
    expect(["beams", "bkw", "time"].map((id) => result.rows[id].kind)).toEqual(["error", "error", "order"]);
  });

  it("names a wrong gamma", async () => {
    const reasons = reasonsOf(await examine(stepperFile({ method: "spectral-general", changes: { gamma: 0.5 } })));
    expect(numberAfter("fits gamma = ", reasons)).toBeCloseTo(0.5, 1);
  });

  it("names a scattering that is not isotropic, although its viscosity is right", async () => {
    const settings = { method: "spectral-general", changes: { angular: "2 sin(theta)^2 / 1.5" } };
    expect(reasonsOf(await examine(stepperFile(settings)))).toContain("The scattering is not isotropic");
  });

  it("fails if each step leaves f transposed, which two steps undo", async () => {
    const declared = { grid: { points: 24, halfWidth: 7, centring: "cell" }, promises: { time: 2 } };
    const { problems } = await examine(stepperFile({ after: "transposed" }, declared));
    expect(problems.time).toMatch(/^fail: The run with the step 0.8 .* The output is transposed relative/);
  });

  it("fails if it brings the gas to rest", async () => {
    const declared = { grid: { points: 24, halfWidth: 7 }, steps: 0.8, promises: {} };
    const { problems } = await examine(stepperFile({ after: "stopped" }, declared));
    expect([problems.momentum, problems.equilibrium]).toEqual([
      expect.stringMatching(/^fail/),
      expect.stringContaining("does not come to rest"),
    ]);
  });

  it("is looked at after numbers of steps that have no common factor", () => {
    expect([2, 3].map((count) => timesOf([1], 4 * count, [0.25, 0.5, 1]))).toEqual([
      [1, 4, 8],
      [1, 6, 12],
    ]);
  });

  it.each([
    ["order 4", [1.6e-3, 1e-4, 6e-6], undefined],
    ["order 2, with large errors", [0.32, 0.08, 0.02], undefined],
    ["a first run that is far off, before order 2", [1, 4e-3, 1e-3], "fail"],
    ["a first run that is far off, before exact ones", [1, 0, 0], "fail"],
    ["order 7, with an error too large for that", [0.05, 4e-4, 1e-4], "inconclusive"],
  ])("holds every run to a promise of order 2: %s", (_, differences, status) => {
    const ladder = { steps: [0.1, 0.05, 0.025, 0.0125], differences, count: 80, relaxationTime: 1 };
    expect(strayRow(ladder, { order: 2 }, () => undefined)?.status).toBe(status);
  });

  it("judges one step and one grid within a family, and tells the error beyond it", async () => {
    const family = { density: [0.8, 1.2], temperature: [0.7, 1], drift: 1.2 };
    const { rows, problems, series } = await examine(
      stepperFile({}, { grid: { points: 32, halfWidth: 8 }, steps: 0.25, family }),
    );
    expect(problems).toEqual({});
    // The gas outgrows the box, or slips between the nodes.
    for (const way of ["hotter", "colder", "faster"]) {
      expect(rows[`${way}-2`].value).toBeGreaterThan(5 * rows[`${way}-1`].value);
    }
    expect(series.find(({ id }) => id === "in-time-1").x.label).toBe("Time");
  });

  it.each([
    ["crash", /exited with code 7.*no licence left/s],
    ["nan", /not finite.*NaN/],
    ["hang", /timed out after 2 s/],
  ])("reports the mishap %s, and leaves no process", async (mishap, reason) => {
    const path = stepperFile(
      { mishap },
      { steps: 0.4, grid: { points: 24, halfWidth: 9 }, timeLimit: mishap === "hang" ? 2 : 60 },
    );
    await expect(examine(path)).rejects.toThrow(reason);
    expect(startsOf(path).filter(isRunning)).toEqual([]);
  });
});

it("starts a solver that stays alive once for a whole solve", async () => {
  const path = stepperFile({}, { offers: "rate", steps: undefined, promises: {} });
  const input = { model: MAXWELL, initial: { kind: "bkw", k0: 0.7 }, method: "mine", time: { end: 0.4, step: 0.2 } };
  const { error } = documentOf(["solve", scratchFile("case.json", JSON.stringify(input)), "--plugin", path]);
  expect([error.relativeMax < 1e-3, startsOf(path).length]).toEqual([true, 1]);
  await expect.poll(() => startsOf(path).some(isRunning), { timeout: 20_000 }).toBe(false);
});

it("runs a peer in the boxes of a solver that gives Q, where the same method has the same errors", async () => {
  const grids = [24, 32].map((points) => ({ points, halfWidth: points / 4 }));
  const path = stepperFile({}, { offers: "rate", steps: undefined, promises: {}, grid: undefined, grids });
  const rate = (grid, f) => solverOf({ model: MAXWELL, grid: gridCase(grid) })(f);
  const order = orderOf({ plugins: [path], methods: ["mine"], peers: ["spectral-carleman"], suites: ["convergence"] });
  const { jobs } = await plan(order, () => ({ rate }));
  const errorsOf = async (name) => {
    const { series } = await jobs.find(({ id }) => id === `convergence/${name}/maxwell-2d/bkw`).run();
    return series[0].y.values.map((error) => error.toPrecision(4));
  };
  expect(await errorsOf("spectral-carleman")).toEqual(await errorsOf("mine"));
});

it.each([
  [{ steps: undefined }, "steps: it is missing"],
  [{ offers: undefined }, "set offers: advance"],
  [{ steps: [0.1, 0.1 / Math.PI] }, "do not reach the same times"],
  [{ steps: 100 }, "the test gas relaxes in the time"],
  [{ grids: [{ points: 32, halfWidth: 8 }] }, "Give only one of them"],
  [{ model: { ...MAXWELL, restitution: 0.5 } }, "model.restitution"],
  [{ promises: { bilinearity: "round-off" } }, "promises.bilinearity"],
  [{ grid: undefined, grids: [{ symmetry: "radial", nodes: [0.5, 1.5, 2.5, 3.5], weights: [1, 1, 1, 1] }] }, "2 pi v"],
  [{ grid: undefined, offers: "particles", particles: 1e8 }, "set replicas lower"],
])("refuses the declaration %j", async (declared, message) => {
  await expect(verify(stepperFile({}, declared))).rejects.toThrow(message);
});

describe.skipIf(lacksNumpy)("a solver on nodes of its own", () => {
  /** The midpoint rule in x, for v = 7 sinh(x) / sinh(1). */
  function axis(points, from, volume = () => 1) {
    const xs = Array.from({ length: points }, (_, j) => from + ((j + 0.5) * (1 - from)) / points);
    const nodes = xs.map((x) => (7 * Math.sinh(x)) / Math.sinh(1));
    return {
      nodes,
      weights: xs.map((x, j) => (volume(nodes[j]) * 7 * Math.cosh(x) * (1 - from)) / points / Math.sinh(1)),
    };
  }
  const GRIDS = {
    plane: (n) => axis(2 * n, -1),
    radial: (n) => ({ symmetry: "radial", ...axis(n, 0, (v) => 2 * Math.PI * v) }),
    axisymmetric(n) {
      const both = [axis(n, 0, (r) => 2 * Math.PI * r), axis(2 * n, -1)];
      return {
        symmetry: "axisymmetric",
        nodes: both.map(({ nodes }) => nodes),
        weights: both.map(({ weights }) => weights),
      };
    },
  };
  const listedFile = (form, { factor = 1, fault = "none" } = {}, declared = {}) => {
    const model = { equation: "landau", dimension: form === "axisymmetric" ? 3 : 2, constant: 1 / 8 };
    const command = ["python3", resolve("tests/solvers/listed.py"), String(factor), fault];
    const grids = [30, 45, 68].map(GRIDS[form]);
    return scratchFile(
      "solver.yaml",
      JSON.stringify({
        name: "listed",
        command,
        keepAlive: true,
        model,
        grids,
        promises: { accuracy: 2 },
        ...declared,
      }),
    );
  };

  it.each(Object.keys(GRIDS))("shows order 2 on a %s grid", async (form) => {
    const { rows, problems } = await examine(listedFile(form));
    expect([problems, rows.beams.value]).toEqual([{}, expect.closeTo(2, 0)]);
  });

  it("fails with a factor", async () => {
    expect(
      numberAfter("constant factor ", reasonsOf(await examine(listedFile("radial", { factor: 1.2 })))),
    ).toBeCloseTo(1.2, 1);
  });

  it.each([
    ["axisymmetric", "at-rest", /^fail.*of its mean velocity/],
    ["plane", "shifted", /The output is shifted by one node/],
    ["plane", "mirrored", /^fail.*The output is mirrored relative/],
  ])("fails on a %s grid with the fault %s", async (form, fault, reason) => {
    const { problems } = await examine(listedFile(form, { fault }, { grids: [30, 45].map(GRIDS[form]) }));
    expect(problems.beams).toMatch(reason);
  });

  it("advances f on a radial grid, whose nodes are in files", async () => {
    const grids = [30, 45].map((points) => ({
      symmetry: "radial",
      points,
      nodes: `nodes-${points}.txt`,
      weights: `weights-${points}.txt`,
    }));
    const path = listedFile(
      "radial",
      {},
      {
        offers: "advance",
        grids,
        steps: [0.04, 0.02],
        promises: { accuracy: 2, time: 2 },
      },
    );
    for (const grid of grids) {
      for (const key of ["nodes", "weights"]) {
        writeFileSync(join(dirname(path), grid[key]), GRIDS.radial(grid.points)[key].join("\n"));
      }
    }
    const { rows, problems } = await examine(path);
    expect([problems, rows.beams.value, rows.time.value]).toEqual([{}, expect.closeTo(2, 0), expect.closeTo(2, 0)]);
  });
});

describe.skipIf(lacksNumpy)("a particle solver", () => {
  const SMALL = { model: MAXWELL, particles: 1000, steps: [0.1, 0.025], replicas: 16 };
  const dsmc = (declared, edits) => examine(variantOf("numpy-particles", { ...SMALL, ...declared }, edits));

  it("fails if it collides 5% too often, with the factor", async () => {
    const { problems } = await dsmc({ particles: 20_000, replicas: 32 }, { "return step *": "return 1.05 * step *" });
    expect(Math.abs(numberAfter("constant factor ", problems.rate) - 1.05)).toBeLessThan(0.021);
  });

  it("fails for an energy leak of 1e-10, and for nothing else", async () => {
    const { problems } = await dsmc(
      {},
      { "output[entry, i] = v": "output[entry, i] = v.mean(0) + (v - v.mean(0)) * (1 + 5e-11)" },
    );
    // The leak is in the thermal energy, which is 1.35 of the whole 1.62.
    expect(problems).toEqual({ energy: expect.stringMatching(/energy is 8\.\d+e-11, .*"energy: round-off" fails/) });
  });

  it.each([
    ["gamma", {}, { 'model["gamma"]': "0.5" }, /fits gamma = 0\.[456]/],
    [
      "scattering",
      { particles: 8000 },
      { "    sigma /=": "    sigma += 2 * g[hit] / speed[hit, None]\n    sigma /=" },
      /scattering is not isotropic/,
    ],
    ["density", {}, { "step * density *": "step *" }, /density to the power -?0.*takes the density to be 1/],
    [
      "entry's density",
      {},
      { "collide(v, density, step, model, r": 'collide(v, request["densities"][0], step, model, r' },
      /densities\[i\]/,
    ],
    ["order", { particles: 8000, steps: [0.6, 0.3], promises: { time: 3 } }, {}, /bias falls at order (0\.[89]|1)/],
  ])("names a wrong %s", async (_, declared, edits, cause) => {
    const { problems } = await dsmc(declared, edits);
    expect(problems.rate ?? problems["thin-rate"]).toMatch(cause);
  });

  it("states an interval that holds the factor, also with long steps, and an error that agrees with it", async () => {
    const { rows } = await dsmc({ particles: 4000, steps: [0.2, 0.1] }, { "return step *": "return 2 * step *" });
    const [factor, margin] = ["constant factor ", " ± "].map((words) => numberAfter(words, rows.rate.reason));
    expect(Math.abs(factor - 2)).toBeLessThanOrEqual(margin);
    expect(Math.abs(rows.rate.value - 1)).toBeLessThanOrEqual(2 * margin);
  });

  it.each([
    ['request["seed"]', "inconclusive"],
    ["42", "inconclusive"],
    ['[request["seed"], *v[0].view(np.uint64).tolist()]', "pass"],
  ])("finds out whether seeding each entry with %s shares their noise", async (seed, status) => {
    const loop = "        for i, span";
    const { rows } = await dsmc({}, { [loop]: `        random = np.random.default_rng(${seed})\n${loop}` });
    expect(rows.independence.status).toBe(status);
  });

  it.each([
    [
      "brings the gas to rest",
      "    return v - v.mean(0)\n",
      { momentum: /^fail/, rate: /^fail.*loses (9\d|10\d)% of its mean velocity/ },
    ],
    ["swaps the axes in each step", "    return v[:, ::-1]\n", { time: /^fail/ }],
  ])("fails if it %s, with no promise of round-off", async (_, ending, reasons) => {
    const { problems } = await dsmc({ promises: {} }, { "    return v\n": ending });
    for (const [row, reason] of Object.entries(reasons)) {
      expect(problems[row]).toMatch(reason);
    }
  });

  it("gives a crash row if it loses a particle", async () => {
    const path = variantOf("numpy-particles", SMALL, { '["output"], output': '["output"], output[:, :, 1:]' });
    expect((await verify(path)).measurements).toMatchObject([
      { status: "crash", reason: expect.stringMatching(/shape \(48, 3, 999, 2\)/) },
    ]);
  });

  it("passes the method of Takizuka and Abe, and fails it with twice the variance", async () => {
    const declared = { particles: 2000, steps: [0.16, 0.04] };
    expect((await examine(variantOf("takizuka-abe", declared))).problems).toEqual({});
    const { problems } = await examine(
      variantOf("takizuka-abe", { ...declared, particles: 500 }, { "variance = 4": "variance = 8" }),
    );
    expect(numberAfter("constant factor ", problems.rate)).toBeCloseTo(2, 0);
  });

  it("passes the deterministic method, and says that it is far from the truth", async () => {
    const { rows, problems } = await examine(variantOf("landau-particles", { particles: [64, 256], replicas: 8 }));
    expect([problems, rows.rate.caveat]).toEqual([{}, expect.stringContaining("which is large")]);
    expect(rows.rate.shown.remedy).toContain("more particles");
  });

  it("is exported, answered elsewhere, reported and gated", () => {
    const [path, requests, out] = [variantOf("numpy-particles", SMALL), scratchFolder(), scratchFolder()];
    const files = JSON.parse(kinbench("verify", path, "--export", requests, "--json").stdout).requests.map(
      ({ file }) => file,
    );
    expect(spawnSync("python3", [join(dirname(path), "solver.py"), ...files], { cwd: requests }).status).toBe(0);
    const results = documentOf(["verify", path, "--answers", requests, "--out", out]);
    expect(readFileSync(join(out, "summary.md"), "utf8")).toMatch(
      /rate of relaxation is right to .* would have been caught.* once in 1111 runs/,
    );
    const worse = results.measurements.map((row) =>
      row.id.endsWith("/rate") ? { ...row, value: row.value + 6 * row.standardError } : row,
    );
    expect([results, { ...results, measurements: worse }].map((now) => gate(results, now).verdict)).toEqual([
      "pass",
      "fail",
    ]);
  });
});

it.skipIf(lacksNumpy).each([
  ["stepper", "numpy-stepper", { grid: { points: [24, 32], halfWidth: 9 }, steps: [0.8, 0.4] }],
  ["particles", "numpy-particles", { particles: [500, 2000], replicas: 8 }],
])("writes a %s starter that passes", async (kind, example, smaller) => {
  const folder = scratchFolder();
  documentOf(["init", kind, "--out", folder]);
  expect(readFileSync(join(folder, "solver.py"), "utf8")).toBe(readFileSync(`examples/${example}/solver.py`, "utf8"));
  expect((await examine(variantOf(example, smaller))).problems).toEqual({});
});
