/** Complex numbers with their real and imaginary parts in separate arrays of one length. */
export interface ComplexArray {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

export function complexArray(length: number): ComplexArray {
  return { re: new Float64Array(length), im: new Float64Array(length) };
}

/** [0, 1, ..., count - 1] */
export function range(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) {
    total += value;
  }
  return total;
}

export function product(values: readonly number[]): number {
  return values.reduce((total, value) => total * value, 1);
}

export function dot(left: ArrayLike<number>, right: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < left.length; i++) {
    total += left[i] * right[i];
  }
  return total;
}

/** `dot` for hot loops. It sees one kind of array only, which lets V8 compile it to a tight loop. */
export function typedDot(left: Float64Array, right: Float64Array): number {
  let total = 0;
  for (let i = 0; i < left.length; i++) {
    total += left[i] * right[i];
  }
  return total;
}

/** values += factor other */
export function addMultiple(values: Float64Array, factor: number, other: Float64Array): void {
  for (let j = 0; j < values.length; j++) {
    values[j] += factor * other[j];
  }
}

export function weightedDot(weights: Float64Array, left: Float64Array, right: Float64Array): number {
  let total = 0;
  for (let j = 0; j < weights.length; j++) {
    total += weights[j] * left[j] * right[j];
  }
  return total;
}

/** The largest magnitude; NaN if any value is NaN. */
export function maxAbs(values: ArrayLike<number>): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) {
    largest = Math.max(largest, Math.abs(values[i]));
  }
  return largest;
}

/** The largest magnitude of `left - right`; NaN if any value is NaN. */
export function maxDifference(left: ArrayLike<number>, right: ArrayLike<number>): number {
  return maxAbs(Float64Array.from(left, (value, i) => value - right[i]));
}

/** Visits every index of an array in row-major order. The `index` array is reused between visits. */
export function forEachIndex(shape: readonly number[], visit: (index: readonly number[], flat: number) => void): void {
  const index = shape.map(() => 0);
  const size = product(shape);
  for (let flat = 0; flat < size; flat++) {
    visit(index, flat);
    for (let axis = shape.length - 1; axis >= 0 && ++index[axis] === shape[axis]; axis--) {
      index[axis] = 0;
    }
  }
}

/** Where each entry of an array of `shape` goes in one of the shape `target`, if `place` maps its index on each axis. */
export function placesOf(
  shape: readonly number[],
  target: readonly number[],
  place: (index: number, axis: number) => number,
): Int32Array {
  const places = new Int32Array(product(shape));
  forEachIndex(shape, (index, flat) => {
    places[flat] = index.reduce((total, k, axis) => total * target[axis] + place(k, axis), 0);
  });
  return places;
}
