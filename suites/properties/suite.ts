import fc from "fast-check";
import type { Expectation, Measurement, Tier } from "../../core/formats/types.generated.ts";
import { maxwellianMixture } from "../../core/initial/maxwellians.ts";
import type { Operator } from "../../core/operator.ts";
import { describeLevel, type Level, type Property } from "../../core/promises.ts";
import { leastOrder } from "../convergence/verdict.ts";
import { atMost, judge } from "../expectations.ts";
import { ROUND_OFF_FLOOR } from "../studies/orders.ts";
import { probesOf } from "../studies/reference-rate.ts";
import { prepare } from "../studies/setup.ts";
import { coarseAndFine, type Subject, subjectsOf } from "../subjects.ts";
import { type Findings, notRun, type Suite } from "../suite.ts";
import { type Defects, defectsOf, maxwellianFrom, PROPERTY_TITLES } from "./defects.ts";
import { ENVELOPE, type Mixture, roughStates, smoothStates } from "./states.ts";

/** The full tier's count grows only as its budget does, so that it never checks on coarser grids than the standard. */
const STATES: Record<Tier, number> = { quick: 3, standard: 4, full: 10 };

/** On the fine grid, each state is evaluated as it is, with its axes exchanged, and as a Maxwellian. */
const EVALUATIONS_PER_STATE = 3;

/** Shrinking a counterexample stops after this many tries, so that a slow method's failure is reported in time. */
const MOST_SHRINKS = 40;

const BY_ISOTROPY: readonly Property[] = ["momentum", "symmetry"];

export const suite: Suite = {
  plan(scope) {
    const evaluations = EVALUATIONS_PER_STATE * STATES[scope.tier];
    return subjectsOf(scope, ENVELOPE).flatMap((subject) => {
      const sizes = subject.sizes(evaluations);
      if (sizes.length === 0 || !subject.isThorough) {
        return [notRun(subject.job("properties"), subject.seconds(subject.resolvedSize, 2 * evaluations))];
      }
      const [coarse, fine] = coarseAndFine(sizes);
      const seconds = subject.seconds(fine, evaluations) + subject.seconds(coarse, 3 * evaluations);
      return [{ ...subject.job("properties"), seconds, run: () => checkPromises(subject, coarse, fine) }];
    });
  },
};

/** An operator at one size. */
interface Rig {
  readonly size: number;
  readonly operator: Operator;
  readonly defects: Defects;
}

function rigOf(subject: Subject, size: number): Rig {
  const defectsOn = (operator: Operator): Defects => defectsOf(operator, probesOf(subject.problem), subject.symmetry);
  const operator = subject.prepare(size);
  const defects = defectsOn(operator);
  if (subject.promises.steadyStateOf === "initial") {
    // Such an operator keeps only the Maxwellian that it was prepared for, so each state needs its own.
    defects.steadyState = (mixture) => {
      const problem = { ...subject.problem, initial: maxwellianMixture(maxwellianFrom(mixture)) };
      const discretisation = subject.method.discretise(problem, { size, options: subject.fixedOptions });
      return defectsOn(prepare({ problem, method: subject.method, discretisation }, subject.scope)).steadyState(
        mixture,
      );
    };
  }
  return { size, operator, defects };
}

function checkPromises(subject: Subject, coarseSize: number, fineSize: number): Findings {
  const [coarse, fine] = [coarseSize, fineSize].map((size) => rigOf(subject, size));
  const measurements = Object.entries(PROPERTY_TITLES).map(([name, title]): Measurement => {
    const property = name as Property;
    const level = subject.promises[property];
    const outcome = checkProperty(subject, property, level, coarse, fine);
    return { ...outcome, title, promise: { property, level: describeLevel(level) } };
  });
  return { measurements };
}

function checkProperty(subject: Subject, property: Property, level: Level, coarse: Rig, fine: Rig): Measurement {
  const { dimension } = subject.problem.model;
  const [smooth, rough] = [smoothStates, roughStates].map((states) => states(dimension, subject.symmetry));
  const draws = { seed: subject.scope.seed, numRuns: STATES[subject.scope.tier], unbiased: true };
  const worst = (rig: Rig, states: fc.Arbitrary<Mixture>): number =>
    Math.max(...fc.sample(states, draws).map(rig.defects[property]));
  const hold = (rig: Rig, states: fc.Arbitrary<Mixture>, expected: Expectation): Measurement =>
    judge(
      { id: property, kind: "error", title: PROPERTY_TITLES[property], value: worst(rig, states), expected },
      () => {
        const components = shrink(states, draws, (mixture) => rig.defects[property](mixture) <= expected.value);
        const initial = JSON.stringify({ kind: "maxwellians", components });
        return `The promise "${property}: ${describeLevel(level)}" fails at size ${rig.size} on initial: ${initial}`;
      },
    );

  const skip = (value: number | null, reason: string): Measurement => ({
    id: property,
    kind: "error",
    value,
    status: "skip",
    reason,
  });

  if (subject.symmetry === "isotropic" && BY_ISOTROPY.includes(property)) {
    return skip(null, "An isotropic state cannot break it.");
  }
  if (level === "not-held") {
    return skip(worst(coarse, rough), "Not promised. This is the worst on rough states.");
  }
  if (level === "round-off") {
    const bound = atMost(roundOff(coarse.operator), "round-off in a sum over the nodes");
    const [first, second] = [smooth, rough].map((states) => hold(coarse, states, bound));
    return { ...(Number(first.value) > Number(second.value) ? first : second), boundOnly: true };
  }
  const order = leastOrder(level);
  const extrapolated = worst(coarse, smooth) * (coarse.size / fine.size) ** order;
  const bound = Math.max(extrapolated, subject.promises.truncationFloor ?? ROUND_OFF_FLOOR);
  return hold(fine, smooth, atMost(bound, `order ${order} from size ${coarse.size} to ${fine.size}`));
}

/** Errors of one unit in the last place add up like a random walk; the factor 16 covers the transforms before. */
function roundOff({ representation }: Operator): number {
  return 16 * Number.EPSILON * Math.sqrt(representation.tabulate(representation.create()).values.length);
}

/** The simplest state that fast-check finds on which `holds` is false. */
function shrink(
  states: fc.Arbitrary<Mixture>,
  draws: { seed: number; numRuns: number },
  holds: (mixture: Mixture) => boolean,
): Mixture | undefined {
  let tries = -draws.numRuns;
  const property = fc.property(states, (mixture) => tries++ > MOST_SHRINKS || holds(mixture));
  return fc.check(property, draws).counterexample?.[0];
}
