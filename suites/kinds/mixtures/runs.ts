/** What a solver for mixtures is asked, and what is read from its answers. */
import { forEachIndex, maxAbs, product, range, sum, typedDot } from "../../../core/numerics/arrays.ts";
import { RandomStream } from "../../../core/numerics/random.ts";
import type { Maxwellian } from "../../../core/physics/initial/distribution.ts";
import { joined } from "../../../core/states/stacks.ts";
import type { OwnGrid } from "../../../solvers/external/grids.ts";
import type { Question } from "../../../solvers/external/questions.ts";
import { meanOf } from "../../../studies/ensemble.ts";
import { type Changes, EQUILIBRIUM, invariantsOf, MOMENTS, mapChanges, momentsAt, type Trial } from "./gases.ts";

export type Invariant = "mass" | "momentum" | "energy" | "steadyState";

export interface Reading {
  readonly changes: Changes;
  /** Standard errors, and the number of replicas that gave them. */
  readonly noise?: { readonly errors: Changes; readonly replicas: number };
  /** The largest relative change of each, in any run. */
  readonly defects: Partial<Record<Invariant, number>>;
}

export interface Level {
  readonly size: number;
  /** Undefined for Q. */
  readonly step?: number;
  readonly question: Question;
  /** With `isReversed`, as if the answer held the species in the opposite order. */
  read(answers: readonly Float64Array[], isReversed?: boolean): Reading;
}

/** The nodes of one species. */
export interface Nodes {
  readonly velocities: readonly (readonly number[])[];
  /** Under each rule by which the solver may conserve. */
  readonly rules: readonly Float64Array[];
}

export function nodesOf({ solver }: Trial, grid: OwnGrid, a: number): Nodes {
  const scale = solver.speciesScales?.[a] ?? 1;
  const velocities: number[][] = [];
  const rules = grid.rules.map(() => new Float64Array(product(grid.shape)));
  forEachIndex(
    grid.axes.map(({ length }) => length),
    (index, flat) => {
      velocities.push(index.map((j, axis) => scale * grid.axes[axis][j]));
      for (const [r, rule] of grid.rules.entries()) {
        rules[r][flat] = scale ** 3 * rule[0][index[0]] * rule[1][index[1]] * rule[2][index[2]];
      }
    },
  );
  return { velocities, rules };
}

/** Q if there are no `times`, and else f at each of them. */
export function gridLevel(trial: Trial, grid: OwnGrid, run?: { step: number; times: readonly number[] }): Level {
  const { solver, turned, masses, relaxationTime } = trial;
  const [length, shape] = [product(grid.shape), [masses.length, ...grid.shape]];
  const sampled = (nodes: readonly Nodes[]): Float64Array[][] =>
    turned.map(({ problem: { initial } }) =>
      nodes.map(({ velocities }, a) => Float64Array.from(velocities, (v) => Number(initial.species?.[a].valueAt(v)))),
    );
  const allNodes = (): Nodes[] => masses.map((_, a) => nodesOf(trial, grid, a));
  const question: Question = {
    title: `at size ${grid.size}${run ? ` with the step ${run.step}` : ""}`,
    size: grid.size,
    fields: { grid: grid.stated, speciesScales: solver.speciesScales, ...(run && { offers: "advance", ...run }) },
    shapes: { input: shape, output: run ? [run.times.length, ...shape] : shape },
    work: length / (run?.step ?? 1),
    entries: () => sampled(allNodes()).map(joined),
  };
  const read: Level["read"] = (answers, isReversed = false) => {
    const nodes = allNodes();
    const initial = sampled(nodes);
    const differences = answers.map((answer, g) =>
      range(run?.times.length ?? 1).map((t) =>
        masses.map((_, a) => {
          const start = (t * masses.length + (isReversed ? masses.length - 1 - a : a)) * length;
          return answer
            .subarray(start, start + length)
            .map((value, j) => (run ? value - initial[g][a][j] : relaxationTime * value));
        }),
      ),
    );
    const readings = grid.rules.map((_, r) => underRule(trial, grid, nodes, r, differences));
    const [best] = readings.toSorted((one, other) => Number(one.defects.mass) - Number(other.defects.mass));
    const moved = differences[EQUILIBRIUM].flatMap((all) =>
      all.map((own, a) => maxAbs(own) / maxAbs(initial[EQUILIBRIUM][a])),
    );
    return { ...best, defects: { ...best.defects, steadyState: maxAbs(moved) } };
  };
  return { size: grid.size, step: run?.step, question, read };
}

