/** What an operator offers besides its rate must agree with that rate. These hold for every method, on any grid. */
import { maxAbs } from "../../../core/arrays.ts";
import type { Measurement } from "../../../core/formats/types.generated.ts";
import type { Distribution } from "../../../core/initial/distribution.ts";
import { type Operator, rateOf } from "../../../core/operator.ts";
import { builtIn } from "../../../solvers/registry.ts";
import { MIXTURE } from "../../standard-problems.ts";
import { type Subject, subjectsOf } from "../../subjects.ts";
import type { Scope } from "../../suite.ts";
import { AMPLIFIED_ROUND_OFF, agree, type Relation, small } from "../relation.ts";
import { DIFFERENCE_QUOTIENT } from "./kit.ts";

/** Of a difference quotient, as a share of the state or of its fastest time. */
const SHORT = 1e-5;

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
