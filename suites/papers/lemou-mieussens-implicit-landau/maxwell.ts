/** Figures 1 and 2: Maxwell molecules, on an exact solution. */

import { rateOf } from "../../../core/contract/operator.ts";
import type { Table } from "../../../core/contract/representation.ts";
import type { Case } from "../../../core/formats/types.generated.ts";
import { dot, range } from "../../../core/numerics/arrays.ts";
import { integrate } from "../../../core/numerics/quadrature/adaptive.ts";
import { errorNorms } from "../../../core/states/diagnostics.ts";
import { type StudyOptions, setUp } from "../../../driver/setup.ts";
import { COMPUTED, QUOTED } from "../../../references/published/lemou-mieussens-implicit-landau.ts";
import { solveToEnd } from "../../../studies/solve.ts";
import type { Curve, Experiment } from "../experiment.ts";
import { errorBelow, linear, toItsDigits, valueHeld, withinShare } from "../quantities.ts";
import { byDifferences, DIFFERENCE, explicitLimit, figureTitle, withGamma } from "./cases.ts";

const [DENSITY, TEMPERATURE] = [2, 0.01];
const DECAY = 8 * DENSITY;
const PEAK = DENSITY / (2 * Math.PI * TEMPERATURE) ** 1.5;

/** f = M (1 + (11/120) (x^2 - 10 x + 15) exp(-8 rho t)), with x = e / T, is exactAt(e, 1, exp(-8 rho t)). */
function exactAt(e: number, steady: number, passing: number): number {
  const x = e / TEMPERATURE;
  return PEAK * Math.exp(-x / 2) * (steady + passing * (11 / 120) * (x * x - 10 * x + 15));
}

function maxwellCase(points: number, options?: object): Case {
  const x = `(v^2 / ${TEMPERATURE})`;
  const f = `${PEAK} exp(-${x} / 2) (1 + (11 / 120) (${x}^2 - 10 ${x} + 15))`;
  return { ...withGamma(0, byDifferences(points, options)), initial: { kind: "expression", f } };
}

function errorOf(table: Table, steady: number, passing: number): number {
  return errorNorms(table, (v) => exactAt(dot(v, v), steady, passing)).relativeL2 ?? Number.NaN;
}

function rateErrors(id: keyof typeof COMPUTED.maxwell.rateErrors, title: string, form: object): Experiment {
  return {
    id: `maxwell-rate-${id}`,
    title: `Q of the exact Maxwell solution, ${title}`,
    method: DIFFERENCE,
    tier: "standard",
    seconds: 1,
    run: async (options) =>
      [250, 500, 1000].map((points, i) => {
        const { operator, state } = setUp(maxwellCase(points, form), options);
        const value = errorOf(operator.representation.tabulate(rateOf(operator, state)), 0, -DECAY);
        const expected = toItsDigits(0.1, COMPUTED.maxwell.rateErrors[id][i], COMPUTED.source);
        return { id: `size-${points}`, kind: "error", title: `Relative L2 error at N = ${points}`, value, expected };
      }),
  };
}

interface Snapshot {
  readonly time: number;
  readonly table: Table;
  readonly entropy: number;
  readonly error: number;
}

/** At N = 500, with theta = 1/2. */
async function snapshots(step: number, samples: number[], end: number, options: StudyOptions): Promise<Snapshot[]> {
  const taken: Snapshot[] = [];
  await solveToEnd(
    { ...maxwellCase(500), time: { stepper: "implicit-theta", step, end, samples } },
    {
      ...options,
      onSample({ time, entropy }, state) {
        const table = { ...state, values: state.values.slice() };
        taken.push({ time, table, entropy, error: errorOf(table, 1, Math.exp(-DECAY * time)) });
      },
    },
  );
  return taken;
}

/** The nodes up to the speed 0.5, beyond which f is too small to see. */
const SHOWN = 63;

