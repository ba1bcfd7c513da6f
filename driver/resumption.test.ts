import { join } from "node:path";
import { expect, it } from "vitest";
import { builtIn } from "../solvers/registry.ts";
import { solve } from "../studies/solve.ts";
import { MIXTURE, modelsOf } from "../suites/standard-problems.ts";
import { Subject } from "../suites/subjects.ts";
import { scratchFolder } from "../tests/scratch.ts";
import { atSize } from "./configure.ts";

const TIME = { step: 0.002, end: 0.012, samples: [0.004] };

function smallCase(method, size = method.sizes[0]) {
  const subject = modelsOf(method)
    .map((model) => new Subject({}, method, model, MIXTURE))
    .find(({ isSupported }) => isSupported);
  const initial = subject && MIXTURE.initial(subject.problem.model.dimension, subject.symmetry);
  return subject && atSize({ model: subject.model.model, initial, time: TIME }, method, size);
}

const named = (id, size) =>
  smallCase(
    builtIn.methods.find((method) => method.id === id),
    size,
  );
const HOSTS = {
  implicit: named("isotropic-difference"),
  penalised: named("quantum-landau", 24),
  sav: named("spectral-carleman", 24),
};

const cases = [
  ...builtIn.methods.flatMap((method) => (smallCase(method) === undefined ? [] : [[method.id, smallCase(method)]])),
  ...builtIn.steppers
    .filter(({ id }) => id.split("-")[0] in HOSTS)
    .map(({ id }) => [id, { ...HOSTS[id.split("-")[0]], time: { ...TIME, stepper: id } }]),
  ...builtIn.corrections.map(({ id }) => [id, { ...HOSTS.sav, correction: id }]),
];

it.each(cases)("%s resumes to the same bits", async (_, input) => {
  const checkpoint = { path: join(scratchFolder(), "checkpoint.bin"), seconds: 0, resume: true };
  let steps = 0;
  const onProgress = () => {
    if (++steps === 4) {
      throw new Error("Cut off.");
    }
  };
  await expect(solve(input, { checkpoint, onProgress })).rejects.toThrow("Cut off.");
  expect(JSON.stringify(await solve(input, { checkpoint, onProgress }))).toBe(JSON.stringify(await solve(input)));
  expect(steps).toBe(7);
});
