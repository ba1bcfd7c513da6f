/**
 * Explicit steppers with a scalar auxiliary variable r, which follows the root of H = int f ln f + C.
 * Zhang, Shen and Hu, "SAV-based entropy-dissipative schemes for a class of kinetic equations", 2025.
 *
 *   df/dt = r Q(f) / sqrt(H),   dr/dt = int ln f df/dt dv / 2 sqrt(H)     (2.1), (2.2)
 *
 * Only r is implicit, so a step costs one Q. A modified entropy, about r^2, falls at any step for which
 * D = int Q ln f is not positive. That does not lift the limit on the step: beyond it r collapses, and f is wrong.
 */

import type { Advance, Stepper } from "../../../core/contract/method.ts";
import type { Operator } from "../../../core/contract/operator.ts";
import { InputError } from "../../../core/errors.ts";
import type { Schema } from "../../../core/formats/validate.ts";
import { Alarms } from "./alarms.ts";
import { conservingShift, noShift } from "./cut.ts";
import { BDF2, CRANK_NICOLSON, EULER } from "./formulas.ts";
import { Run, type SavOptions, type Scheme } from "./run.ts";

const REAL = ["number", "string"];

const OPTIONS: Record<string, Schema> = {
  entropyConstant: {
    type: REAL,
    description:
      "The constant C that is added to the entropy, so that their sum H is positive even in equilibrium. Default: 10, scaled to the data.",
  },
  floor: {
    type: REAL,
    exclusiveMinimum: 0,
    description:
      "The smallest value of f that is used in a logarithm, or that is left after a cut. Default: 1e-16, scaled to the data.",
  },
};

const BETA: Schema = {
  type: REAL,
  minimum: 0,
  description:
    "The stabilising rate beta, which turns the step dt into dt / (1 + beta dt). A larger value costs accuracy. Default: the bound above which f stays positive.",
};

type Entry = Scheme & Pick<Stepper, "id" | "title">;

const SCHEMES: readonly Entry[] = [
  { id: "sav-1st", title: "The first-order SAV scheme (2.3): a modified entropy falls", formula: EULER },
  { id: "sav-2nd", title: "The second-order SAV scheme (2.6), on extrapolated BDF2", formula: BDF2 },
  { id: "sav-cn", title: "The Crank-Nicolson SAV scheme (2.9), on an extrapolated midpoint", formula: CRANK_NICOLSON },
  {
    id: "sav-1st-pb",
    title: "The stabilised SAV scheme (3.4) for the Boltzmann equation: positive where the gain is",
    formula: EULER,
    isStabilised: true,
  },
  {
    id: "sav-1st-l",
    title: "The first-order SAV scheme with a cut (4.3): positive, but it gains mass",
    formula: EULER,
    shiftRule: noShift,
  },
  {
    id: "sav-2nd-l",
    title: "The second-order SAV scheme with a cut (4.9): positive, but it gains mass",
    formula: BDF2,
    shiftRule: noShift,
  },
  {
    id: "sav-1st-lm",
    title: "The first-order SAV scheme with a cut and a shift (4.15): positive, and it keeps mass",
    formula: EULER,
    shiftRule: conservingShift,
  },
  {
    id: "sav-2nd-lm",
    title: "The second-order SAV scheme with a cut and a shift (4.25): positive, and it keeps mass",
    formula: BDF2,
    shiftRule: conservingShift,
  },
];

export const savSteppers: readonly Stepper[] = SCHEMES.map((scheme) => ({
  id: scheme.id,
  title: scheme.title,
  equation: String.raw`$\partial_t f = \frac{r}{\sqrt H} Q(f)$ and $\frac{dr}{dt} = \frac{1}{2 \sqrt H} \int \ln f \, \partial_t f \, dv$, with $H$ the entropy plus a constant`,
  citation: "Zhang, Shen and Hu, SAV-based entropy-dissipative schemes for a class of kinetic equations, 2025",
  options: scheme.isStabilised ? { ...OPTIONS, beta: BETA } : OPTIONS,
  order: scheme.formula.order,
  needs: scheme.isStabilised ? ["lossFrequency"] : [],
  // The stabiliser shortens any step to less than 1 / beta, which is at most 1 / nu.
  stabilityLimit: scheme.isStabilised ? Number.POSITIVE_INFINITY : scheme.formula.stabilityLimit,
  keepsStructure: true,
  inFlow: "never",
  prepare: (operator, options) => advanceOf(scheme, operator, options),
}));

function advanceOf<State>(scheme: Entry, operator: Operator<State>, options: Partial<SavOptions>): Advance<State> {
  if (!operator.representation.isNodal) {
    const problem = `${scheme.id} needs a method whose state is the values of f at nodes, and this one's is not`;
    throw new InputError(`time.stepper: ${problem}. Change the method, or take another stepper such as rk4.`);
  }
  const alarms = new Alarms();
  let run: Run<State> | undefined;
  const runFrom = (state: State): Run<State> => {
    run ??= new Run(scheme, operator, options, alarms, state);
    return run;
  };
  return Object.assign((state: State, timeStep: number) => runFrom(state).step(state, timeStep), {
    warnings: alarms.warnings,
    history: {
      save: () => run?.save() ?? [],
      restore: (saved: readonly Float64Array[], first: State) => runFrom(first).restore(saved),
    },
    diagnostics: (state: State) => runFrom(state).diagnostics(state),
  });
}
