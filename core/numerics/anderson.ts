import { addMultiple, typedDot } from "./arrays.ts";
import { DenseLu } from "./linear/lu.ts";

/** Of the diagonal. It keeps the normal equations solvable when the steps have become dependent. */
const REGULARISATION = 1e-12;

/** Anderson's mixing for a fixed point of x -> g: the combination of the last images whose residuals cancel best. */
export class Anderson {
  /** The differences of successive residuals, and of successive images, the oldest first. */
  private changes: { residual: Float64Array; image: Float64Array }[] = [];
  /** The products of those of the residuals with each other. */
  private products: number[][] = [];
  private last?: { residual: Float64Array; image: Float64Array };

  constructor(private readonly depth: number) {}

  clear(): void {
    [this.changes, this.products, this.last] = [[], [], undefined];
  }

  /** Turns `image` into the next iterate. `residual` is g - x, scaled so that its plain norm is the one to make small. */
  mix(image: Float64Array, residual: Float64Array): void {
    this.remember(image, residual);
    const { changes, products } = this;
    const system = new DenseLu(changes.length);
    system.matrix.set(products.flatMap((row, i) => row.map((entry, k) => entry * (i === k ? 1 + REGULARISATION : 1))));
    const shares = Float64Array.from(changes, (change) => typedDot(change.residual, residual));
    system.factor();
    system.solve(shares);
    for (const [i, change] of shares.every(Number.isFinite) ? changes.entries() : []) {
      addMultiple(image, -shares[i], change.image);
    }
  }

  private remember(image: Float64Array, residual: Float64Array): void {
    const { last } = this;
    const spare = this.changes.length === this.depth ? this.changes[0] : undefined;
    spare?.residual.set(residual);
    spare?.image.set(image);
    this.last = spare ?? { residual: residual.slice(), image: image.slice() };
    if (last === undefined) {
      return;
    }
    // The sign of a difference does not matter, if both have the same.
    addMultiple(last.residual, -1, residual);
    addMultiple(last.image, -1, image);
    const dropped = Number(this.changes.length === this.depth);
    this.changes = [...this.changes.slice(dropped), last];
    const row = this.changes.map((change) => typedDot(change.residual, last.residual));
    this.products = [...this.products.slice(dropped).map((own, i) => [...own.slice(dropped), row[i]]), row];
  }
}
