/** What an operator offers besides its rate must agree with that rate. These hold for every method, on any grid. */

import { type Operator, rateOf } from "../../../core/contract/operator.ts";
import type { Measurement } from "../../../core/formats/types.generated.ts";
import { maxAbs, range } from "../../../core/numerics/arrays.ts";
import type { Distribution } from "../../../core/physics/initial/distribution.ts";
import { builtIn } from "../../../solvers/registry.ts";
import { atMost, judge, withinFactor } from "../../expectations.ts";
import { MIXTURE } from "../../standard-problems.ts";
import { type Subject, subjectsOf } from "../../subjects.ts";
import type { Scope } from "../../suite.ts";
import { AMPLIFIED_ROUND_OFF, agree, type Relation, small } from "../relation.ts";
import { DIFFERENCE_QUOTIENT } from "./kit.ts";

/** Of a difference quotient, as a share of the state. */
const SHORT = 1e-5;
const TINY_STEP = 1e-9;
const POWER_ITERATIONS = 100;

/** A very short step of the method's own rule moves f by the step times Q. */
function stepRows(operator: Operator, data: Distribution, rate: Float64Array): Measurement[] {
  if (operator.step === undefined) {
    return [];
  }
  const { representation } = operator;
  const [before, after] = [representation.project(data), representation.project(data)];
  // The first step may also put the data on a boundary condition.
  operator.step(before, 0);
  operator.step(after, TINY_STEP);
  representation.combine(after, [1 / TINY_STEP, -1 / TINY_STEP], [after, before]);
  const bound = atMost(1e-4, "the step times the fastest rate, and round-off over the step");
  return [agree("step", "A short step of its own against Q", representation.tabulate(after).values, rate, bound)];
}

/** The fastest mode is found by power iteration on the Jacobian, which a sum that changes between calls has not. */
function stiffnessRows(operator: Operator, state: unknown): Measurement[] {
  if (operator.stiffness === undefined || operator.history !== undefined || !(state instanceof Float64Array)) {
    return [];
  }
  const rateAt = (f: Float64Array): Float64Array => rateOf(operator, f) as Float64Array;
  const [value, base] = [operator.stiffness(state), rateAt(state)];
  let mode = state.map((f, j) => f * Math.sin(j * j));
  let growth = 0;
  for (const _ of range(POWER_ITERATIONS)) {
    // Values on nodes keep their sign. Coefficients, some of which are 0, move by a share of the largest.
    const h =
      SHORT / (state.includes(0) ? maxAbs(mode) / maxAbs(state) : maxAbs(mode.map((change, j) => change / state[j])));
    const image = rateAt(state.map((f, j) => f + h * mode[j])).map((q, j) => (q - base[j]) / h);
    growth = maxAbs(image) / maxAbs(mode);
    mode = image.map((change) => change / growth);
  }
  const expected = withinFactor(1.8, 1.6, "at least nine tenths of the rate of the fastest mode, and not thrice that");
  return [
    judge({
      id: "stiffness",
      kind: "value",
      title: "Its stiffness over the fastest rate",
      value: value / growth,
      expected,
      boundOnly: true,
    }),
  ];
}

function rowsOf(subject: Subject): Measurement[] {
  const [size] = subject.method.sizes;
  const operator: Operator = subject.prepare(size);
  const { representation } = operator;
  const { initial } = subject.problem;
  const valuesOf = (state: unknown): Float64Array => representation.tabulate(state).values.slice();
  const mixed = (coefficients: number[], states: unknown[]): unknown => {
    const out = representation.create();
    representation.combine(out, coefficients, states);
    return out;
  };
  // Every result is written over other numbers, which must leave no trace.
  const written = (write: (out: unknown) => void): Float64Array => {
    const out = mixed([3], [f]);
    write(out);
    return valuesOf(out);
  };
  const squared: Distribution = { scales: initial.scales, valueAt: (v) => initial.valueAt(v) ** 2 };
  const [f, g] = [initial, squared].map((data) => representation.project(data));
  // From an operator of its own, since some alternate or draw from one evaluation to the next.
  const rate = valuesOf(rateOf(subject.prepare(size), f));
  const rows = [
    agree(
      "rate",
      "Q written over other numbers",
      written((out) => operator.rate(f, out)),
      rate,
      AMPLIFIED_ROUND_OFF,
    ),
  ];
  if (operator.jacobianProduct !== undefined) {
    const h = (SHORT * representation.norm(f)) / representation.norm(g);
    const slope = mixed(
      [0.5 / h, -0.5 / h],
      [h, -h].map((step) => rateOf(operator, mixed([1, step], [f, g]))),
    );
    const product = written((out) => operator.jacobianProduct?.(f, g, out));
    rows.push(
      agree(
        "jacobian",
        "The Jacobian product against a difference of Q",
        product,
        valuesOf(slope),
        DIFFERENCE_QUOTIENT,
      ),
    );
  }
  if (operator.contractedProduct !== undefined) {
    const product = written((out) => operator.contractedProduct?.(f, f, out));
    rows.push(
      agree("contracted", "The contracted product of f with itself, against Q", product, rate, AMPLIFIED_ROUND_OFF),
    );
  }
  if (operator.diffusiveRate !== undefined) {
    rows.push(
      agree(
        "diffusive",
        "The diffusive rate against Q",
        written((out) => operator.diffusiveRate?.(f, out)),
        rate,
      ),
    );
  }
  rows.push(...stepRows(subject.prepare(size), initial, rate), ...stiffnessRows(operator, f));
  const { nodes, values, blocks } = representation.tabulate(f);
  if (representation.isNodal && blocks === undefined) {
    const dimension = nodes.length / values.length;
    const peak = values.indexOf(maxAbs(values));
    const found = representation.valueAt(f, [...nodes.subarray(dimension * peak, dimension * (peak + 1))]);
    rows.push(
      small(
        "node",
        "The value at a node against the stored one",
        Math.abs(found / values[peak] - 1),
        AMPLIFIED_ROUND_OFF,
      ),
    );
  }
  return rows;
}

/** The bounds are for exact products on exact states. A plug-in may offer approximate ones. */
function isHeld({ method, promises }: Subject): boolean {
  return builtIn.methods.includes(method) && promises.sampling === undefined;
}

export function capabilityRelations(scope: Scope): Relation[] {
  return subjectsOf({ ...scope, tier: "standard" }, MIXTURE)
    .filter((subject) => subject.isFirst && isHeld(subject))
    .map((subject) => {
      const { id, setting = "" } = subject.job("capabilities");
      return { id, subject: subject.method.id, setting, check: () => rowsOf(subject) };
    });
}
