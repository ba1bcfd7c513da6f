/** Section 4: BKW at t = 6.5, from t = 5.5 with the cutoff kernel, and from the distribution at t = 0 without a cutoff. */

import type { Case } from "../../../core/formats/types.generated.ts";
import { maxAbs, range } from "../../../core/numerics/arrays.ts";
import { bkwProfile } from "../../../core/physics/initial/bkw.ts";
import {
  GLANGETAS_JRAD_INDEPENDENT as KNOWN,
  GLANGETAS_JRAD as PAPER,
} from "../../../references/published/glangetas-jrad-non-cutoff.ts";
import { type Arithmetic, arithmeticOf, DOUBLES } from "../../../solvers/boltzmann/laguerre/arithmetic.ts";
import { Basis } from "../../../solvers/boltzmann/laguerre/basis.ts";
import { ExponentialSums } from "../../../solvers/boltzmann/laguerre/exponential-sums.ts";
import { spectrumOf } from "../../../solvers/boltzmann/laguerre/spectrum.ts";
import { relativeDifference } from "../../../studies/reference-rate.ts";
import { solveToEnd } from "../../../studies/solve.ts";
import { atLeast, because, within, withinFactor } from "../../expectations.ts";
import type { Curve, Excuse, Experiment, Quantity } from "../experiment.ts";
import { errorBelow, linear, noiseBelow, toItsDigits, trend, valueHeld, withinShare } from "../quantities.ts";
import { CUTOFF, curve, EXACT, HALF_POWER, known } from "./cases.ts";

const [START, END] = [5.5, 6.5];

/** Those of Algorithm 8, in tenths. */
const TENTHS = range(41);
const SPEEDS = TENTHS.map((tenths) => tenths / 10);

/** (3.4), as a function of |v|^2. */
function bkwAt<Real>(arithmetic: Arithmetic<Real>, time: number): (square: Real) => Real {
  const { from, add, subtract, multiply, divide, sqrt, exp } = arithmetic;
  const decayed = exp(divide(from(time), from(-6)));
  const k = subtract(from(1), decayed);
  const unit = new Basis(arithmetic, 0);
  const scale = multiply(from(2), multiply(multiply(k, k), sqrt(k)));
  return (square) => {
    const x = divide(square, k);
    return divide(multiply(unit.maxwellianAt(x), add(from(2), multiply(decayed, subtract(x, from(5))))), scale);
  };
}

/** The solution up to a degree, with every step in one precision. */
interface Solution<Real> {
  readonly basis: Basis<Real>;
  readonly sums: ExponentialSums<Real>;
  /** The spectrum's time at t = 6.5. */
  readonly time: Real;
}

/** G_n by the trapezoidal rule in steps of 1/5 up to the speed 11, which leaves less than 1e-25. */
function withCutoff<Real>(arithmetic: Arithmetic<Real>, degree: number): Solution<Real> {
  const { pi, from, multiply, divide } = arithmetic;
  const basis = new Basis(arithmetic, degree);
  const data = bkwAt(arithmetic, START);
  const shells = range(56).map((j) => {
    const square = divide(from(j * j), from(25));
    return { square, mass: multiply(multiply(from(0.8), pi), multiply(square, data(square))) };
  });
  const initial = [from(1), from(0), ...basis.ofShells(shells).slice(2)];
  const sums = new ExponentialSums(arithmetic, spectrumOf(arithmetic, undefined, degree, "exact"), initial);
  return { basis, sums, time: from(END - START) };
}

/** The kernel has the factor 2 / (6 + 3 pi). */
function withoutCutoff<Real>(arithmetic: Arithmetic<Real>, degree: number): Solution<Real> {
  const { digits, pi, from, add, multiply, divide } = arithmetic;
  const basis = new Basis(arithmetic, degree);
  const spectrum = spectrumOf(arithmetic, HALF_POWER, degree, digits === undefined ? "numerical" : "exact");
  const time = divide(from(2 * END), add(from(6), multiply(from(3), pi)));
  return { basis, sums: new ExponentialSums(arithmetic, spectrum, basis.ofBkw(0)), time };
}

/** E_N at t = 6.5, Algorithm 8. No g_n depends on N, so one list of them serves every lower degree. */
function errorsOf<Real>(basis: Basis<Real>, coefficients: readonly Real[], degrees: readonly number[]): number[] {
  const { from, toNumber, subtract, divide } = basis.arithmetic;
  const squares = TENTHS.map((tenths) => divide(from(tenths ** 2), from(100)));
  const exact = squares.map(bkwAt(basis.arithmetic, END));
  return degrees.map((degree) => {
    const kept = coefficients.slice(0, degree + 1);
    const misses = squares.map((square, i) => toNumber(subtract(basis.densityAt(kept, square), exact[i])));
    return maxAbs(misses) / maxAbs(exact.map(toNumber));
  });
}

