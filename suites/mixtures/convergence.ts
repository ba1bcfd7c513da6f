/** Mixtures against their references: Q of each species, what the species exchange, and their way to one temperature. */
import type { Operator } from "../../core/contract/operator.ts";
import type { Case } from "../../core/formats/types.generated.ts";
import { maxAbs, range, sum } from "../../core/numerics/arrays.ts";
import { equilibriumOfSpecies } from "../../core/physics/initial/species.ts";
import type { Problem } from "../../core/physics/problem.ts";
import { relaxationOf } from "../../core/physics/relaxation.ts";
import { moments } from "../../core/states/diagnostics.ts";
import { atSize } from "../../driver/configure.ts";
import { exchangeRates, hasExchangeLaw } from "../../references/mixtures/exchange.ts";
import { krookWuSolution } from "../../references/mixtures/krook-wu.ts";
import { meanUntil, STANDARD_ERRORS } from "../../studies/ensemble.ts";
import { rateOn } from "../../studies/evaluate.ts";
import { ROUND_OFF_FLOOR } from "../../studies/orders.ts";
import { probesOf, relativeDifference } from "../../studies/reference-rate.ts";
import { completed, solveToState } from "../../studies/solve.ts";
import { judgeRefinement, refinementSeries } from "../convergence/verdict.ts";
import { atMost, because, judge, within } from "../expectations.ts";
import type { Subject } from "../subjects.ts";
import { type Findings, type Job, reaches, type Scope } from "../suite.ts";
import { speciesValues } from "./references.ts";
import { mixtureSizes, mixtureSubjects } from "./subjects.ts";

/** Asked of the quadrature of Q, whose largest values are about 0.1. Its errors are well below its last change. */
const REFERENCE_TOLERANCE = { quick: 1e-5, standard: 1e-7, full: 1e-8 };

const SAMPLING = { standardError: { quick: 0.03, standard: 0.01, full: 0.005 }, fewest: 12, most: 1000, seconds: 0.05 };

export function mixtureConvergenceJobs(scope: Scope): Job[] {
  return mixtureSubjects(scope).flatMap((subject) => {
    const sizes = mixtureSizes(subject);
    const seconds = 1 + sum(sizes.map((size) => subject.seconds(size, 1)));
    const rates =
      subject.promises.sampling === undefined
        ? { ...subject.job("convergence", "species"), seconds, run: () => refine(subject, sizes) }
        : { ...subject.job("convergence", "exchange"), seconds: 1, run: () => sample(subject) };
    const isRelaxed =
      reaches(scope.tier, "standard") &&
      (krookWuSolution(subject.problem) ?? subject.model.model.equation === "landau");
    return isRelaxed
      ? [rates, { ...subject.job("convergence", "relaxation"), seconds: 5, run: () => relax(subject) }]
      : [rates];
  });
}

/** The momentum along z, if any is exchanged, and the energy that the first species gains. */
function exactExchange(problem: Problem): Record<string, number> {
  if (hasExchangeLaw(problem)) {
    const [{ momentum, energy }] = exchangeRates(problem);
    return { momentum: momentum[2], energy };
  }
  const [{ k, beta }] = krookWuSolution(problem)?.slopes ?? [];
  return { energy: 1.5 * Number(problem.initial.species?.[0].scales().density) * (k + beta) };
}

function exchangeIn({ representation }: Operator, rate: unknown): Record<string, number> {
  const [{ momentum, energy }] = moments(representation, rate, 3).species ?? [];
  return { momentum: momentum[2], energy };
}

function refine(subject: Subject, sizes: readonly number[]): Findings {
  const { problem, promises, scope } = subject;
  const probes = probesOf(problem, scope.tier === "quick" ? 2 : 4, 1.5);
  const [exact, exchange] = [speciesValues(problem, probes, REFERENCE_TOLERANCE[scope.tier]), exactExchange(problem)];
  const found = sizes.map((size) => {
    const operator = subject.prepare(size);
    const rate = rateOn(operator, problem.initial);
    const ofSpecies = operator.representation.species?.map(({ representation, stateOf }, a) =>
      relativeDifference(
        probes.map((probe) => representation.valueAt(stateOf(rate), probe)),
        exact.values[a],
      ),
    );
    const own = exchangeIn(operator, rate);
    return {
      values: maxAbs(ofSpecies ?? [Number.NaN]),
      exchange: maxAbs(Object.entries(exchange).map(([name, value]) => own[name] / value - 1)),
    };
  });
  const floor = promises.accuracy.floor ?? ROUND_OFF_FLOOR;
  const ladders = [
    {
      id: "values",
      name: "Q of the worst species",
      level: promises.accuracy.level,
      floor: Math.max(floor, exact.uncertainty),
    },
    {
      id: "exchange",
      name: "The exchange between the species",
      level: (promises.moments ?? promises.accuracy).level,
      floor,
    },
  ] as const;
  const rows = ladders.map(({ id, name, ...terms }) => {
    const ladder = { sizes, errors: found.map((errors) => errors[id]), ...terms };
    const [verdict, x] = [judgeRefinement(ladder, "accuracy"), { label: "Size N", values: [...sizes] }];
    const title = `${name}: error at size ${sizes.at(-1)}`;
    return {
      measurements: [
        { ...verdict, id, title: `${name}: ${verdict.title?.toLowerCase()}` },
        judge({
          id: `${id}-error`,
          kind: "error",
          title,
          value: Number(ladder.errors.at(-1)),
          expected: atMost(0.1, "one digit"),
          isSnapshot: true,
          boundOnly: true,
        }),
      ],
      series: {
        ...refinementSeries(ladder, `${name}: ${subject.model.title}`, subject.label, x, "Relative error"),
        id,
      },
    };
  });
  return { measurements: rows.flatMap(({ measurements }) => measurements), series: rows.map(({ series }) => series) };
}

