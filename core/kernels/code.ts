import { remember } from "../lazy.ts";
import { type Address, at, type Binary, type Block, SCRATCH, type Statement } from "./kernel.ts";

/** A vector in the current block, or null for a known zero. The sign is carried along, so that negation is free. */
export type Real = { readonly id: number; readonly sign: number } | null;

export interface Complex {
  readonly re: Real;
  readonly im: Real;
}

export const ZERO: Complex = { re: null, im: null };

export function negate(x: Real): Real {
  return x && { id: x.id, sign: -x.sign };
}

/** Collects statements, folding zeros, ones and signs. In memory a complex vector is its real lanes, then the rest. */
export class Code {
  readonly blocks: Block[] = [];
  scratchSize = 0;
  private statements: Statement[] = [];
  private readonly known = new Map<string, Real>();

  constructor(readonly lanes: number) {}

  /** Values from before this call must not be used after it. */
  endBlock(): void {
    this.blocks.push(this.statements);
    this.statements = [];
    this.known.clear();
  }

  /** Makes sure that the scratch line holds `size` doubles, and gives the address of `offset` in it. */
  scratch(offset: number, size: number): Address {
    this.scratchSize = Math.max(this.scratchSize, offset + size);
    return at(SCRATCH, offset);
  }

  load(address: Address): Real {
    return this.emit({ op: "load", address });
  }

  /** Loads a vector that no statement of this block changes, once. */
  invariant(address: Address): Real {
    return remember(this.known, `${address.pointer} ${address.offset}`, () => this.load(address));
  }

  /** Loads one double into every lane. */
  splat(address: Address): Real {
    return this.emit({ op: "splat", address });
  }

  store(address: Address, x: Real): void {
    this.emit({ op: "store", address, source: this.materialise(x) });
  }

  /** Stores lane i at `stride` i doubles after the address: a transposition. */
  scatter({ pointer, offset }: Address, stride: number, x: Real): void {
    const source = this.materialise(x);
    for (let lane = 0; lane < this.lanes; lane++) {
      this.emit({ op: "storeLane", address: at(pointer, offset + lane * stride), source, lane });
    }
  }

  /** Of as many vectors as they have lanes, by exchanging blocks of 1, 2, 4, ... lanes. */
  transpose(vectors: readonly Real[]): Real[] {
    let ids = vectors.map((x) => this.materialise(x));
    for (let block = 1; block < this.lanes; block *= 2) {
      const before = ids;
      ids = before.map((_, i) => {
        const pattern = before.map((_, lane) => (lane & block ? this.lanes : 0) + (lane & ~block) + (i & block));
        return this.emit({ op: "shuffle", left: before[i & ~block], right: before[i | block], pattern }).id;
      });
    }
    return ids.map((id) => ({ id, sign: 1 }));
  }

  add(x: Real, y: Real): Real {
    if (x === null || y === null) {
      return x ?? y;
    }
    if (x.sign === y.sign) {
      return this.emit({ op: "add", left: x.id, right: y.id }, x.sign);
    }
    const [left, right] = x.sign > 0 ? [x.id, y.id] : [y.id, x.id];
    return this.emit({ op: "subtract", left, right });
  }

  subtract(x: Real, y: Real): Real {
    return this.add(x, negate(y));
  }

  multiply(x: Real, y: Real): Real {
    return x && y && this.emit({ op: "multiply", left: x.id, right: y.id }, x.sign * y.sign);
  }

  /** Just as it is written: nothing is folded. */
  binary(op: Binary, x: Real, y: Real): Real {
    return this.emit({ op, left: this.materialise(x), right: this.materialise(y) });
  }

  abs(x: Real): Real {
    return x && this.emit({ op: "abs", source: x.id });
  }

  /** x < y ? whenLess : otherwise */
  ifLess(x: Real, y: Real, whenLess: Real, otherwise: Real): Real {
    const [left, right, yes, no] = [x, y, whenLess, otherwise].map((each) => this.materialise(each));
    return this.emit({ op: "ifLess", left, right, yes, no });
  }

  scale(x: Real, factor: number): Real {
    if (x === null || factor === 0) {
      return null;
    }
    if (factor < 0) {
      return negate(this.scale(x, -factor));
    }
    return factor === 1 ? x : this.multiply(x, this.constant(factor));
  }

  loadComplex({ pointer, offset }: Address): Complex {
    return { re: this.load(at(pointer, offset)), im: this.load(at(pointer, offset + this.lanes)) };
  }

  storeComplex({ pointer, offset }: Address, z: Complex): void {
    this.store(at(pointer, offset), z.re);
    this.store(at(pointer, offset + this.lanes), z.im);
  }

  plus(z: Complex, w: Complex): Complex {
    return { re: this.add(z.re, w.re), im: this.add(z.im, w.im) };
  }

  minus(z: Complex, w: Complex): Complex {
    return { re: this.subtract(z.re, w.re), im: this.subtract(z.im, w.im) };
  }

  times(z: Complex, w: Complex): Complex {
    return {
      re: this.subtract(this.multiply(z.re, w.re), this.multiply(z.im, w.im)),
      im: this.add(this.multiply(z.re, w.im), this.multiply(z.im, w.re)),
    };
  }

  /** z (a + ib) for constants a and b. */
  timesConstant(z: Complex, a: number, b: number): Complex {
    if (a !== 0 && Math.abs(a) === Math.abs(b)) {
      const re = this.subtract(z.re, this.scale(z.im, b / a));
      const im = this.add(z.im, this.scale(z.re, b / a));
      return { re: this.scale(re, a), im: this.scale(im, a) };
    }
    return {
      re: this.subtract(this.scale(z.re, a), this.scale(z.im, b)),
      im: this.add(this.scale(z.re, b), this.scale(z.im, a)),
    };
  }

  constant(value: number): Real {
    return remember(this.known, String(value), () => this.emit({ op: "constant", value }));
  }

  private materialise(x: Real): number {
    if (x === null) {
      return this.emit({ op: "constant", value: 0 }).id;
    }
    return x.sign > 0 ? x.id : this.emit({ op: "negate", source: x.id }).id;
  }

  private emit(statement: Statement, sign = 1): NonNullable<Real> {
    return { id: this.statements.push(statement) - 1, sign };
  }
}
