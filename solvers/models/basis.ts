/** A few polynomials of degree up to 2 on tensor nodes, such as the collision invariants. */
import { range } from "../../core/numerics/arrays.ts";
import { DenseLu } from "../../core/numerics/linear/lu.ts";
import type { TensorNodes } from "../../core/states/tensor-nodes.ts";

export class Basis {
  private readonly system: DenseLu;

  /** Each member is the sum of some monomials, given by their places in a table. Places add up in a product. */
  constructor(readonly members: readonly (readonly number[])[]) {
    this.system = new DenseLu(members.length);
  }

  /** 1, xi and |xi|^2; or only so many of them. */
  static invariants({ strides }: TensorNodes, count = strides.length + 2): Basis {
    return new Basis([[0], ...strides.map((stride) => [stride]), strides.map((stride) => 2 * stride)].slice(0, count));
  }

  /** 1, xi, and then xi_i xi_j for j <= i. */
  static quadratics({ strides }: TensorNodes): Basis {
    const pairs = strides.flatMap((stride, i) => range(i + 1).map((j) => [stride + strides[j]]));
    return new Basis([[0], ...strides.map((stride) => [stride]), ...pairs]);
  }

  /** The integral of member a, from a table of sums. */
  moment(sums: Float64Array, a: number, shift = 0): number {
    let total = 0;
    for (const place of this.members[a]) {
      total += sums[place + shift];
    }
    return total;
  }

  /** That of the product of two members. */
  productMoment(sums: Float64Array, a: number, b: number): number {
    let total = 0;
    for (const place of this.members[b]) {
      total += this.moment(sums, a, place);
    }
    return total;
  }

  moments(sums: Float64Array, out: Float64Array): Float64Array {
    for (let a = 0; a < out.length; a++) {
      out[a] = this.moment(sums, a);
    }
    return out;
  }

  /** Turns moments into the coefficients of the combination p for which p g has them. `sums` are those of g. */
  solve(sums: Float64Array, moments: Float64Array): Float64Array {
    const { matrix, size } = this.system;
    for (let entry = 0; entry < matrix.length; entry++) {
      matrix[entry] = this.productMoment(sums, Math.floor(entry / size), entry % size);
    }
    this.system.factor();
    this.system.solve(moments);
    return moments;
  }

  /** out = the table of this combination of the members. */
  combination(coefficients: ArrayLike<number>, out: Float64Array): Float64Array {
    out.fill(0);
    for (const [a, places] of this.members.entries()) {
      for (const place of places) {
        out[place] += coefficients[a];
      }
    }
    return out;
  }
}

/** Subtracts from a rate the multiple of an equilibrium M, M (a0 + a.v + a4 |v|^2), that makes its invariants zero. */
export function conservation(nodes: TensorNodes, count?: number): (rate: Float64Array, weight: Float64Array) => void {
  const basis = Basis.invariants(nodes, count);
  const [table, moments, values] = [
    nodes.table(),
    new Float64Array(basis.members.length),
    new Float64Array(nodes.length),
  ];
  return (rate, weight) => {
    basis.moments(nodes.sums(rate, table), moments);
    basis.solve(nodes.sums(weight, table), moments);
    nodes.evaluate(basis.combination(moments, table), values);
    // An equilibrium that lies on too few nodes gives a singular system.
    for (let j = 0, end = moments.every(Number.isFinite) ? rate.length : 0; j < end; j++) {
      rate[j] -= weight[j] * values[j];
    }
  };
}
