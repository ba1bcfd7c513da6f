/** What each correction promises, after an Euler step of a spectral method from noise and spikes on a coarse grid. */
import fc from "fast-check";
import type { Correction } from "../../core/contract/method.ts";
import type { Measurement } from "../../core/formats/types.generated.ts";
import { dot, maxAbs } from "../../core/numerics/arrays.ts";
import { integrateTable, invariants, negativeMass } from "../../core/states/diagnostics.ts";
import { builtIn } from "../../solvers/registry.ts";
import { finiteRate } from "../../studies/evaluate.ts";
import { atMost, judge } from "../expectations.ts";
import { MIXTURE, MODELS } from "../standard-problems.ts";
import { Subject } from "../subjects.ts";
import type { Findings, Job, Scope } from "../suite.ts";
import { PROPERTY_TITLES } from "./defects.ts";
import { buildNodal, noisyStates, spikyStates } from "./nodal-states.ts";
import { roundOff } from "./trials.ts";

/** One is even and one odd, and at neither does the method alone keep momentum, energy or positivity. */
const SIZES = [12, 13];

const STATES = 4;

/** A step so long that it takes f well below zero. */
const STEP = 1;

export function correctionJobs(scope: Scope): Job[] {
  const promising = scope.corrections.filter(({ promises }) => promises !== undefined);
  return MODELS.slice(0, 2).flatMap((model) => {
    const subjects = builtIn.methods.map((method) => new Subject(scope, method, model, MIXTURE));
    const [subject] = subjects
      .filter((each) => each.isSupported && each.promises.accuracy.level === "spectral")
      .sort((a, b) => a.seconds(SIZES[0], STATES) - b.seconds(SIZES[0], STATES));
    return promising.map((correction) => ({
      id: `properties/${correction.id}/${model.id}`,
      subject: correction.id,
      setting: model.title,
      seconds: 0.5,
      run: () => check(subject, correction),
    }));
  });
}

function check(subject: Subject, correction: Correction): Findings {
  const defects = SIZES.flatMap((size) => defectsAt(subject, correction, size));
  const measurements = Object.entries(correction.promises ?? {}).map(([name, level]): Measurement => {
    const property = name as keyof Defects;
    return judge({
      id: property,
      kind: "error",
      title: PROPERTY_TITLES[property],
      value: maxAbs(defects.map((each) => each[property])),
      expected: atMost(
        roundOff(subject.prepare(SIZES[0])),
        "round-off in a sum over the nodes; it differs between engines and machines",
      ),
      promise: { property, level },
      boundOnly: true,
    });
  });
  return { measurements };
}

type Defects = Record<keyof NonNullable<Correction["promises"]>, number>;

/** Against the moments of the problem's own data, over the sum of the magnitudes of each moment's terms. */
function defectsAt(subject: Subject, correction: Correction, size: number): Defects[] {
  const { dimension } = subject.problem.model;
  const { density, velocity, temperature } = subject.problem.initial.scales();
  const operator = correction.wrap(subject.prepare(size), subject.problem, {});
  const { representation } = operator;
  const recipes = [noisyStates, spikyStates(dimension)].flatMap((states) =>
    fc.sample(states, { seed: subject.scope.seed, numRuns: STATES }),
  );
  return recipes.map((recipe) => {
    const state = buildNodal(operator, recipe);
    representation.combine(state, [1, STEP], [state, finiteRate(operator, state)]);
    operator.correct?.(state);
    const own = invariants(representation, state, dimension);
    const table = representation.tabulate(state);
    const size = (power: number): number => integrateTable(table, (f, v) => Math.abs(f) * dot(v, v) ** (power / 2));
    return {
      mass: (own.density - density) / size(0),
      momentum: maxAbs(own.momentum.map((component, axis) => component - density * velocity[axis])) / size(1),
      energy: (2 * own.energy - density * (dot(velocity, velocity) + dimension * temperature)) / size(2),
      positivity: negativeMass(table) / size(0),
    };
  });
}
