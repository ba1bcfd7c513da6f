/**
 * The collision tensor, stored and applied through its three symmetries. An entry vanishes unless
 * alpha + lambda + kappa is even on every axis; only lambda <= kappa is needed; and permuting the axes of all three
 * indices changes nothing. That leaves about one entry in 80.
 */

import { cachedDoubles } from "../../../core/formats/disk-cache.ts";
import type { LoopLinker } from "../../../core/kernels/compiled.ts";
import { range, sum } from "../../../core/numerics/arrays.ts";
import { symmetricCoefficients } from "./coefficients/symmetric.ts";
import { byParity, countUpTo, degreeOf, indicesUpTo, type MultiIndex, parityOf, positionOf } from "./indices.ts";
import { RowSums } from "./row-sums.ts";

/** The entries with |alpha|, |kappa| <= degree and |lambda| <= lambdaDegree. */
export interface TensorShape {
  readonly degree: number;
  /** The degree again for the quadratic operator, and 0 for the linearised one. */
  readonly lambdaDegree: number;
}

/** Of the entries and their order, for the disk cache. */
const VERSION = 1;

const PERMUTATIONS = ["012", "021", "102", "120", "201", "210"].map((order) => [...order].map(Number));

/** The parities that have their odd components first. */
const STORED_PARITIES = [0b000, 0b001, 0b011, 0b111];

/** A dense matrix, row-major: the rows alpha of one parity, and the pairs (lambda, kappa) whose sum has it too. */
interface Block {
  /** All are positions of indices. */
  readonly alphas: Int32Array;
  readonly lambdas: Int32Array;
  readonly kappas: Int32Array;
}

/** The rates of degrees 0 and 1, which are mass and momentum, vanish and have no rows. */
function blocksOf({ degree, lambdaDegree }: TensorShape): Block[] {
  const indices = indicesUpTo(degree);
  const classes = byParity(indices);
  const positions = classes.map((members) => members.map(positionOf));
  const falls = ([x, y, z]: MultiIndex): boolean => ((x - y) % 2 !== 0 || x >= y) && ((y - z) % 2 !== 0 || y >= z);
  return STORED_PARITIES.map((parity) => {
    const partners = range(countUpTo(lambdaDegree)).map((lambda) =>
      positions[parity ^ parityOf(indices[lambda])].filter((kappa) => kappa >= lambda),
    );
    return {
      alphas: Int32Array.from(
        classes[parity].filter((alpha) => degreeOf(alpha) >= 2 && falls(alpha)),
        positionOf,
      ),
      lambdas: Int32Array.from(partners.flatMap((kappas, lambda) => kappas.map(() => lambda))),
      kappas: Int32Array.from(partners.flat()),
    };
  }).filter(({ alphas }) => alphas.length > 0);
}

function entryCount(blocks: readonly Block[]): number {
  return sum(blocks.map(({ alphas, kappas }) => alphas.length * kappas.length));
}

/** About how many entries are stored, without listing them. There is a row for each partition into three parts. */
export function estimatedEntries({ degree, lambdaDegree }: TensorShape): number {
  const rows = sum(range(degree + 1).map((n) => (n < 2 ? 0 : Math.round((n + 3) ** 2 / 12))));
  const lambdas = countUpTo(lambdaDegree);
  return (rows * lambdas * (countUpTo(degree) - lambdas / 2)) / 8;
}

/** The blocks one after another, with A^(lambda,kappa) + A^(kappa,lambda) where the two differ. It uses no cache. */
export function buildEntries(gamma: number, shape: TensorShape): Float64Array {
  const coefficient = symmetricCoefficients(gamma, shape.degree, shape.lambdaDegree);
  const indices = indicesUpTo(shape.degree);
  const blocks = blocksOf(shape);
  const entries = new Float64Array(entryCount(blocks));
  let entry = 0;
  for (const { alphas, lambdas, kappas } of blocks) {
    for (const alpha of alphas) {
      for (let pair = 0; pair < kappas.length; pair++) {
        const copies = lambdas[pair] === kappas[pair] ? 1 : 2;
        entries[entry++] = copies * coefficient(indices[alpha], indices[lambdas[pair]], indices[kappas[pair]]);
      }
    }
  }
  return entries;
}

export class CollisionTensor {
  /** The products and the terms of one `apply`. */
  readonly operations: number;
  private readonly blocks: readonly Block[];
  private readonly entries: Float64Array;
  /** Entry 6 i + k is the position of index i with its axes in permutation k. */
  private readonly images: Int32Array;
  /** Its vector k has the product of the coefficients of each pair of a block, under permutation k. */
  private readonly rows: RowSums;

  constructor(gamma: number, shape: TensorShape, linker?: LoopLinker) {
    const key = { name: "landau-hermite", version: VERSION, parameters: { gamma, ...shape } };
    const permuted = (index: MultiIndex): number[] =>
      PERMUTATIONS.map((order) => positionOf(order.map((axis) => index[axis])));
    this.blocks = blocksOf(shape);
    this.entries = cachedDoubles(key, () => buildEntries(gamma, shape));
    this.images = Int32Array.from(indicesUpTo(shape.degree).flatMap(permuted));
    this.rows = new RowSums(Math.max(0, ...this.blocks.map(({ kappas }) => kappas.length)), linker);
    this.operations = 6 * (this.entries.length + sum(this.blocks.map(({ kappas }) => kappas.length)));
  }

  /** out_alpha = scale sum over lambda <= kappa of entry first_lambda second_kappa, up to the tensor's degree. */
  apply(first: Float64Array, second: Float64Array, scale: number, out: Float64Array): void {
    out.fill(0, 0, this.images.length / 6);
    let start = 0;
    for (const block of this.blocks) {
      const { alphas } = block;
      const width = block.kappas.length;
      this.formProducts(block, first, second);
      for (let row = 0; row < alphas.length; row += 2) {
        const next = Math.min(row + 1, alphas.length - 1);
        const sums = this.rows.of(this.entries, start + row * width, start + next * width, width);
        this.store(alphas[row], sums, 0, scale, out);
        this.store(alphas[next], sums, 6, scale, out);
      }
      start += alphas.length * width;
    }
  }

  private formProducts({ lambdas, kappas }: Block, first: Float64Array, second: Float64Array): void {
    const { images } = this;
    const { products } = this.rows;
    for (let pair = 0; pair < kappas.length; pair++) {
      const lambda = 6 * lambdas[pair];
      const kappa = 6 * kappas[pair];
      for (let k = 0; k < 6; k++) {
        products[6 * pair + k] = first[images[lambda + k]] * second[images[kappa + k]];
      }
    }
  }

  private store(alpha: number, sums: Float64Array, firstSum: number, scale: number, out: Float64Array): void {
    for (let k = 0; k < 6; k++) {
      out[this.images[6 * alpha + k]] = scale * sums[firstSum + k];
    }
  }
}
