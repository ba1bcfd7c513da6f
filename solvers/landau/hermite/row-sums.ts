import { type LoopLinker, together } from "../../../core/kernels/compiled.ts";
import { loops } from "./loops.generated.ts";

/** The products of the rows of a matrix with six vectors, two rows at a time. */
export class RowSums {
  /** Entry 6 j + k is entry j of the vector k. */
  readonly products: Float64Array;
  private readonly arrays: Record<"upper" | "lower" | "sums", Float64Array>;

  constructor(mostWidth: number, linker?: LoopLinker) {
    const lengths = { products: 6 * mostWidth, upper: mostWidth, lower: mostWidth, sums: 12 };
    const { products, ...arrays } = together(lengths, {}, linker);
    [this.products, this.arrays] = [products, arrays];
  }

  /** The six sums of the row that starts at entries[first], then those of the other. The next call overwrites them. */
  of(entries: Float64Array, first: number, second: number, width: number): Float64Array {
    const { upper, lower, sums } = this.arrays;
    upper.set(entries.subarray(first, first + width));
    lower.set(entries.subarray(second, second + width));
    loops.sumTwoRows(upper, lower, width, this.products, sums);
    return sums;
  }
}
