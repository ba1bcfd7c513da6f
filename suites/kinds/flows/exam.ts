/** A code that solves steady flows between plates. It is sent whole cases, and answers each with a table of profiles. */
import type { Case, SolverDeclaration } from "../../../core/formats/types.generated.ts";
import { relaxationOf } from "../../../core/physics/relaxation.ts";
import { problemOf } from "../../../driver/problem.ts";
import type { OutsideSolver } from "../../../solvers/external/declaration.ts";
import type { Question } from "../../../solvers/external/questions.ts";
import { modelsOf } from "../../standard-problems.ts";
import type { Scope } from "../../suite.ts";
import type { Exam, Kind } from "../kind.ts";
import { COLUMNS, judgeFlow } from "./judge.ts";

type Benchmark = NonNullable<SolverDeclaration["benchmarks"]>[number];

interface Setting {
  readonly title: string;
  /** About the gap over the mean free path. */
  readonly delta: number;
  /** The upper wall's speed over sqrt(T), and its temperature less T over T. The lower wall's are the opposite. */
  readonly speed?: number;
  readonly heat?: number;
  readonly accommodation?: number;
  readonly gradients?: object;
}

/** The walls differ by enough for any code to resolve, and for the nonlinear terms to count. */
const SETTINGS: Readonly<Record<Benchmark, Setting>> = {
  couette: { title: "Couette flow", delta: 2, speed: 0.3 },
  heat: { title: "heat transfer", delta: 0.7, heat: 0.15 },
  accommodation: { title: "walls that reflect", delta: 1, speed: 0.2, heat: 0.1, accommodation: 0.7 },
  poiseuille: { title: "Poiseuille flow", delta: 1.5, gradients: { pressure: 0.01 } },
  transpiration: { title: "transpiration", delta: 1, gradients: { temperature: 0.01 } },
};

const USUAL: readonly Benchmark[] = ["couette", "heat"];

/** Near no usual factor. */
const DENSITY = 1.3;

/** Estimated, for one reference. */
const REFERENCE_SECONDS = 15;

export const flow: Kind = {
  title: "An outside solver of steady flows",
  instructions: `Each request holds a case, and has no input. The output is a table with a row for each position, and the columns
${COLUMNS.join(", ")}.`,
  peersOf: () => [],
  examOf,
};

function caseOf({ model, temperature }: OutsideSolver, setting: Setting): Case {
  const { delta, speed = 0, heat = 0, accommodation = 1, gradients = {} } = setting;
  const rounded = (value: number): number => Number(value.toPrecision(4)) + 0;
  const initial: Case["initial"] = { kind: "maxwellians", components: [{ density: DENSITY, temperature }] };
  const { fastest } = relaxationOf(problemOf({ model, initial }));
  const [lower, upper] = [-1, 1].map((sign) => ({
    kind: "wall",
    temperature: rounded(temperature * (1 + sign * heat)),
    velocity: [0, rounded(sign * speed * Math.sqrt(temperature)), 0].slice(0, model.dimension),
    accommodation,
  }));
  const knudsen = rounded(fastest / (delta * Math.sqrt(2 * temperature)));
  const space = { kind: "slab", domain: [0, 1], knudsen, gradients: { pressure: 0, temperature: 0, ...gradients } };
  return { model, initial, space: { ...space, boundaries: { lower, upper } }, steady: true };
}

function examOf(solver: OutsideSolver, scope: Scope): Exam {
  const trials = (solver.benchmarks ?? USUAL).map((id) => {
    const { title } = SETTINGS[id];
    const input = caseOf(solver, SETTINGS[id]);
    const questions = solver.sizes.map(
      (cells): Question => ({
        title: `on ${title} with ${cells} cells`,
        size: cells,
        fields: { offers: "flow", case: { ...input, space: { ...input.space, cells } } },
        shapes: { input: [], output: [] },
        columns: COLUMNS,
        work: cells,
        entries: () => [],
      }),
    );
    return { id, title, input, questions };
  });
  return {
    setting: modelsOf({ models: [solver.model] })[0],
    questions: trials.flatMap(({ questions }) => questions),
    seconds: REFERENCE_SECONDS * trials.length,
    judge(answerTo) {
      const findings = trials.map(({ questions, ...trial }) =>
        judgeFlow(solver, trial, questions.map(answerTo), scope),
      );
      return {
        measurements: findings.flatMap(({ measurements }) => measurements),
        series: findings.flatMap(({ series = [] }) => series),
      };
    },
  };
}
