/**
 * One number from a short run on the coarsest grid, which the gate holds to six digits. It does not show that a scheme is
 * right, only that it is still the same scheme. A changed constant often keeps every promise, or hides in sampling noise.
 */

import type { Stepper } from "../../core/contract/method.ts";
import type { Measurement } from "../../core/formats/types.generated.ts";
import type { Distribution } from "../../core/physics/initial/distribution.ts";
import { maxwellianMixture } from "../../core/physics/initial/maxwellians.ts";
import type { Problem } from "../../core/physics/problem.ts";
import { integrateTable } from "../../core/states/diagnostics.ts";
import { lookUp } from "../../driver/configure.ts";
import { DEFAULT_SEED, prepare } from "../../driver/setup.ts";
import { judge, within } from "../expectations.ts";
import { MIXTURE, modelsOf } from "../standard-problems.ts";
import { Subject } from "../subjects.ts";
import type { Job, Scope } from "../suite.ts";

/** They are unequal, which a stepper with a memory must allow for. The first changes what the others start from. */
const METHOD_STEPS = [0.02, 0.03];
const STEPPER_STEPS = [0.1, 0.2, 0.15];

/** A whole collision time, over which an iterative solver has real work to do. */
const LONG_STEP = 1;

/** A model after the first is taken if the estimate for it is at most this. */
const SECONDS = 0.02;

/** A wave with no symmetry, and short enough to see more than the low moments. */
function wave(v: Float64Array): number {
  return Math.cos(v.reduce((phase, component, axis) => phase + (1.3 - 0.4 * axis) * component, 0.4));
}

interface ShortRun {
  readonly data: Distribution;
  readonly stepper: Stepper;
  readonly options: object;
  readonly steps: readonly number[];
}

/** The seed is fixed, so that the gate still passes a run under another one. */
function snapshot(id: string, subject: Subject, { data, stepper, options, steps }: ShortRun): Measurement {
  const [size] = subject.method.sizes;
  const operator = prepare(subject.configure(size), { ...subject.scope, seed: DEFAULT_SEED });
  const { representation } = operator;
  const state = representation.project(data);
  const mode = (): number => integrateTable(representation.tabulate(state), (f, v) => f * wave(v));
  const before = mode();
  const advance = stepper.prepare(operator, options);
  for (const step of steps) {
    advance(state, step);
  }
  return judge({
    id,
    kind: "value",
    title: `Change of one Fourier mode of f in a short run at size ${size}`,
    value: mode() - before,
    expected: within(2, 0, "no mode exceeds the density, 1"),
    isSnapshot: true,
  });
}

/** On each cheap model, whatever its tier, and as each variant on the first. */
export function snapshotJobs(scope: Scope): Job[] {
  const secondsOf = (subject: Subject): number => subject.seconds(subject.method.sizes[0], METHOD_STEPS.length);
  const subjects = scope.methods.flatMap((method) => {
    const [first, ...others] = modelsOf(method)
      .map((model) => new Subject(scope, method, model, MIXTURE))
      .filter(({ isSupported }) => isSupported);
    if (first === undefined || !first.treatment.isCompared) {
      return [];
    }
    const variants = Object.keys(method.variants ?? {}).map(
      (name) => new Subject(scope, method, first.model, MIXTURE, name),
    );
    return [first, ...variants, ...others.filter((subject) => secondsOf(subject) <= SECONDS)];
  });
  return subjects.map((subject) => ({
    ...subject.job("convergence", "snapshot"),
    seconds: secondsOf(subject),
    run: () => ({ measurements: [methodSnapshot(subject)] }),
  }));
}

/** By its own stepper, or else Euler's. Unstable steps would amplify round-off, which differs between engines. */
function methodSnapshot(subject: Subject): Measurement {
  const { method, problem, scope } = subject;
  const { item: stepper, options } = lookUp("stepper", method.stepper ?? "euler", scope.registry.steppers);
  const { stiffness = 0 } = method.estimate(problem, subject.discretise(method.sizes[0]));
  const scale = Math.min(1, stepper.stabilityLimit / (stiffness * Math.max(...METHOD_STEPS)));
  const steps = METHOD_STEPS.map((step) => scale * step);
  return snapshot("mode", subject, { data: problem.initial, stepper, options, steps });
}

/** Narrow peaks in the mixture's box. A spectral method turns f negative between them, so a stepper's cut has to act. */
function peaksOf({ initial }: Problem): Distribution {
  const components = initial.maxwellians ?? [];
  return maxwellianMixture(components.map((c) => ({ ...c, temperature: c.temperature.map((T) => T / 4) })));
}

/** On the method and model of `host`: with its defaults, as each variant, and in one long step if any step is stable. */
export function stepperSnapshots(host: Subject, stepper: Stepper): Measurement[] {
  const subject = new Subject(host.scope, host.method, host.model, MIXTURE);
  const data = stepper.keepsStructure ? peaksOf(subject.problem) : subject.problem.initial;
  const take = (id: string, options: object, steps = STEPPER_STEPS): Measurement =>
    snapshot(id, subject, { data, stepper, options, steps });
  return [
    take("snapshot", {}),
    ...Object.entries(stepper.variants ?? {}).map(([name, options]) => take(`snapshot+${name}`, options)),
    ...(Number.isFinite(stepper.stabilityLimit) ? [] : [take("snapshot-long", {}, [LONG_STEP])]),
  ];
}