function sample(subject: Subject): Findings {
  const { problem, promises, scope } = subject;
  const { size: usual } = subject.discretise();
  const sizes = subject.method.sizes.filter((size) => size < usual && subject.seconds(size, 1) <= SAMPLING.seconds);
  const size = subject.method.sizeOption === undefined ? usual : (sizes.at(-1) ?? usual);
  const operator = subject.prepare(size);
  const draws: Record<string, number>[] = [];
  const drawn = (run: number): Record<string, number> => {
    operator.stream?.(run, 0);
    draws[run] ??= exchangeIn(operator, rateOn(operator, problem.initial));
    return draws[run];
  };
  const bias = Number(promises.sampling?.bias);
  const measurements = Object.entries(exactExchange(problem)).map(([name, exact]) => {
    const mean = meanUntil(
      SAMPLING.standardError[scope.tier],
      SAMPLING.fewest,
      SAMPLING.most,
      (run) => drawn(run)[name] / exact,
    );
    const expected = within(bias + STANDARD_ERRORS * mean.standardError, 1, "the exact law");
    return judge({
      id: name,
      kind: "value",
      title: `Mean exchange of ${name} over the exact one, at size ${size}`,
      ...mean,
      expected: because(expected, "the promised bias, and four standard errors"),
      promise: { property: "accuracy", level: `mean within ${100 * bias}%` },
    });
  });
  return { measurements };
}

/** In times of the slowest exchange: a run to the equilibrium; and the time at which Krook and Wu's solution is compared. */
const [LONG_RUN, KROOK_WU_END] = [30, 3];

/** Of the first difference between the temperatures. The second holds the noise and the bias of a sampled method. */
const ALLOWED = { computed: 0.01, sampled: 0.1 };

function relax(subject: Subject): Findings {
  const { problem, method, scope, promises } = subject;
  const { model, initial } = problem;
  const solution = krookWuSolution(problem);
  const end = solution === undefined ? LONG_RUN / relaxationOf(problem).slowest : KROOK_WU_END;
  const isSampled = promises.sampling !== undefined;
  const time = isSampled ? { end, step: 0.05 } : { end, tolerance: 1e-4 };
  const input: Case = { model: subject.model.model, initial: subject.data.initial(3), time };
  // Over the long run, a defect of the energy adds up in the common temperature.
  const drifts = solution === undefined && promises.energy.level !== "round-off";
  const finer = drifts ? method.sizes.find((each) => each > subject.resolvedSize) : undefined;
  const size = isSampled ? subject.discretise().size : (finer ?? subject.resolvedSize);
  const { samples } = completed(solveToState(atSize(input, method, size), scope).document);
  const [first, last] = [samples[0], samples[samples.length - 1]].map(({ species = [] }) =>
    species.map((gas) => gas.temperature),
  );
  const common = equilibriumOfSpecies(initial, model.species ?? []).temperature;
  const exact = solution?.at(end).map(({ k, beta }) => k + beta) ?? range(last.length).map(() => common);
  const check = {
    id: "temperatures",
    kind: "error",
    title: `Error of the temperatures ${solution ? `at t = ${end}` : "in the common equilibrium"}, over their first difference`,
    value: maxAbs(last.map((T, a) => T - exact[a])) / Math.abs(first[0] - first[1]),
    expected: atMost(
      isSampled ? ALLOWED.sampled : ALLOWED.computed,
      isSampled
        ? "noise, and the promised bias"
        : "two digits, on a grid that resolves the data; one bound serves every method",
    ),
    boundOnly: true,
  } as const;
  return { measurements: [judge(check)] };
}
