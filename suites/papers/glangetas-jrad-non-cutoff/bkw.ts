/** Section 4: BKW at t = 6.5, from t = 5.5 with the cutoff kernel, and from the distribution at t = 0 without a cutoff. */
import { bkwProfile } from "../../../core/physics/initial/bkw.ts";
import { type Arithmetic, arithmeticOf, DOUBLES } from "../../../solvers/boltzmann/laguerre/arithmetic.ts";
import { Basis } from "../../../solvers/boltzmann/laguerre/basis.ts";
import { ExponentialSums } from "../../../solvers/boltzmann/laguerre/exponential-sums.ts";
import { spectrumOf } from "../../../solvers/boltzmann/laguerre/spectrum.ts";
import type { Case, Excuse, Experiment, Quantity, Run } from "../vocabulary.ts";
import { check, experiment, is, maxAbs, plot, published, range, relativeDifference, run } from "../vocabulary.ts";
import { AT_SPEEDS, CUTOFF, EXACT, figure, HALF_POWER, KNOWN, known, PAPER, SPEEDS } from "./cases.ts";

const [START, END] = [5.5, 6.5];
const { table4_1, table4_2, table4_3, errorFit, timeFit } = PAPER.tables;
const ERRORS = figure("the error on BKW (Figure 4.3)", "N", plot.log("E_N"));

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
  const squares = range(SPEEDS.length).map((tenths) => divide(from(tenths ** 2), from(100)));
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

/** Beyond them, and below about 5e-12, doubles show their own round-off. */
const IN_DOUBLES = PAPER.degrees.filter((degree) => degree <= 30);

function inDoubles(id: string, errors: readonly number[], expected: readonly number[]): Quantity[] {
  return IN_DOUBLES.map((degree, i) =>
    expected[i] > 5e-12
      ? check.error(`${id}-${degree}`, `E_${degree}`, errors[i], is.toItsDigits(0.05, expected[i], KNOWN))
      : check.noise(`${id}-${degree}`, `E_${degree}`, errors[i], 5e-12),
  );
}

/** f at the speeds, at the start and at the end. */
function fromExpression(options: object): Run<number[][]> {
  const k = 1 - Math.exp(-START / 6);
  const f = `exp(-v^2 / (2 * ${k})) (${5 * k - 3} + ${(1 - k) / k} v^2) / (2 (2 pi)^1.5 * ${k}^2.5)`;
  const input: Case = { model: CUTOFF, initial: { kind: "expression", f }, method: { id: EXACT, ...options } };
  const solving = run.solve({ ...input, observe: AT_SPEEDS }, { end: END - START });
  return solving.map(({ samples }) => samples.map(({ values }) => values));
}

const cutoff = experiment("bkw-cutoff", {
  title: "Figures 4.1 and 4.3: BKW with the cutoff kernel, from an expression, in doubles",
  runs: [IN_DOUBLES.map((degree) => fromExpression({ degree })), fromExpression({ degree: 20, linear: true })],
  checks([runs, [, linear]]) {
    const exact = [START, END].map((time) => AT_SPEEDS.points.map(bkwProfile(3, 1 - Math.exp(-time / 6)).valueAt));
    const [before, after] = exact.map((values, i) => runs.map((found) => relativeDifference(found[i], values)));
    const profiles = { [`N = ${IN_DOUBLES[0]}`]: runs[0][0], [`N = ${IN_DOUBLES[1]}`]: runs[1][0], exact: exact[0] };
    const alone = relativeDifference(linear, exact[1]);
    return [
      inDoubles("start", before, KNOWN.truncation.at55),
      inDoubles("end", after, KNOWN.truncation.at65),
      known("linear", "E_20 of the linear part alone", alone, KNOWN.linearErrors.cutoff, 5e-3),
      ERRORS.line("t = 5.5", IN_DOUBLES, before),
      figure("BKW at t = 5.5 (Figure 4.1)", "Speed", "f").lines(SPEEDS, profiles),
    ];
  },
});

const growth = experiment("figure-4.2", {
  title: "Figure 4.2: h_n on BKW, which is G_n (exp((lambda_n - n/6) t) - 1)",
  method: EXACT,
  checks() {
    const { basis, sums } = withCutoff(DOUBLES, 10);
    const times = range(41).map((i) => i / 2);
    return [4, 5, 6, 8, 10].map((n) => {
      const rate = (n - 1) / (n + 1);
      const initial = (1 - n) * basis.norms[n] * Math.exp((-n * START) / 6);
      const found = times.map((t) => sums.nonlinearAt(t)[n] * Math.exp(rate * t));
      const exact = times.map((t) => initial * Math.expm1((rate - n / 6) * t));
      const curve = figure("h_n on BKW (Figure 4.2)", "t", "h_n").line(`n = ${n}`, times, found);
      return [check.noise(`h-${n}`, `Relative error of h_${n}`, relativeDifference(found, exact), 1e-12), curve];
    });
  },
});