function underRule(
  trial: Trial,
  { symmetry }: OwnGrid,
  nodes: readonly Nodes[],
  rule: number,
  differences: readonly Float64Array[][][],
): Reading {
  const weights = nodes.map(({ velocities, rules }, a) => {
    const own = rules[rule].map((weight) => weight / trial.densities[a]);
    const moments = velocities.map((v) =>
      momentsAt(
        trial.axis,
        v.map((u) => u / trial.speeds[a]),
      ),
    );
    // A node that stands for a sphere has no stress.
    const isSeen = (k: number): boolean => symmetry !== "isotropic" || MOMENTS[k] !== "stress";
    return {
      mass: own,
      moments: MOMENTS.map((_, k) => own.map((weight, j) => (isSeen(k) ? weight * moments[j][k] : 0))),
    };
  });
  const changes = differences.map((times) =>
    times.map((all) => all.map((own, a) => weights[a].moments.map((weight) => typedDot(weight, own)))),
  );
  const masses = differences.flat().flatMap((all) => all.map((own, a) => typedDot(weights[a].mass, own)));
  return { changes, defects: { mass: maxAbs(masses), ...largestDrifts(trial, changes.flat()) } };
}

function largestDrifts(trial: Trial, snapshots: Changes[number]): Reading["defects"] {
  const drifts = snapshots.map((all) => invariantsOf(trial, all));
  return {
    momentum: maxAbs(drifts.map(({ momentum }) => momentum)),
    energy: maxAbs(drifts.map(({ energy }) => energy)),
  };
}

export interface ParticleRun {
  readonly count: number;
  readonly step: number;
  readonly times: readonly number[];
  readonly replicas: number;
  readonly seed: number;
}

/** The particles have one weight. Those of a species follow one another. */
export function particleLevel(trial: Trial, { count, step, times, replicas, seed }: ParticleRun): Level {
  const { turned: gases, axis, densities, speeds } = trial;
  const edges = [0, ...densities.map((_, a) => Math.round((count * sum(densities.slice(0, a + 1))) / sum(densities)))];
  const counts = densities.map((_, a) => edges[a + 1] - edges[a]);
  const entries = (): Float64Array[] =>
    gases.flatMap(({ problem: { initial } }, g) =>
      range(replicas).map((replica) => {
        const random = new RandomStream(seed);
        random.select(count, g * replicas + replica);
        return joined(counts.map((own, a) => drawn(initial.species?.[a].maxwellians ?? [], own, random)));
      }),
    );
  const question: Question = {
    title: `on ${count} particles with the step ${step}`,
    size: count,
    fields: {
      offers: "particles",
      step,
      times,
      seed,
      counts,
      densities: Array(gases.length * replicas).fill(sum(densities)),
    },
    shapes: { input: [count, 3], output: [times.length, count, 3] },
    work: count / step,
    entries,
  };
  const read: Level["read"] = (answers, isReversed = false) => {
    const meansIn = (velocities: Float64Array, start: number, reversed: boolean): number[][] =>
      counts.map((own, a) =>
        meansOf(velocities, start + (reversed ? count - edges[a + 1] : edges[a]), own, speeds[a], axis),
      );
    const runs = entries().map((input, entry) => {
      const first = meansIn(input, 0, false);
      return times.map((_, t) =>
        meansIn(answers[entry], t * count, isReversed).map((own, a) => own.map((mean, k) => mean - first[a][k])),
      );
    });
    const like = gases.map(() => runs[0]);
    const over = (key: "value" | "standardError"): Changes =>
      mapChanges(
        like,
        (g, t, a, k) => meanOf(runs.slice(g * replicas, (g + 1) * replicas).map((run) => run[t][a][k]))[key],
      );
    return {
      changes: over("value"),
      noise: { errors: over("standardError"), replicas },
      defects: largestDrifts({ ...trial, densities: counts }, runs.flat()),
    };
  };
  return { size: count, step, question, read };
}

/** From components of equal density. */
function drawn(components: readonly Maxwellian[], count: number, random: RandomStream): Float64Array {
  const velocities = new Float64Array(3 * count);
  for (let j = 0; j < count; j++) {
    const { velocity, temperature } = components[random.below(components.length)];
    for (let axis = 0; axis < 3; axis++) {
      velocities[3 * j + axis] = velocity[axis] + Math.sqrt(temperature[axis]) * random.normal();
    }
  }
  return velocities;
}

/** Sums by blocks keep the round-off of the totals below that of the solver. */
const BLOCK = 256;

function meansOf(
  velocities: Float64Array,
  first: number,
  count: number,
  speed: number,
  axis: readonly number[],
): number[] {
  const [totals, block] = [new Float64Array(MOMENTS.length), new Float64Array(MOMENTS.length)];
  for (let j = 0, at = 3 * first; j < count; j++, at += 3) {
    const moments = momentsAt(axis, [velocities[at] / speed, velocities[at + 1] / speed, velocities[at + 2] / speed]);
    const isLast = j % BLOCK === BLOCK - 1 || j === count - 1;
    for (let k = 0; k < moments.length; k++) {
      block[k] += moments[k];
      totals[k] += isLast ? block[k] : 0;
      block[k] = isLast ? 0 : block[k];
    }
  }
  return [...totals].map((total) => total / count);
}
