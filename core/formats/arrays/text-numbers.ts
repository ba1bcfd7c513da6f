/** One cell of a text table, as Python, Fortran, MATLAB or a spreadsheet writes a number. */

const MANTISSA = String.raw`(?:\d+(?:\.\d*)?|\.\d+)`;

/** Fortran writes D or Q for E, and drops the letter from an exponent of three digits. */
const REAL = new RegExp(String.raw`^([+-]?${MANTISSA})(?:[edq]([+-]?\d+)|([+-]\d{3}))?$`, "i");

const PLAIN = String.raw`${MANTISSA}(?:e[+-]?\d+)?`;
const COMPLEX = new RegExp(String.raw`^\(?([+-]?${PLAIN})\+?([+-]${PLAIN})[ij]\)?$`, "i");

/** No number is this long, and the patterns are then never run on a long text. */
const LONGEST = 100;

/** Its real and imaginary parts, or undefined if it is no number. */
export function parseNumber(cell: string): [re: number, im: number] | undefined {
  if (cell.length > LONGEST) {
    return undefined;
  }
  const real = REAL.exec(cell);
  if (real !== null) {
    return [Number(`${real[1]}e${real[2] ?? real[3] ?? 0}`), 0];
  }
  if (/^[+-]?(nan|inf|infinity)$/i.test(cell)) {
    return [/nan/i.test(cell) ? Number.NaN : Number(cell.replace(/inf.*/i, "Infinity")), 0];
  }
  const complex = COMPLEX.exec(cell);
  return complex === null ? undefined : [Number(complex[1]), Number(complex[2])];
}

/** A comma in it can only be a decimal mark: it is not how thousands are grouped. */
export function hasDecimalComma(cell: string): boolean {
  return /^[+-]?\d*,\d+([edq][+-]?\d+)?$/i.test(cell) && !/^[+-]?[1-9]\d{0,2},\d{3}$/.test(cell);
}