const nonCutoff = experiment("bkw-non-cutoff", {
  title: "BKW without a cutoff, from the distribution (4.1), in doubles",
  method: EXACT,
  tier: "quick",
  checks() {
    const { basis, sums, time } = withoutCutoff(DOUBLES, 30);
    const [alone] = errorsOf(basis, sums.linearAt(time), [20]);
    const linear = known("linear", "E_20 of the linear part alone", alone, KNOWN.linearErrors.nonCutoff, 5e-3);
    return [inDoubles("end", errorsOf(basis, sums.at(time), IN_DOUBLES), KNOWN.truncation.at65), linear];
  },
});

/** The sums lose about two digits here, and up to four in the authors' program. */
function roundOffExcuse(truncation: number, digits: number, isSmaller: boolean): Excuse | undefined {
  const roundOff = 10 ** (2 - digits);
  const source = `the series' error by ${KNOWN.source}, plus the working precision less two digits`;
  const heldTo = is.withinFactor(truncation > 10 * roundOff ? 1.1 : 4, truncation + roundOff, source);
  const reason = "Round-off decides this entry, and the paper does not give the order of its operations.";
  return truncation < 100 * roundOff ? { cause: isSmaller ? "more-accurate" : "unstated", reason, heldTo } : undefined;
}

const cutoffTable = ([5, 10, 20] as const).map((digits) =>
  experiment(`table-4.1-${digits}-digits`, {
    title: `Tables 4.1 and 4.2: BKW with the cutoff kernel, with ${digits} digits`,
    method: EXACT,
    tables: digits === 20 ? [table4_1, table4_2, errorFit] : [table4_1],
    checks() {
      const errors = errorsIn(digits, withCutoff, PAPER.degrees);
      const column = PAPER.degrees.map((degree, i) => {
        const printed = is.withinFactor(1.06, PAPER.cutoffErrors[digits][i], PAPER);
        const mayDiffer = roundOffExcuse(KNOWN.truncation.at65[i], digits, errors[i] < printed.value);
        const row = check.error(`error-${degree}`, `E_${degree}`, errors[i], printed, { mayDiffer });
        return degree % 10 === 0 ? published(row, table4_1, table4_2) : published(row, table4_1);
      });
      const last = errors[errors.length - 1];
      const slope = Math.log10(last / errors[0]) / (40 - PAPER.degrees[0]);
      const fit = check.value("slope", "The slope of log10 E_N", slope, is.within(0.02, PAPER.slope, PAPER));
      const limited = is.trend(is.atLeast(10 ** (-1 - digits), "the working precision"));
      const floor = check.value("floor", "E_40, which these digits limit", last, limited);
      const ending = digits === 20 ? [check.below("finest", "E_40", last, 1e-16), published(fit, errorFit)] : floor;
      return [column, ending, ERRORS.line(`t = 6.5, ${digits} digits`, PAPER.degrees, errors)];
    },
  }),
);

const nonCutoffTable = experiment("table-4.3", {
  title: "Table 4.3: BKW without a cutoff, with 20 digits",
  method: EXACT,
  tables: [table4_3],
  checks() {
    const degrees = PAPER.nonCutoffErrors.map(([degree]) => degree);
    const errors = errorsIn(20, withoutCutoff, degrees);
    return PAPER.nonCutoffErrors.map(([degree, printed], i) =>
      check.error(`error-${degree}`, `E_${degree}`, errors[i], is.near(0.05, printed, PAPER, "it has two digits")),
    );
  },
});

const NO_ALGEBRA = "The authors expand the sums in a computer algebra system. Here a term is a number and a partition.";

function timing(id: string, table: string, solve: typeof withCutoff, rows: readonly (readonly number[])[]): Experiment {
  const [degrees, printed] = [0, 1].map((column) => rows.map((row) => row[column]));
  const slopeOf = (times: readonly number[]): number => Math.log10(times[3] / times[2]) / (degrees[3] - degrees[2]);
  const title = "The slope of log10 of the time, from N = 30 to 40";
  const expected = is.near(0.2, slopeOf(printed), PAPER);
  const times = figure(`the time with 20 digits (Table ${table})`, "N", plot.log("Seconds"));
  return experiment(id, {
    title: `Table ${table}: the time of a whole solution with 20 digits`,
    method: EXACT,
    tables: solve === withCutoff ? [table4_2, timeFit] : [table4_3],
    isTimed: true,
    checks() {
      const arithmetic = arithmeticOf(20);
      const seconds = degrees.map((degree) => {
        const start = performance.now();
        const { sums, time } = solve(arithmetic, degree);
        sums.at(time);
        return (performance.now() - start) / 1000;
      });
      const slope = check.time("slope", title, slopeOf(seconds), expected, { timeRemark: NO_ALGEBRA });
      return [slope, times.lines(degrees, { [EXACT]: seconds, published: printed })];
    },
  });
}

export const bkwExperiments = [
  [cutoff, growth, nonCutoff, ...cutoffTable, nonCutoffTable],
  timing("timing", "4.2", withCutoff, PAPER.seconds),
  timing("timing-non-cutoff", "4.3", withoutCutoff, PAPER.nonCutoffSeconds),
];