function errorsIn(digits: number, solve: typeof withCutoff, degrees: readonly number[]): number[] {
  const { basis, sums, time } = solve(arithmeticOf(digits), Math.max(...degrees));
  return errorsOf(basis, sums.at(time), degrees);
}

function errorAt(id: string, degree: number, value: number, expected: Quantity["expected"]): Quantity {
  return { id: `${id}-${degree}`, kind: "error", title: `E_${degree}`, value, expected };
}

/** Beyond them, and below about 5e-12, doubles show their own round-off. */
const IN_DOUBLES = PAPER.degrees.filter((degree) => degree <= 30);

function inDoubles(id: string, errors: readonly number[], expected: readonly number[]): Quantity[] {
  return IN_DOUBLES.map((degree, i) =>
    expected[i] > 5e-12
      ? errorAt(id, degree, errors[i], toItsDigits(0.05, expected[i], KNOWN.source))
      : noiseBelow(`${id}-${degree}`, `E_${degree}`, errors[i], 5e-12),
  );
}

function errorCurve(label: string, degrees: readonly number[], values: number[]): Curve {
  return curve("the error on BKW (Figure 4.3)", label, linear("N", degrees), { label: "E_N", values });
}

const cutoff: Experiment = {
  id: "bkw-cutoff",
  title: "Figures 4.1 and 4.3: BKW with the cutoff kernel, from an expression, in doubles",
  method: EXACT,
  tier: "standard",
  seconds: 1.5,
  async run(options) {
    const k = 1 - Math.exp(-START / 6);
    const f = `exp(-v^2 / (2 * ${k})) (${5 * k - 3} + ${(1 - k) / k} v^2) / (2 (2 pi)^1.5 * ${k}^2.5)`;
    const points = SPEEDS.map((speed) => [speed, 0, 0]);
    const exact = [START, END].map((time) => points.map(bkwProfile(3, 1 - Math.exp(-time / 6)).valueAt));
    const valuesWith = async (fields: object): Promise<number[][]> => {
      const input: Case = { model: CUTOFF, initial: { kind: "expression", f }, method: { id: EXACT, ...fields } };
      const { samples } = await solveToEnd({ ...input, time: { end: END - START }, observe: { points } }, options);
      return samples.map(({ values }) => values.map(Number));
    };
    const runs = await Promise.all(IN_DOUBLES.map((degree) => valuesWith({ degree })));
    const [before, after] = exact.map((values, i) => runs.map((run) => relativeDifference(run[i], values)));
    const alone = relativeDifference((await valuesWith({ degree: 20, linear: true }))[1], exact[1]);
    const profile = (label: string, values: number[]): Curve =>
      curve("BKW at t = 5.5 (Figure 4.1)", label, linear("Speed", SPEEDS), linear("f", values));
    return {
      quantities: [
        ...inDoubles("start", before, KNOWN.truncation.at55),
        ...inDoubles("end", after, KNOWN.truncation.at65),
        known("linear", "E_20 of the linear part alone", alone, KNOWN.linearErrors.cutoff, 5e-3),
      ],
      curves: [
        errorCurve("t = 5.5", IN_DOUBLES, before),
        ...[0, 1].map((i) => profile(`N = ${IN_DOUBLES[i]}`, runs[i][0])),
        profile("exact", exact[0]),
      ],
    };
  },
};

const growth: Experiment = {
  id: "figure-4.2",
  title: "Figure 4.2: h_n on BKW, which is G_n (exp((lambda_n - n/6) t) - 1)",
  method: EXACT,
  tier: "standard",
  seconds: 0.1,
  async run() {
    const { basis, sums } = withCutoff(DOUBLES, 10);
    const times = range(41).map((i) => i / 2);
    const rows = [4, 5, 6, 8, 10].map((n) => {
      const rate = (n - 1) / (n + 1);
      const initial = (1 - n) * basis.norms[n] * Math.exp((-n * START) / 6);
      const found = times.map((t) => sums.nonlinearAt(t)[n] * Math.exp(rate * t));
      const exact = times.map((t) => initial * Math.expm1((rate - n / 6) * t));
      return {
        quantity: noiseBelow(`h-${n}`, `Relative error of h_${n}`, relativeDifference(found, exact), 1e-12),
        curve: curve("h_n on BKW (Figure 4.2)", `n = ${n}`, linear("t", times), linear("h_n", found)),
      };
    });
    return { quantities: rows.map((row) => row.quantity), curves: rows.map((row) => row.curve) };
  },
};

