/** Proof that the relations can fail, and that they leave a right plug-in alone. */
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { builtIn } from "../dist/solvers/registry.js";
import { suite } from "../dist/suites/relations/suite.js";
import { scratchFolder } from "./scratch.ts";

/** The fault, its file, the text and what replaces it, and the row that must fail. */
const FAULTS = [
  [
    "collisions scaled by Kn",
    "solvers/transport/splitting",
    "timeStep / knudsen[cell]",
    "timeStep * knudsen[cell]",
    "slabs/knudsen",
    "strang",
  ],
  [
    "a wall that leaks mass",
    "solvers/transport/nodes",
    "(received / unit)",
    "(0.999 * received / unit)",
    "walls/van-leer",
    "kept-mass",
  ],
  [
    "a wall's power without its 1/2",
    "solvers/transport/nodes",
    "v[j] ** 2, 0) / 2)",
    "v[j] ** 2, 0))",
    "walls/upwind",
    "budget",
  ],
  [
    "a constant model.angular dropped",
    "core/physics/kernels",
    '"number" ? angular : 1',
    '"number" ? 1 : 1',
    "methods/spectral-direct/maxwell-2d",
    "kernel",
  ],
  [
    "DSMC's exponent halved",
    "solvers/boltzmann/particles/collisions",
    "speed ** gamma",
    "speed ** (gamma / 2)",
    "particles/survival",
    "free",
  ],
  [
    "the 3D density jump in 2D",
    "core/physics/initial/shock",
    "((dimension + 1) * square) / (square + dimension)",
    "(4 * square) / (square + 3)",
    "initial/shock-2d",
    "compression",
  ],
  [
    "a Strang step of 1.5 dt",
    "solvers/transport/splitting",
    "move(cells, timeStep / 2, -2)",
    "move(cells, timeStep, -2)",
    "slabs/upwind/steps",
    "periodic-periodic/strang",
  ],
  [
    "a wrong drift term in the heat flux",
    "core/states/diagnostics",
    "massDensity * drift - energy",
    "massDensity * drift / 2 - energy",
    "quantities/moments-2d-cell",
    "heatFlux",
  ],
  [
    "f ln f - f as the entropy",
    "core/states/diagnostics",
    "f * Math.log(f) :",
    "f * Math.log(f) - f :",
    "quantities/entropy-2d",
    "entropy",
  ],
  [
    "no negative mass",
    "core/states/diagnostics",
    "Math.max(-values[j], 0)",
    "0",
    "quantities/negative-mass",
    "negativeMass",
  ],
];

const RUN_ONE_JOB = `
  import { builtIn } from "./dist/solvers/registry.js";
  import { suite } from "./dist/suites/relations/suite.js";
  const jobs = suite.plan({ ...builtIn, registry: builtIn, tier: "quick", engine: "wasm", seed: 1 });
  console.log(JSON.stringify(await jobs.find(({ id }) => id === process.argv[1]).run()));`;

function jobsOf(chosen, registry = builtIn) {
  return suite.plan({
    methods: [],
    steppers: [],
    corrections: [],
    ...chosen,
    registry,
    tier: "quick",
    engine: "wasm",
    seed: 1,
  });
}

describe("a fault in a copy of the build", () => {
  let copy;
  beforeAll(() => {
    copy = scratchFolder();
    for (const name of ["dist", "schemas", "package.json"]) {
      cpSync(name, join(copy, name), { recursive: true });
    }
    symlinkSync(resolve("node_modules"), join(copy, "node_modules"), "junction");
  });

  it.each(FAULTS)("is caught: %s", async (_, file, text, faulty, job, row) => {
    const statusIn = ({ measurements }) => measurements.find(({ id }) => id === row).status;
    const path = join(copy, "dist", `${file}.js`);
    const code = readFileSync(path, "utf8");
    expect(code.split(text)).toHaveLength(2);
    writeFileSync(path, code.replace(text, faulty));
    try {
      const output = execFileSync(process.execPath, ["--input-type=module", "-e", RUN_ONE_JOB, `relations/${job}`], {
        cwd: copy,
      });
      expect(statusIn(JSON.parse(String(output)))).toBe("fail");
    } finally {
      writeFileSync(path, code);
    }
    expect(
      statusIn(
        await jobsOf(builtIn)
          .find(({ id }) => id === `relations/${job}`)
          .run(),
      ),
    ).toBe("pass");
  });
});

describe("a plug-in", () => {
  const carleman = builtIn.methods.find(({ id }) => id === "spectral-carleman");
  const statusesOf = async (changes) => {
    const method = { ...carleman, id: "own", ...changes };
    const [job] = jobsOf({ methods: [method] }, { ...builtIn, methods: [...builtIn.methods, method] });
    return job && Object.fromEntries((await job.run()).measurements.map(({ id, status }) => [id, status]));
  };

  it("passes with a fixed box and single precision", async () => {
    const statuses = await statusesOf({
      discretise: (problem, request) => carleman.discretise(problem, { ...request, grid: { halfWidth: 8 } }),
      prepare(...setup) {
        const operator = carleman.prepare(...setup);
        const rate = (state, out) => {
          operator.rate(state, out);
          out.set(Float32Array.from(out));
        };
        return { ...operator, rate };
      },
    });
    expect(statuses).toMatchObject({ kernel: "pass", units: "skip", shift: "skip" });
    expect(Object.values(statuses)).not.toContain("fail");
  });

  it("fails if it takes any model.constant, and ignores it", async () => {
    const prepare = (problem, ...rest) =>
      carleman.prepare({ ...problem, model: { ...problem.model, constant: 1 / (2 * Math.PI) } }, ...rest);
    expect((await statusesOf({ prepare })).kernel).toBe("fail");
  });

  it("is left out if it is an outside solver", async () => {
    expect(await statusesOf({ outside: {} })).toBeUndefined();
  });
});

it("runs only a method's own jobs when it is named, and gives each job its own id", () => {
  const own = jobsOf({ methods: builtIn.methods.filter(({ id }) => id === "dsmc") });
  expect(new Set(own.map(({ subject }) => subject))).toEqual(new Set(["dsmc"]));
  const all = jobsOf(builtIn).map(({ id }) => id);
  expect(new Set(all).size).toBe(all.length);
});
