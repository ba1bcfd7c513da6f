/** Methods against each other, on data for which there is no reference. */

import type { Twin } from "../../core/contract/method.ts";
import { choose } from "../../core/errors.ts";
import type { Measurement } from "../../core/formats/types.generated.ts";
import { dot, maxAbs, maxDifference } from "../../core/numerics/arrays.ts";
import type { Distribution } from "../../core/physics/initial/distribution.ts";
import { maxwellianMixture } from "../../core/physics/initial/maxwellians.ts";
import type { Symmetry } from "../../core/physics/initial/symmetry.ts";
import { gridCase } from "../../core/states/grid.ts";
import { prepare } from "../../driver/setup.ts";
import { rateOn } from "../../studies/evaluate.ts";
import { leastOrder } from "../../studies/ladder.ts";
import { ROUND_OFF_FLOOR } from "../../studies/orders.ts";
import { probesOf, relativeDifference, valuesAt } from "../../studies/reference-rate.ts";
import { largeError } from "../caveats.ts";
import { atMost, because, judge } from "../expectations.ts";
import { treatmentOf } from "../outside/treatment.ts";
import { coarseAndFine, Subject } from "../subjects.ts";
import type { Findings, Job } from "../suite.ts";

/** A fast method against its plain twin, on the smallest grid and on a state that fills every mode of it. */
export function twinJobs(subject: Subject): Job[] {
  const [size] = subject.method.sizes;
  const twin = subject.method.twin?.(subject.problem, subject.discretise(size));
  if (twin === undefined || subject.variant !== undefined) {
    return [];
  }
  return [{ ...subject.job("convergence", "twin"), seconds: 1, run: () => compareTwins(subject, size, twin) }];
}

function compareTwins(subject: Subject, size: number, twin: Twin): Findings {
  const { problem, scope } = subject;
  const own = subject.configure(size, twin.ownOptions);
  const method = choose("twin", twin.method, scope.registry.methods);
  const { grid } = own.discretisation;
  const discretisation = method.discretise(problem, { size, grid: grid && gridCase(grid), options: twin.options });
  const peaks = problem.initial.maxwellians?.map((c) => ({ ...c, temperature: c.temperature.map((T) => T / 5) })) ?? [];
  const [fast, plain] = [own, { problem, method, discretisation }].map((configuration) => {
    const operator = prepare(configuration, scope);
    return operator.representation.tabulate(rateOn(operator, maxwellianMixture(peaks))).values;
  });
  const check = {
    id: twin.method,
    kind: "error",
    title: `Distance from ${twin.method} on a rough state`,
    value: relativeDifference(fast, plain),
    expected: because(
      atMost(twin.tolerance, "the quadrature's error"),
      "the method states one bound for every kernel, with room for round-off",
    ),
    boundOnly: true,
  } as const;
  return { measurements: [judge(check)] };
}

/** A method against the first other spectral one in the registry that solves the problem at an affordable size. */
export function agreementJobs(subject: Subject): Job[] {
  const { scope, model, data, problem } = subject;
  const other = scope.registry.methods
    .filter(
      (method) => method !== subject.method && treatmentOf(method).isCompared && method.supports(problem) === true,
    )
    .map((method) => new Subject(scope, method, model, data, undefined, subject.symmetry))
    .find((candidate) => candidate.promises.accuracy.level === "spectral" && candidate.sizes(4).length > 1);
  const sizes = subject.sizes(4);
  if (
    other === undefined ||
    !subject.treatment.isCompared ||
    sizes.length < 2 ||
    subject.variant !== undefined ||
    model.tier !== "quick" ||
    !subject.isAccurateAt(sizes[sizes.length - 1]) ||
    subject.promises.accuracy.norm === "l2"
  ) {
    return [];
  }
  const seconds = 2 * subject.seconds(sizes[sizes.length - 1], 2);
  return [{ ...subject.job("convergence", "agreement"), seconds, run: () => compareMethods(subject, other) }];
}

/** As a share of Q. */
const MOST_CHANGE = 0.5;

/** Of a long wave with each symmetry. */
const PHASES: Record<Symmetry | "none", (v: ArrayLike<number>) => number> = {
  none: (v) => 0.5 * v[0] - 0.3 * v[1],
  axisymmetric: (v) => 0.5 * v[2],
  isotropic: (v) => 0.1 * dot(v, v),
};

/**
 * Below order 1 a refinement removes only a small part of the error, and Richardson's rule gives the rest. That is a
 * bound only with the least order that keeps the promise, since an order is often approached from below.
 */
function errorPerChange(subject: Subject): number {
  const accuracy = subject.promises.accuracy.level;
  const [coarse, fine] = coarseAndFine(subject.sizes(4));
  return typeof accuracy === "object" && accuracy.order < 1 ? 1 / ((fine / coarse) ** leastOrder(accuracy) - 1) : 1;
}

function compareMethods(...pair: [Subject, Subject]): Findings {
  const { problem, symmetry } = pair[0];
  const phase = PHASES[symmetry ?? "none"];
  // The mixture times a wave is smooth and positive, and is no sum of Maxwellians.
  const data: Distribution = {
    scales: problem.initial.scales,
    valueAt: (v) => problem.initial.valueAt(v) * (1 + 0.5 * Math.sin(phase(v))),
  };
  const [own, other] = pair.map((subject) => {
    const [coarse, fine] = coarseAndFine(subject.sizes(4)).map((size) => {
      const operator = subject.prepare(size);
      return valuesAt(operator, rateOn(operator, data), probesOf(problem));
    });
    return { fine, change: errorPerChange(subject) * maxDifference(coarse, fine) };
  });
  const value = relativeDifference(own.fine, other.fine);
  const bound = (own.change + other.change) / maxAbs(other.fine) + ROUND_OFF_FLOOR;
  const check = {
    id: "distance",
    kind: "error",
    title: `Distance from ${pair[1].label}`,
    value,
    caveat: largeError(value, "It is a distance between two methods, of which one or both have not converged."),
  } as const;
  const measurement: Measurement =
    bound < MOST_CHANGE
      ? judge({
          ...check,
          expected: because(
            atMost(bound, "the changes of both under refinement"),
            "with no reference, only the coarser sizes can bound the errors",
          ),
        })
      : {
          ...check,
          status: "inconclusive",
          revision: 2,
          reason: "Refinement still changes the first digit, so the change is no estimate of the error.",
        };
  return { measurements: [measurement] };
}
