/** One property of one operator, tried on one family of random states. */
import fc from "fast-check";
import type { Operator } from "../../core/contract/operator.ts";
import type { Property } from "../../core/contract/promises.ts";
import { maxwellianMixture } from "../../core/physics/initial/maxwellians.ts";
import { prepare } from "../../driver/setup.ts";
import { probesOf } from "../../studies/reference-rate.ts";
import type { Subject } from "../subjects.ts";
import { type Defects, defectsOf, maxwellianFrom, NODAL_DEFECTS, nodalDefect } from "./defects.ts";
import { drainedStates, type NodalState, noisyStates, spikyStates } from "./nodal-states.ts";
import { type Mixture, roughStates, smoothStates } from "./states.ts";

/** Shrinking a counterexample stops after this many tries, so that a slow method's failure is reported in time. */
const MOST_SHRINKS = 40;

export interface Trial {
  /** The largest defect on so many states. */
  worst(count: number): number;
  /** The simplest state that fast-check finds whose defect is above the bound, starting from those states. */
  shrunk(count: number, bound: number): { readonly example: string; readonly defect: number };
}

function trial<State>(
  seed: number,
  states: fc.Arbitrary<State>,
  defect: (state: State) => number,
  describe: (state: State) => string,
  mostShrinks: number,
): Trial {
  const draws = (numRuns: number): { seed: number; numRuns: number; unbiased: true } => ({
    seed,
    numRuns,
    unbiased: true,
  });
  return {
    worst: (count) => Math.max(...fc.sample(states, draws(count)).map(defect)),
    shrunk(count, bound) {
      if (mostShrinks === 0) {
        const worst = fc.sample(states, draws(count)).reduce((a, b) => (defect(b) > defect(a) ? b : a));
        return { example: describe(worst), defect: defect(worst) };
      }
      let tries = -count;
      // A simpler state that the solver refuses, such as a lone spike, is no counterexample.
      const holds = (state: State): boolean => unlessRefused(() => defect(state), 0) <= bound;
      const property = fc.property(states, (state) => tries++ > mostShrinks || holds(state));
      const [state] = fc.check(property, draws(count)).counterexample ?? fc.sample(states, draws(1));
      return { example: describe(state), defect: defect(state) };
    },
  };
}

export function unlessRefused(measure: () => number, otherwise = Number.NaN): number {
  try {
    return measure();
  } catch {
    return otherwise;
  }
}

/** Errors of one unit in the last place add up like a random walk; the factor 16 covers the transforms before. */
export function roundOff({ representation }: Operator, state = representation.create()): number {
  return 16 * Number.EPSILON * Math.sqrt(representation.tabulate(state).values.length);
}

/** An operator at one size. */
export class Rig {
  private readonly defects: Defects;

  constructor(
    private readonly subject: Subject,
    readonly size: number,
    readonly operator: Operator = subject.prepare(size),
  ) {
    const own = subject.promises.steadyState.of === "initial" && {
      steadyState: (mixture: Mixture) => this.ownSteadyState(mixture),
    };
    this.defects = { ...this.defectsOn(this.operator), ...own };
  }

  /** A state of any length is taken at that of the subject's own data. */
  get roundOff(): number {
    return roundOff(this.operator, this.operator.representation.project(this.subject.problem.initial));
  }

  get isBatched(): boolean {
    return this.subject.treatment.isBatched;
  }

  private get mostShrinks(): number {
    return this.isBatched ? 0 : MOST_SHRINKS;
  }

  smooth(property: Property): Trial {
    return this.onMixtures(property, smoothStates(this.subject.problem.model.dimension, this.subject.symmetry));
  }

  /** Narrow peaks; for positivity and entropy also noise and spikes on the nodes, and Maxwellians, where both are tightest. */
  hostile(property: Property): Trial[] {
    const { problem, symmetry, scope } = this.subject;
    const rough = this.onMixtures(property, roughStates(problem.model.dimension, symmetry));
    if (!(property in NODAL_DEFECTS)) {
      return [rough];
    }
    const equilibria = this.onMixtures(property, smoothStates(problem.model.dimension, symmetry).map(maxwellianFrom));
    const { representation } = this.operator;
    const axes = representation.tabulate(representation.create()).shape.length;
    // Drained states are built from an answer. And a program that promises nothing on them need not survive spikes.
    const spikes = property !== "entropy" ? [spikyStates(axes)] : this.isBatched ? [] : [drainedStates(axes)];
    const isSpared = this.isBatched && this.subject.promises[property].level === "not-held";
    const families = representation.isNodal && !isSpared ? [...spikes, noisyStates] : [];
    const describe = (state: NodalState): string => `nodes: ${JSON.stringify(state)}`;
    const nodal = families.map((states) =>
      trial(
        scope.seed,
        states,
        nodalDefect(this.operator, property, problem.model.quantum),
        describe,
        this.mostShrinks,
      ),
    );
    return [...nodal, rough, equilibria];
  }

  private onMixtures(property: Property, states: fc.Arbitrary<Mixture>): Trial {
    const shown = (mixture: Mixture): Mixture => (property === "steadyState" ? maxwellianFrom(mixture) : mixture);
    const describe = (mixture: Mixture): string =>
      `initial: ${JSON.stringify({ kind: "maxwellians", components: shown(mixture) })}`;
    return trial(this.subject.scope.seed, states, this.defects[property], describe, this.mostShrinks);
  }

  private defectsOn(operator: Operator): Defects {
    const { problem, symmetry } = this.subject;
    return defectsOf(operator, probesOf(problem), problem.model, symmetry);
  }

  /** An operator that keeps only the Maxwellian which it was prepared for needs a set-up for each state. */
  private ownSteadyState(mixture: Mixture): number {
    const { method, scope, fixedOptions } = this.subject;
    const problem = { ...this.subject.problem, initial: maxwellianMixture(maxwellianFrom(mixture)) };
    const discretisation = method.discretise(problem, { size: this.size, options: fixedOptions });
    return this.defectsOn(prepare({ problem, method, discretisation }, scope)).steadyState(mixture);
  }
}
