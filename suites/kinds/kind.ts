/**
 * How a solver is judged that cannot stand in for a built-in method. Its kind sets an exam: all the requests, which are
 * known before any answer, and the jobs that judge the answers. So every kind can be exported and answered elsewhere.
 */
import type { OutsideSolver } from "../../solvers/external/declaration.ts";
import type { Question } from "../../solvers/external/questions.ts";
import type { Findings, Scope } from "../suite.ts";

/** The entries of the output. It throws if the solver has failed, and the job then gives a `crash` row. */
export type AnswerTo = (question: Question) => Float64Array[];

export interface Exam {
  /** The model, in ids and in words. */
  readonly setting: { readonly id: string; readonly title: string };
  /** The same for the same solver file, tier and seed. */
  readonly questions: readonly Question[];
  /** An estimate for `judge`. */
  readonly seconds: number;
  judge(answerTo: AnswerTo): Findings;
}

export interface Kind {
  /** What such a solver is, in a report. */
  readonly title: string;
  /** What it must write, for the README of an export. */
  readonly instructions: string;
  /** Cheap: the work is in the questions' `entries` and in `judge`. */
  examOf(solver: OutsideSolver, scope: Scope): Exam;
  /** The ids of the methods that stand beside it, unless the user names others. */
  peersOf(solver: OutsideSolver): string[];
}
