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
import { mixtures } from "./mixtures/exam.ts";
import { particles } from "./particles/exam.ts";

/** A solver that gives Q on uniform boxes is a method, and takes no exam. */
export const KINDS: Readonly<Record<Offers, Kind>> = { rate, advance, particles, flow };

/** Mixtures have one exam, whatever the solver offers. */
export function kindOf({ offers, model }: OutsideSolver): Kind {
  return model.species === undefined ? KINDS[offers] : mixtures;
}

/** The suite that the exams belong to. */
export const EXAM_SUITE = "convergence";

/** It judges the answers in a folder. */
export function examJob(solver: OutsideSolver, scope: Scope, folder: string): Job {
  const { setting, questions, seconds, judge } = kindOf(solver).examOf(solver, scope);
  return {
    id: [EXAM_SUITE, solver.name, setting.id, solver.offers].join("/"),
    subject: solver.name,
    setting: setting.title,
    seconds,
    run: () => judge((question) => answerIn(folder, solver, questions, question)),
  };
}

export function examineeEntry(solver: OutsideSolver): Entry {
  const { name, model, sizes } = solver;
  return fullEntryOf({ id: name, title: kindOf(solver).title, models: [model], sizes });
}
