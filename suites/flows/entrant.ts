/** A method with the gas that it is benchmarked on, and what its jobs share. */
import type { Method } from "../../core/contract/method.ts";
import { type Claims, claimsOf } from "../../core/contract/promises.ts";
import type { Case, Column, Measurement, ModelCase, Sample, Series, Tier } from "../../core/formats/types.generated.ts";
import { LAWS } from "../../core/physics/equations/table.generated.ts";
import type { Problem } from "../../core/physics/problem.ts";
import { wantedConfiguration } from "../../driver/configure.ts";
import { cellProblem, problemOf } from "../../driver/problem.ts";
import { prepare } from "../../driver/setup.ts";
import { isIterated } from "../../driver/steady/iterate.ts";
import type { Steadiness } from "../../driver/steady/outcome.ts";
import { forecast } from "../../studies/forecast.ts";
import { solveToState } from "../../studies/solve.ts";
import { NOT_STEADY, steadyCase } from "../../studies/steady.ts";
import { atMost, judge } from "../expectations.ts";
import { type Findings, type Job, reaches, type Scope } from "../suite.ts";
import { plates, spheres } from "./benchmarks.ts";

const EQUATIONS = ["boltzmann", "bgk", "es-bgk", "shakhov"] as const;

/** The steady solver at the usual size takes about so many evaluations, and so many seconds besides. */
const USUAL = { size: 24, evaluations: 500, seconds: 2 };

const MOST_ITERATIONS = 25;

class NotSteady extends Error {}

export interface Solved {
  readonly sample: Sample;
  readonly steady: Steadiness;
  readonly seconds: number;
}

export class Entrant {
  readonly claims: Claims;
  /** It is what a case gets that names no method. */
  readonly isAdvised: boolean;
  /** An estimate, for one linear benchmark by the steady solver. */
  private readonly seconds: number;
  /** The grid of a method that is not advised, if its own would be too dear. */
  private readonly points?: number;

  private constructor(
    readonly scope: Scope,
    readonly method: Method,
    readonly model: ModelCase,
    readonly problem: Problem,
  ) {
    const { size } = method.discretise(problem, { options: {} });
    this.points =
      method.sizeOption || size <= USUAL.size ? undefined : method.sizes.findLast((each) => each <= USUAL.size);
    const usual = method.discretise(problem, { size: this.points, options: {} });
    const { setupSeconds, evaluationSeconds } = method.estimate(problem, usual);
    this.claims = claimsOf(method.promises(problem, usual.options));
    this.isAdvised = wantedConfiguration(plates(model, "walls", 1), scope.registry).method === method;
    this.seconds = USUAL.seconds + setupSeconds + USUAL.evaluations * evaluationSeconds;
  }

  /** Every method that can solve a slab of hard spheres, or of a model of them. */
  static allOf(scope: Scope): Entrant[] {
    const gases = EQUATIONS.map(spheres).map((model) => ({
      model,
      problem: cellProblem(problemOf(plates(model, "walls", 1))),
    }));
    return scope.methods.flatMap((method) => {
      const gas = method.outside === undefined && gases.find(({ problem }) => method.supports(problem) === true);
      return gas ? new Entrant(scope, method, gas.model, gas.problem) : [];
    });
  }

  get isModel(): boolean {
    return LAWS[this.model.equation].asModel !== undefined;
  }

  /** A method with no grid has no bias but that of its cells, so it is held to the tolerances too. */
  get isHeld(): boolean {
    return this.isAdvised || this.claims.sampling?.bias === 0;
  }

  /** The steady solver takes it, so that it need not march. */
  get iterates(): boolean {
    return isIterated(steadyCase(this.caseOf(plates(this.model, "walls", 1)), this.scope));
  }

  get gas(): string {
    return this.isModel ? LAWS[this.model.equation].name : "hard spheres";
  }

  /** A method that stores only modes has nothing to move across a slab. */
  canMove(): boolean {
    const { method, problem, scope } = this;
    const discretisation = method.discretise(problem, { size: method.sizes[0], options: {} });
    const { representation, transport } = prepare(
      { problem: { ...problem, flow: undefined, space: undefined }, method, discretisation },
      scope,
    );
    return transport !== undefined || Boolean(representation.isNodal);
  }

  private caseOf(input: Case): Case {
    const grid = this.isAdvised || this.points === undefined ? input.grid : { points: this.points };
    return { ...input, grid, method: this.method.id };
  }

  /** A search that finds no steady state is an error. */
  solve(input: Case): Solved {
    const start = performance.now();
    const { samples, steady, warnings } = solveToState(this.caseOf(input), this.scope).document;
    if (!steady?.converged) {
      throw new NotSteady(warnings.find(({ code }) => code === NOT_STEADY)?.message);
    }
    return { sample: samples[0], steady, seconds: (performance.now() - start) / 1000 };
  }

  /** None below its tier. Its cost is a number of linear benchmarks, or else the forecast of its one case. */
  job(name: string, tier: Tier, cost: number | Case, run: () => Findings): Job[] {
    if (!reaches(this.scope.tier, tier)) {
      return [];
    }
    const { id } = this.method;
    const seconds =
      typeof cost === "number"
        ? cost * this.seconds
        : USUAL.seconds + forecast(this.caseOf(cost), { registry: this.scope.registry }).cases[0].seconds;
    const about = { id: `flows/${id}/${name}`, subject: id, setting: `${this.gas} in a slab` };
    // A method that is not held and finds no steady state has no figures to judge.
    const tolerantly = (): Findings => {
      try {
        return run();
      } catch (error) {
        if (error instanceof NotSteady) {
          return {
            measurements: [{ id: "not-run", kind: "value", value: null, status: "not-run", reason: error.message }],
          };
        }
        throw error;
      }
    };
    return [{ ...about, seconds, run: this.isHeld ? run : tolerantly }];
  }
}

/** Of the runs that the steady solver made, if any. */
export function iterationRows(runs: readonly Solved[]): Measurement[] {
  const counts = runs.flatMap(({ steady }) => (steady.by === "iteration" ? steady.iterations : []));
  const expected = atMost(MOST_ITERATIONS, "the target of the steady solver");
  const title = "Evaluations of Q at each position";
  return counts.length === 0
    ? []
    : [judge({ id: "evaluations", kind: "value", title, value: Math.max(...counts), expected, boundOnly: true })];
}

export function curve(figure: string, label: string, x: Column, y: Column): Omit<Series, "suite"> {
  return { id: `${figure} ${label}`.toLowerCase().replace(/[^\w.]+/g, "-"), topic: "flows", figure, label, x, y };
}
