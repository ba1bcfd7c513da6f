/** What holds for every method, however coarse its grid: Q does not depend on the units, the frame or the wording. */

import type { Method } from "../../core/contract/method.ts";
import { messageOf } from "../../core/errors.ts";
import type { Measurement, ModelCase } from "../../core/formats/types.generated.ts";
import { LAWS } from "../../core/physics/equations/table.generated.ts";
import { type Grid, gridCase, spacing } from "../../core/states/grid.ts";
import { builtIn } from "../../solvers/registry.ts";
import { atMost } from "../expectations.ts";
import { MIXTURE, modelsOf } from "../standard-problems.ts";
import { Subject } from "../subjects.ts";
import type { Scope } from "../suite.ts";
import { type Experiment, type Observation, observe, problemIn } from "./observation.ts";
import { AMPLIFIED_ROUND_OFF, distance, type Relation, small } from "./relation.ts";
import { representationRows } from "./representations.ts";

/** Defaults are rounded to a few digits, so only powers of ten leave them the same in the new units. */
const UNITS = { speed: 10, density: 0.01, constant: 1.7 };

const SHIFT = [0.5, -1.25, 0.75];

/** A sampled method chooses between nodes, and round-off must not decide its ties. In this box the nodes have none. */
const ROUND_BOX = { halfWidth: 6, centre: [0, 0, 0] };

/** One relation: two experiments that must be observed alike. */
interface Pair {
  readonly id: string;
  readonly title: string;
  /** It holds for any right method. The others also need defaults that follow the gas, which no method promises. */
  readonly isUniversal?: boolean;
  /** Undefined if the relation says nothing of this subject. */
  sides(subject: Subject, plain: Experiment, seen: Observation): readonly Experiment[] | undefined;
}

const PAIRS: readonly Pair[] = [
  {
    id: "kernel",
    title: "Change of Q / C when C is multiplied by 2.7, in part by a constant model.angular",
    isUniversal: true,
    sides(_, plain) {
      const angular = LAWS[plain.model.equation].hasScattering && plain.model.angular === undefined ? 0.6 : undefined;
      return [plain, { ...plain, change: { constant: 2.7 }, angular }];
    },
  },
  {
    id: "angular",
    title: "Change of the results when b = 1 is given as an expression in theta",
    sides(subject, plain) {
      const { method, isFirst, fixedOptions } = subject;
      if (
        !isFirst ||
        !LAWS[plain.model.equation].hasScattering ||
        plain.model.angular ||
        // Drawing an angle from a table uses up other random numbers.
        subject.promises.sampling !== undefined ||
        !builtIn.methods.includes(method)
      ) {
        return undefined;
      }
      const varying = { ...plain, model: { ...plain.model, angular: "sin(theta)^2 + cos(theta)^2" } };
      const problem = problemIn(subject, varying);
      if (method.supports(problem) !== true) {
        return undefined;
      }
      // The two may take different integrals by quadrature, so the rule over the directions must be converged.
      const { quadratures = [] } = subject.promises;
      const finest = quadratures
        .filter(({ option }) => option === "directions")
        .map(({ option, values }) => [option, values.at(-1)]);
      const request = { size: method.sizes[0], options: { ...fixedOptions, ...Object.fromEntries(finest) } };
      const { options, grid } = method.discretise(problem, request);
      return [plain, varying].map((each) => ({ ...each, options, grid: grid && gridCase(grid) }));
    },
  },
  {
    id: "units",
    title: "Change of the results in other units of density, speed and time",
    sides({ fixedOptions }, plain) {
      const mayHaveUnit = (option: unknown): boolean => typeof option === "number" && !Number.isInteger(option);
      return Object.values(fixedOptions).some(mayHaveUnit) ? undefined : [plain, { ...plain, change: UNITS }];
    },
  },
  {
    id: "shift",
    title: "Change of the results in a moving frame",
    sides: (_, plain) => [plain, { ...plain, change: { shift: SHIFT } }],
  },
  {
    id: "mirror",
    title: "Change of the results in a mirror",
    sides({ promises, symmetry }, plain) {
      const even: Experiment = { ...plain, grid: { centring: "cell" }, isAtPoints: true };
      const isExact = promises.symmetry.level === "round-off" && symmetry !== "isotropic";
      return isExact ? [even, { ...even, change: { mirror: plain.model.dimension - 1 } }] : undefined;
    },
  },
  {
    id: "centring",
    title: "Change of the results when the same nodes are given with another centring",
    sides({ promises }, plain, seen) {
      const { grid, options } = seen.discretisation;
      // A scheme of low order may expand about the centre of its box.
      if (grid?.centring !== "node" || promises.accuracy.level !== "spectral" || seen.layout === "moving-box") {
        return undefined;
      }
      const given: Experiment = { ...plain, options, grid: gridCase(grid) };
      return [given, { ...given, grid: gridCase(asCells(grid)) }];
    },
  },
  {
    id: "species",
    title: "Change of the results when the gas is a species with a mass, and a diameter or a charge",
    sides: (_, plain) => [plain, { ...plain, shares: [1] }],
  },
  {
    id: "split",
    title: "Change of the results when the gas is split into two equal species",
    sides({ promises }, plain) {
      const whole = { ...plain, isAtPoints: true, isRateOnly: true };
      return promises.sampling === undefined ? [whole, { ...whole, shares: [0.3, 0.7] }] : undefined;
    },
  },
];