function profiles({ time, table }: Snapshot): Curve[] {
  const speeds = range(SHOWN).map((j) => table.nodes[3 * j]);
  const exact = speeds.map((speed) => exactAt(speed * speed, 1, Math.exp(-DECAY * time)));
  return Object.entries({ scheme: [...table.values.subarray(0, SHOWN)], exact }).map(([kind, values]) => ({
    id: `${kind}-${time}`,
    figure: figureTitle("Maxwell molecules, f (Figure 1)"),
    label: `t = ${time}, ${kind}`,
    x: linear("Speed", speeds),
    y: linear("f", values),
  }));
}

function entropies(taken: readonly Snapshot[]): Curve[] {
  const exact = taken.map(({ time }) => {
    const f = (speed: number): number => exactAt(speed * speed, 1, Math.exp(-DECAY * time));
    return integrate((speed) => 4 * Math.PI * speed * speed * f(speed) * Math.log(f(speed)), 0, Math.SQRT2);
  });
  const x = linear(
    "Time",
    taken.map(({ time }) => time),
  );
  return Object.entries({ scheme: taken.map(({ entropy }) => entropy), exact }).map(([label, values]) => ({
    id: `entropy-${label}`,
    figure: figureTitle("Maxwell molecules, entropy (Figure 2)"),
    label,
    x,
    y: linear("Entropy", values),
  }));
}

const relaxation: Experiment = {
  id: "maxwell-relaxation",
  title: "The exact Maxwell solution, N = 500, in steps of 0.01 to t = 1",
  method: "implicit-theta",
  tier: "standard",
  seconds: 1.5,
  async run(options) {
    const times = [...range(11), 15, 20, 30].map((steps) => steps / 100);
    const taken = await snapshots(0.01, times, 1, options);
    const [tenth, last] = [taken[10], taken[taken.length - 1]];
    const known = withinShare(0.05, COMPUTED.maxwell.shortStepError, COMPUTED.source);
    return {
      quantities: [
        errorBelow("bound", "Relative L2 error after ten steps", tenth.error, 0.03),
        { id: "error", kind: "error", title: "Relative L2 error after ten steps", value: tenth.error, expected: known },
        errorBelow("steady", "Relative L2 error at t = 1", last.error, 0.03),
      ],
      curves: [...[taken[0], taken[5], last].flatMap(profiles), ...entropies(taken.slice(0, -1))],
    };
  },
};

const INCONSISTENT = "The paper's figures contradict each other: 300 explicit steps make 0.0075, and its step is 1.";

const asQuoted: Experiment = {
  id: "maxwell-as-quoted",
  title: "The exact Maxwell solution, N = 500, in ten steps to t = 10",
  method: "implicit-theta",
  tier: "standard",
  seconds: 2,
  async run(options) {
    const { steps, end, stepRatio } = QUOTED.maxwell;
    const limit = explicitLimit(setUp(maxwellCase(500), options));
    const [, { error }] = await snapshots(end / steps, [], end, options);
    const { explicitLimit: knownLimit, longStepError } = COMPUTED.maxwell;
    const ratio = valueHeld(
      "ratio",
      "The step over Euler's limit",
      end / steps / limit,
      withinShare(0.2, stepRatio, QUOTED.source),
    );
    return [
      valueHeld("limit", "Euler's limit", limit, withinShare(0.05, knownLimit, COMPUTED.source)),
      {
        ...ratio,
        mayDiffer: { reason: INCONSISTENT, heldTo: withinShare(0.05, end / steps / knownLimit, COMPUTED.source) },
      },
      valueHeld("error", "Relative L2 error at t = 10", error, withinShare(0.05, longStepError, COMPUTED.source)),
    ];
  },
};

export const maxwellExperiments: readonly Experiment[] = [
  rateErrors("non-log", "non-log form", {}),
  rateErrors("log", "log form", { form: "log" }),
  rateErrors("geometric", "log form with geometric means", { form: "log", mean: "centred" }),
  relaxation,
  asQuoted,
];
