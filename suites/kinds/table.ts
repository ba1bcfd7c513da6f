/** The kinds of outside solvers. solvers/external/offers.ts says what the file of each holds. */
import type { Entry } from "../../core/formats/types.generated.ts";
import type { OutsideSolver } from "../../solvers/external/declaration.ts";
import type { Offers } from "../../solvers/external/offers.ts";
import { answerIn } from "../../solvers/external/questions.ts";
import { fullEntryOf } from "../catalogue.ts";
import type { Job, Scope } from "../suite.ts";
import { flow } from "./flows/exam.ts";
import { advance } from "./grids/advance.ts";
import { rate } from "./grids/rate.ts";
import type { Kind } from "./kind.ts";
import { particles } from "./particles/exam.ts";

/** A solver that gives Q on uniform boxes is a method, and takes no exam. */
export const KINDS: Readonly<Record<Offers, Kind>> = { rate, advance, particles, flow };

/** The suite that the exams belong to. */
export const EXAM_SUITE = "convergence";

/** It judges the answers in a folder. */
export function examJob(solver: OutsideSolver, scope: Scope, folder: string): Job {
  const { setting, questions, seconds, judge } = KINDS[solver.offers].examOf(solver, scope);
  return {
    id: [EXAM_SUITE, solver.name, setting.id, solver.offers].join("/"),
    subject: solver.name,
    setting: setting.title,
    seconds,
    run: () => judge((question) => answerIn(folder, solver, questions, question)),
  };
}

export function examineeEntry({ name, offers, model, sizes }: OutsideSolver): Entry {
  return fullEntryOf({ id: name, title: KINDS[offers].title, models: [model], sizes });
}