/** The same nodes, as the centres of cells. */
function asCells(grid: Grid): Grid {
  const centre = grid.centre.map((v, axis) => (grid.points[axis] % 2 === 0 ? v - spacing(grid, axis) / 2 : v));
  return { ...grid, centre, centring: "cell" };
}

/** The largest change of any figure. */
function missOf([wanted, found]: readonly Observation[]): number {
  return Math.max(...wanted.figures.map((figure, i) => distance(found.figures[i], figure)));
}

/** A plug-in may have a fixed box, single precision or random numbers of its own, and be right. */
function plugInRow({ id, title, isUniversal }: Pair, { promises }: Subject, measure: () => number): Measurement {
  const skipped = { id, kind: "error", title, status: "skip", boundOnly: true } as const;
  try {
    const value = measure();
    if (value <= AMPLIFIED_ROUND_OFF.value) {
      return small(id, title, value, AMPLIFIED_ROUND_OFF);
    }
    return isUniversal && promises.sampling === undefined
      ? small(id, title, value, atMost(1e-2, "two digits, since a plug-in may not compute in doubles"))
      : { ...skipped, value, reason: "Not promised. It holds only if all the method's defaults follow the gas." };
  } catch (error) {
    return { ...skipped, value: null, reason: `Not promised. ${messageOf(error)}` };
  }
}

/** None if the method refuses one side. */
function rowsOf(pair: Pair, subject: Subject, plain: Experiment, seen: Observation): Measurement[] {
  const { method } = subject;
  const sides = pair.sides(subject, plain, seen);
  if (sides === undefined || sides.some((each) => method.supports(problemIn(subject, each)) !== true)) {
    return [];
  }
  const measure = (): number => missOf(sides.map((each) => (each === plain ? seen : observe(subject, each))));
  return [
    builtIn.methods.includes(method)
      ? small(pair.id, pair.title, measure(), AMPLIFIED_ROUND_OFF)
      : plugInRow(pair, subject, measure),
  ];
}

/** A plug-in is posed only the problem that the other suites pose it. */
function plainOf(subject: Subject): Experiment {
  if (!builtIn.methods.includes(subject.method)) {
    return { model: subject.model.model };
  }
  return { model: oddModel(subject), box: subject.promises.sampling && ROUND_BOX };
}

/** The model with a power of the speed and a kernel constant at which no two formulas agree by chance. */
function oddModel(subject: Subject): ModelCase {
  const { model } = subject.model;
  const constant = 1.3 * subject.problem.model.constant;
  const odd = { ...model, constant, gamma: LAWS[model.equation].hasCharges ? -1.62 : 0.38 };
  const isPlain = !subject.isFirst || subject.variant !== undefined;
  return !isPlain && subject.method.supports(problemIn(subject, { model: odd })) === true
    ? odd
    : { ...model, constant };
}

function relationOf(subject: Subject): Relation {
  const { id, setting = "" } = subject.job("");
  return {
    id: `methods${id}`,
    subject: subject.method.id,
    setting,
    seconds: PAIRS.length * subject.seconds(subject.method.sizes[0], 2),
    check() {
      const plain = plainOf(subject);
      const seen = observe(subject, plain);
      const rows = PAIRS.flatMap((pair) => rowsOf(pair, subject, plain, seen));
      if (subject.isFirst && subject.variant === undefined && builtIn.methods.includes(subject.method)) {
        rows.push(
          ...representationRows({ ...seen, state: seen.operator.representation.project(seen.problem.initial) }),
        );
      }
      return rows;
    },
  };
}

/** The first model with each variant, and the first of every other kind. */
function subjectsOf(scope: Scope, method: Method): Subject[] {
  const kindOf = ({ model: { model } }: Subject): string =>
    String([
      model.angular === undefined ? model.dimension : "angular",
      model.restitution,
      Math.sign(Number(model.quantum ?? 0)),
    ]);
  const all = modelsOf(method)
    .map((model) => new Subject(scope, method, model, MIXTURE))
    .filter(({ isSupported }) => isSupported);
  const kinds = all.filter((subject, i) => all.findIndex((other) => kindOf(other) === kindOf(subject)) === i);
  const variants = all
    .slice(0, 1)
    .flatMap(({ model }) =>
      Object.keys(method.variants ?? {}).map((name) => new Subject(scope, method, model, MIXTURE, name)),
    );
  return [...kinds, ...variants];
}

export function methodRelations(scope: Scope): Relation[] {
  return scope.methods
    .filter(({ outside }) => outside === undefined)
    .flatMap((method) => subjectsOf(scope, method))
    .map(relationOf);
}
