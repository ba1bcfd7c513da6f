/** What collisions between species keep: the mass of each, the momentum and energy of the whole, and one equilibrium. */
import type { Operator } from "../../core/contract/operator.ts";
import { describeLevel, type Level } from "../../core/contract/promises.ts";
import type { Measurement } from "../../core/formats/types.generated.ts";
import { dot, maxAbs, sum } from "../../core/numerics/arrays.ts";
import { equilibriumOfSpecies, gasOf } from "../../core/physics/initial/species.ts";
import type { Problem } from "../../core/physics/problem.ts";
import { relaxationOf } from "../../core/physics/relaxation.ts";
import { moments } from "../../core/states/diagnostics.ts";
import { rateOn } from "../../studies/evaluate.ts";
import { ROUND_OFF_FLOOR } from "../../studies/orders.ts";
import { judgeRefinement } from "../convergence/verdict.ts";
import { atMost, judge } from "../expectations.ts";
import { roundOff } from "../properties/trials.ts";
import type { Subject } from "../subjects.ts";
import type { Findings, Job, Scope } from "../suite.ts";
import { mixtureSizes, mixtureSubjects } from "./subjects.ts";

const TITLES = {
  mass: "Mass defect of the worst species",
  momentum: "Momentum defect of the whole",
  energy: "Energy defect of the whole",
  steadyState: "Q of the common equilibrium",
};

type Defects = Record<keyof typeof TITLES, number> & { readonly roundOff: number };

export function mixturePropertyJobs(scope: Scope): Job[] {
  return mixtureSubjects(scope).map((subject) => {
    const all = mixtureSizes(subject);
    const isRefined = (Object.keys(TITLES) as (keyof typeof TITLES)[]).some((property) =>
      isLadder(subject.promises[property].level),
    );
    const sizes = isRefined ? all : all.slice(0, 1);
    const seconds = sum(sizes.map((size) => subject.seconds(size, 2)));
    return { ...subject.job("properties"), seconds, run: () => study(subject, sizes) };
  });
}

const isLadder = (level: Level): boolean => level !== "round-off" && level !== "not-held";

/** Each is the change in one collision time, over the size of what changes. */
function defectsOf(operator: Operator, problem: Problem, hasEquilibrium: boolean): Defects {
  const { model, initial } = problem;
  const { representation } = operator;
  const { fastest } = relaxationOf(problem);
  const own = moments(representation, representation.project(initial), 3);
  const rates = moments(representation, rateOn(operator, initial), 3);
  const massDensity = dot(
    model.species?.map(({ mass }) => mass) ?? [],
    own.species?.map(({ density }) => density) ?? [],
  );
  return {
    mass: maxAbs(rates.species?.map(({ density }, a) => density / Number(own.species?.[a].density)) ?? []) / fastest,
    momentum: maxAbs(rates.momentum) / (fastest * Math.sqrt(massDensity * own.energy)),
    energy: Math.abs(rates.energy) / (fastest * own.energy),
    steadyState: hasEquilibrium ? equilibriumDefect(operator, problem) / fastest : Number.NaN,
    roundOff: roundOff(operator, representation.project(initial)),
  };
}

function equilibriumDefect(operator: Operator, { model, initial }: Problem): number {
  const { species = [] } = model;
  const { velocity, temperature } = equilibriumOfSpecies(initial, species);
  const components = species.map(({ name, mass }, a) => ({
    species: name,
    density: Number(initial.species?.[a].scales().density),
    velocity,
    temperature: velocity.map(() => temperature / mass),
  }));
  const data = gasOf(components, model);
  const [state, rate] = [operator.representation.project(data), rateOn(operator, data)];
  const ofSpecies = operator.representation.species?.map(({ representation, stateOf }) => {
    const [f, q] = [state, rate].map((each) => maxAbs(representation.tabulate(stateOf(each)).values));
    return q / f;
  });
  return maxAbs(ofSpecies ?? []);
}

function study(subject: Subject, sizes: readonly number[]): Findings {
  const { promises, problem } = subject;
  const found = sizes.map((size) =>
    defectsOf(subject.prepare(size), problem, promises.steadyState.level !== "not-held"),
  );
  const measurements = (Object.keys(TITLES) as (keyof typeof TITLES)[]).flatMap((property): Measurement[] => {
    const [{ level }, title] = [promises[property], TITLES[property]];
    const errors = found.map((defects) => defects[property]);
    const row = { id: property, title, promise: { property, level: describeLevel(level) } };
    if (level === "round-off") {
      const amplified = property === "steadyState" ? subject.amplification(sizes[0]) : 1;
      const expected = atMost(
        amplified * found[0].roundOff,
        "round-off in a sum over the nodes; it differs between engines and machines",
      );
      return [judge({ ...row, kind: "error", value: errors[0], expected, boundOnly: true })];
    }
    const floor = promises.accuracy.floor ?? ROUND_OFF_FLOOR;
    const ruled = isLadder(level) ? [judgeRefinement({ sizes, errors, floor, level }, property)] : [];
    return ruled.map((verdict) => ({ ...verdict, ...row, title: `${title}: ${verdict.title?.toLowerCase()}` }));
  });
  return { measurements };
}