const nonCutoff: Experiment = {
  id: "bkw-non-cutoff",
  title: "BKW without a cutoff, from the distribution (4.1), in doubles",
  method: EXACT,
  tier: "quick",
  seconds: 0.1,
  async run() {
    const { basis, sums, time } = withoutCutoff(DOUBLES, 30);
    const [alone] = errorsOf(basis, sums.linearAt(time), [20]);
    return [
      ...inDoubles("end", errorsOf(basis, sums.at(time), IN_DOUBLES), KNOWN.truncation.at65),
      known("linear", "E_20 of the linear part alone", alone, KNOWN.linearErrors.nonCutoff, 5e-3),
    ];
  },
};

/** The sums lose about two digits here, and up to four in the authors' program. */
function roundOffExcuse(truncation: number, digits: number): Excuse | undefined {
  const roundOff = 10 ** (2 - digits);
  const source = `the series' error by ${KNOWN.source}, plus the working precision less two digits`;
  const heldTo = withinFactor(truncation > 10 * roundOff ? 1.1 : 4, truncation + roundOff, source);
  const reason = "The printed number is the round-off of the authors' program, and not the series' error.";
  return truncation < 100 * roundOff ? { reason, heldTo } : undefined;
}

function tableColumn(digits: keyof typeof PAPER.cutoffErrors): Experiment {
  return {
    id: `table-4.1-${digits}-digits`,
    title: `Tables 4.1 and 4.2: BKW with the cutoff kernel, with ${digits} digits`,
    method: EXACT,
    tier: "standard",
    seconds: 3,
    async run() {
      const { degrees, cutoffErrors } = PAPER;
      const errors = errorsIn(digits, withCutoff, degrees);
      const [truncation, last] = [KNOWN.truncation.at65, errors[errors.length - 1]];
      const column = degrees.map((degree, i) => ({
        ...errorAt("error", degree, errors[i], withinFactor(1.06, cutoffErrors[digits][i], PAPER.source)),
        mayDiffer: roundOffExcuse(truncation[i], digits),
      }));
      const slope = Math.log10(last / errors[0]) / (40 - degrees[0]);
      const ending =
        digits === 20
          ? [
              errorBelow("finest", "E_40", last, 1e-16),
              valueHeld("slope", "The slope of log10 E_N", slope, within(0.02, PAPER.slope, PAPER.source)),
            ]
          : [
              valueHeld(
                "floor",
                "E_40, which these digits limit",
                last,
                trend(atLeast(10 ** (-1 - digits), "the working precision")),
              ),
            ];
      return { quantities: [...column, ...ending], curves: [errorCurve(`t = 6.5, ${digits} digits`, degrees, errors)] };
    },
  };
}

const nonCutoffTable: Experiment = {
  id: "table-4.3",
  title: "Table 4.3: BKW without a cutoff, with 20 digits",
  method: EXACT,
  tier: "standard",
  seconds: 3,
  async run() {
    const degrees = PAPER.nonCutoffErrors.map(([degree]) => degree);
    const errors = errorsIn(20, withoutCutoff, degrees);
    return PAPER.nonCutoffErrors.map(([degree, printed], i) =>
      errorAt("error", degree, errors[i], because(withinShare(0.05, printed, PAPER.source), "it has two digits")),
    );
  },
};

const NO_ALGEBRA = "The authors expand the sums in a computer algebra system. Here a term is a number and a partition.";

function timing(
  id: string,
  table: string,
  solve: typeof withCutoff,
  published: readonly (readonly number[])[],
): Experiment {
  return {
    id,
    title: `Table ${table}: the time of a whole solution with 20 digits`,
    method: EXACT,
    tier: "standard",
    seconds: 4,
    isTimed: true,
    async run() {
      const degrees = published.map(([degree]) => degree);
      const arithmetic = arithmeticOf(20);
      const seconds = degrees.map((degree) => {
        const start = performance.now();
        const { sums, time } = solve(arithmetic, degree);
        sums.at(time);
        return (performance.now() - start) / 1000;
      });
      const slopeOf = (times: readonly number[]): number => Math.log10(times[3] / times[2]) / (degrees[3] - degrees[2]);
      const printed = published.map(([, time]) => time);
      const timeCurve = (label: string, values: number[]): Curve =>
        curve(`the time with 20 digits (Table ${table})`, label, linear("N", degrees), { label: "Seconds", values });
      return {
        quantities: [
          {
            id: "slope",
            kind: "time",
            title: "The slope of log10 of the time, from N = 30 to 40",
            value: slopeOf(seconds),
            expected: withinShare(0.2, slopeOf(printed), PAPER.source),
            timeRemark: NO_ALGEBRA,
          },
        ],
        curves: [timeCurve(EXACT, seconds), timeCurve("published", printed)],
      };
    },
  };
}

export const bkwExperiments = [
  cutoff,
  growth,
  nonCutoff,
  tableColumn(5),
  tableColumn(10),
  tableColumn(20),
  nonCutoffTable,
  timing("timing", "4.2", withCutoff, PAPER.seconds),
  timing("timing-non-cutoff", "4.3", withoutCutoff, PAPER.nonCutoffSeconds),
];
