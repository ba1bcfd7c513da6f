/** A number for people to read: `digits` significant digits, with an exponent if it is very small or large. */
export function formatNumber(value: number | null | undefined, digits = 3): string {
  if (value === null || value === undefined) {
    return "";
  }
  const size = Math.abs(value);
  if (!Number.isFinite(value) || (Number.isInteger(value) && size < 1e6)) {
    return String(value);
  }
  const rounded = Number(value.toPrecision(digits));
  return size < 1e-2 || size >= 1e6 ? rounded.toExponential().replace("e+", "e") : String(rounded);
}

/** To two digits, and never down, so that a bound stays true. */
export function roundedUp(value: number): number {
  const [mantissa, exponent] = value.toExponential(1).split("e");
  const nearest = Number(`${mantissa}e${exponent}`);
  return nearest >= value ? nearest : Number(`${(Number(mantissa) + 0.1).toFixed(1)}e${exponent}`);
}

export function formatSeconds(seconds: number): string {
  const units = [
    ["h", 3600, 2],
    ["min", 60, 2],
    ["s", 1, 1],
    ["ms", 1e-3, 1],
  ] as const;
  const [unit, length] = units.find(([, length, least]) => seconds >= least * length) ?? ["µs", 1e-6];
  return `${formatNumber(seconds / length)} ${unit}`;
}

export const DECIMAL_POINT = "Write decimals with a point, as in 0.5, and no comma within a number.";
