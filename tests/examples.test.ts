/** Every file in examples/, run as its comment says. */

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { parse } from "yaml";
import { decodeNpy } from "../core/formats/arrays/npy.ts";
import { documentOf, kinbench } from "./command.ts";
import { scratchFolder } from "./scratch.ts";

const shownIn = (folder) => readdirSync(folder).filter((name) => !name.startsWith("."));

function speedCase(bound) {
  return (path) => {
    const { error, seconds, engine, threads } = documentOf(["bench", path, "--seconds", "0.05"]);
    expect(error.max).toBeLessThan(bound);
    expect(seconds.best).toBeLessThanOrEqual(seconds.median);
    expect([engine, threads]).toEqual(["wasm", 1]);
  };
}

const CHECKS = {
  "case.yaml"(path) {
    const { samples, warnings } = documentOf(["solve", path]);
    const stress = ({ secondMoment }) => secondMoment[0][0] - secondMoment[1][1];
    expect([stress(samples[3]) / stress(samples[0]), warnings]).toEqual([expect.closeTo(Math.exp(-1), 3), []]);
  },
  "accuracy.yml"(path) {
    const { steps } = parse(readFileSync(path, "utf8")).jobs.accuracy;
    const commands = steps.filter(({ run }) => run?.startsWith("npx")).map(({ run }) => run.split(" "));
    // Without --no, npx would download a package of that name.
    expect(commands.map((words) => words.splice(0, 3).join(" "))).toEqual(["npx --no kinbench", "npx --no kinbench"]);
    const summary = steps.find(({ run }) => run?.includes("GITHUB_STEP_SUMMARY")).run;
    expect(summary).toContain(`cat ${commands[1][commands[1].indexOf("--out") + 1]}/summary.md`);
    expect(commands.map(([name]) => name)).toEqual(["verify", "gate"]);
    for (const [name, ...words] of commands) {
      const { stdout } = kinbench(name, "--help");
      expect(words.filter((word) => word.startsWith("--") && !stdout.includes(`${word} `))).toEqual([]);
    }
  },
  "two-beams.yaml"(path, out) {
    const { samples } = documentOf(["solve", path, "--out", out]);
    for (const { time, secondMoment } of samples) {
      expect(secondMoment[0][0] - secondMoment[1][1]).toBeCloseTo(4 * Math.exp(-time / 2), 2);
    }
    const [last, nodes] = ["f-5.npy", "nodes.npy"].map((name) => decodeNpy(readFileSync(join(out, name))));
    expect(last.values[32 * 64 + 32]).toBeCloseTo(samples[5].values[0], 14);
    expect([nodes.shape, nodes.values[0], nodes.values[3]]).toEqual([[64, 64, 2], -13, -13 + 26 / 64]);
    expect(readFileSync(join(out, "samples.csv"), "utf8").trim().split("\n")).toHaveLength(7);
    expect(readFileSync(join(out, "profile.svg"), "utf8")).toContain("t = 0.5");
  },
  "hydrogen.yaml"(path, out) {
    const { samples, ifMaxwellian, accuracy, warnings } = documentOf(["solve", path, "--out", out]);
    expect(readFileSync(path, "utf8").trim().split("\n")).toHaveLength(8);
    const inVolts = (kelvins) => kelvins / 11604.518;
    // A finite-volume solver gives these.
    expect(samples.slice(1).flatMap(({ species }) => species.map(({ temperature }) => inVolts(temperature)))).toEqual(
      [873.113, 226.887, 765.814, 334.186, 551.224, 548.776].map((volts) => expect.closeTo(volts, 2)),
    );
    expect(inVolts(ifMaxwellian.at(-1).temperatures[0])).toBeCloseTo(551.096, 2);
    expect([accuracy.drift.energy < 1e-9, warnings]).toEqual([true, []]);
    expect(readFileSync(join(out, "species-temperature.svg"), "utf8")).toMatch(/T \(eV\).*e, if Maxwellian/s);
    expect(readFileSync(join(out, "samples.csv"), "utf8")).toMatch(/^time \(s\),density \(m\^-3\)/);
  },
  "bkw.yaml"(path, out) {
    expect(documentOf(["converge", path, "--out", out]).order).toBeGreaterThan(6);
    expect(documentOf(["converge", path, "--refine", "step"]).order).toBeCloseTo(4, 0);
    expect(shownIn(out)).toEqual(["converge.json", "convergence.csv", "convergence.svg", "convergence.tex"]);
    expect(readFileSync(join(out, "convergence.svg"), "utf8")).toContain(
      "Error of the final f, against the closed form",
    );
  },
  "angular-ring.yaml"(path, out) {
    const { rates, values, warnings } = documentOf(["evaluate", path, "--out", out]);
    expect(Math.abs(rates.energy)).toBeLessThan(1e-4 * rates.fourthMoment);
    expect([values.map(Math.sign), warnings]).toEqual([[1, -1], []]);
    expect(shownIn(out)).toEqual(["evaluate.json", "f.npy", "nodes.npy", "profile.svg", "q.npy", "values.csv"]);
  },
  "landau-beams.yaml"(path) {
    for (const { time, secondMoment } of documentOf(["solve", path]).samples) {
      expect(secondMoment[2][2] - secondMoment[0][0]).toBeCloseTo(Math.exp(-time / 2), 3);
    }
  },
  "non-cutoff.yaml"(path, out) {
    const { samples, warnings } = documentOf(["solve", path, "--out", out]);
    for (const { time, fourthMoment } of samples) {
      expect(fourthMoment).toBeCloseTo(15 + 15 * Math.exp(-(1 + Math.PI / 2) * time), 11);
    }
    expect(samples[1].values[0]).toBeCloseTo(0.1531042373, 9);
    // The first sample reports a value of f at the Dirac mass, which has none.
    expect(warnings.map(({ code }) => code)).toEqual(["dirac-mass", "inaccurate"]);
  },
  "heated-grains.yaml"(path) {
    for (const { time, temperature } of documentOf(["solve", path]).samples) {
      expect(temperature).toBeCloseTo(0.8 + 0.2 * Math.exp(-0.1875 * time), 3);
    }
  },
  "fermions.yaml"(path) {
    const { quantum } = documentOf(["solve", path]).samples.at(-1);
    expect(quantum.distance).toBeLessThan(quantum.maxwellianDistance / 20);
  },
  "couette.yaml"(path, out) {
    const { diagnostics } = documentOf(["solve", path, "--out", out]).samples.at(-1);
    // The viscosity is 2 Kn T. The gas slips at each wall by about 0.2 sqrt(2) times its gradient.
    expect(diagnostics.lowerForceY).toBeCloseTo(0.2 / (1 + 0.4 * Math.SQRT2), 2);
    expect(diagnostics.upperForceY).toBeCloseTo(-diagnostics.lowerForceY, 10);
    expect(readFileSync(join(out, "space-stress.svg"), "utf8")).toContain("xy");
  },
  "poiseuille.yaml"(path, out) {
    const { samples, steady } = documentOf(["solve", path, "--no-accuracy", "--out", out]);
    expect(-samples[0].diagnostics.massFlowY / 1e-3 / 0.7574).toBeCloseTo(1, 2);
    expect(steady.iterations).toBeLessThanOrEqual(25);
    expect(shownIn(out)).toContain("residual.svg");
  },
  "mixture-shock.yaml"(path, out) {
    const { profile } = documentOf(["solve", path, "--out", out]).average;
    expect(profile[38].density / profile[1].density).toBeCloseTo(16 / 7, 0);
    expect(readFileSync(join(out, "space-average.csv"), "utf8")).toMatch(/pressure zz \[light\].*heatFlux z \[light\]/);
  },
  "thermal-creep.yaml"(path, out) {
    const { profile } = documentOf(["solve", path, "--out", out]).average;
    // The gas creeps towards the hot end of the plate, and returns along the mid-plane.
    expect([profile[6], profile[138]].map(({ velocity }) => Math.sign(velocity[0]))).toEqual([1, -1]);
    const read = (name) => readFileSync(join(out, name), "utf8");
    const [, temperatures] = read("fields-1.vts").match(/Name="temperature"[^>]*>\n([^<]*)\n/);
    expect(temperatures.split("\n").map(Number)).toEqual(profile.map(({ temperature }) => temperature));
    expect(read("fields.pvd")).toContain('timestep="6" part="0" file="fields-1.vts"');
    expect(read("space-temperature.svg")).toMatch(/class="streamlines"><path d="M/);
    expect(read("walls.csv").trim().split("\n")).toHaveLength(13);
  },
  "speed-carleman-2d.yaml": speedCase(1e-12),
  "speed-general-3d.yaml": speedCase(5e-6),
  "landau-plugin.js"(path, out) {
    expect(readFileSync(path, "utf8").match(/from ".*"/g)).toEqual(['from "kinbench"']);
    const selection = ["--plugin", path, "--method", "landau-central", "--workers", "1", "--out", out];
    const { measurements } = documentOf(["run", "properties", "convergence", ...selection]);
    expect(measurements.filter(({ status }) => status === "fail")).toEqual([]);
    const orders = measurements.filter(({ kind, status }) => kind === "order" && status === "pass");

    expect(orders.map(({ value }) => Math.round(value))).toEqual([2, 2]);
  },
  "midpoint-plugin.js"(path, out) {
    const { measurements } = documentOf(["run", "convergence", "--plugin", path, "--method", "midpoint", "--out", out]);
    expect(measurements.find(({ kind }) => kind === "order").value).toBeCloseTo(2, 0);
  },
};

// The solvers in folders are those of `init`, which verify.test.ts runs.
it.each(readdirSync("examples").filter((name) => name.includes(".")))("%s", (name) => {
  CHECKS[name](join("examples", name), scratchFolder());
});
