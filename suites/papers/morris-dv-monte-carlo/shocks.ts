/** Sections 4.3 and 4.4: shocks that a specular wall reflects, and the noise of the density against its cost. */
import { reflectedShock } from "../../../references/flows.ts";
import { farFrom } from "../../caveats.ts";
import { timedSolve } from "../../cost/timed-solve.ts";
import { densityOf, meanBetween, profileOf, rampCurves, rampOf, temperatureOf } from "../shock-profile.ts";
import { Run } from "../vocabulary/run.ts";
import type { Case, Experiment, Findings, Quantity, Sample, Tier } from "../vocabulary.ts";
import { ACCEPTANCE, check, experiment, is, plot, published, range, run, sum } from "../vocabulary.ts";
import { caseOf, cube, KNOWN, maxwellian, PAPER, SAMPLED, sampled } from "./cases.ts";

const INFLOW = { "1.2": 0.25104, "1.97": 1, "6.01": 4 };
const JUMP = "Rankine and Hugoniot";
const UNITS = "The thesis's unit of length is inferred, and at Mach 6 its step and cells cannot both be as stated.";
const OTHER_PARTICLES =
  "Both sides are DSMC, and an independent simulation agrees with ours. It is not noise: eight seeds give a separation of " +
  "2.93 +- 0.02 at Mach 1.97. At Mach 6 the thickness stays at 11.2 +- 0.4 from t = 50 to 100, so the shock has formed. " +
  "No other unit of length explains both, since one of our figures is too large and the other too small.";

const LENGTHS = ["thickness", "separation", "position"] as const;

interface Reflection extends Pick<Case, "method" | "grid"> {
  readonly mach: keyof typeof INFLOW;
  readonly cells: number;
  readonly width: number;
  readonly step: number;
  readonly end: number;
  readonly tier: Tier;
  /** Why its thickness and its jumps are less accurate. They then get the wider tolerances. */
  readonly flaw?: string;
  /** Default: that of the exact shock. */
  readonly knownThickness?: number;
}

/** The short run, like the independent one, starts without the thesis's relaxation, and ends in its zero gradient. */
function reflectionCase({ mach, method, grid, cells, width, step, end, tier }: Reflection): Case {
  const settle = tier === "full" && grid !== undefined ? 5 : 0;
  const boundaries = { lower: "specular", upper: grid === undefined ? "inflow" : "outflow" };
  const space = { kind: "slab", domain: [0, cells * width], cells, splitting: "lie", settle, boundaries };
  return { ...caseOf(maxwellian(-INFLOW[mach]), grid, method), space, time: { step, end } };
}

/** `printed` holds the thesis's lengths for this run, in mean free paths. */
function reflection(id: string, settings: Reflection, printed?: Record<string, number>): Experiment {
  const { mach, method, end, tier, flaw, knownThickness = KNOWN.thickness[mach] } = settings;
  const [thicknessShare, jumpShare] = flaw === undefined ? [0.1, 0.03] : [0.5, 0.1];
  const exact = reflectedShock(INFLOW[mach], 0.5);
  const [front, unit] = [exact.speed * end, PAPER.meanFreePath];
  const row = (name: string, title: string, value: number, share: number, known: number, source: string): Quantity => {
    const excuse = flaw ? { caveat: farFrom(title, value, known, `That is expected: ${flaw}.`), revision: 2 } : {};
    return check.sampled(name, title, value, is.near(share, known, source, flaw), excuse);
  };
  // On the lattice T leads by less: an independent implementation has 2.5 at a spacing of 0.8.
  const leadFactor = method === "dsmc" ? 1.25 : 1.6;
  const bounds = {
    thickness: is.near(thicknessShare, KNOWN.thickness[mach] / unit, KNOWN),
    separation: is.withinFactor(leadFactor, KNOWN.separation / unit, "an independent particle simulation"),
    position: is.near(0.1, front / unit, JUMP),
  };
  return experiment(`shock-${mach}-${id}`, {
    title: `Section 4.3: the reflected shock at Mach ${mach}, ${id.replaceAll("-", " ")}`,
    tier,
    tables: printed && [mach === "6.01" ? PAPER.tables.strongShock : PAPER.tables.weakShock],
    runs: run.solve(reflectionCase(settings)),
    checks({ last }) {
      const density = rampOf(last, densityOf, 1, exact.density);
      const temperature = rampOf(last, temperatureOf, 1, exact.temperature);
      const [n, T] = [densityOf, temperatureOf].map((read) => meanBetween(last, read, front / 4, front / 2));
      const { thickness, middle: position } = density;
      const found = { thickness, position, separation: temperature.middle - position };
      const ramps = { [`density, ${id}`]: density, [`T, ${id}`]: temperature };
      const beside = (name: (typeof LENGTHS)[number], known: number): Findings => {
        const title = `Its ${name} in mean free paths`;
        const excuse = is.excused("unexplained", method === "dsmc" ? OTHER_PARTICLES : UNITS, bounds[name]);
        return check.sampled(`published-${name}`, title, found[name] / unit, is.near(0.1, known, PAPER), excuse);
      };
      return [
        {
          ...row("thickness", "Thickness", thickness, thicknessShare, knownThickness, KNOWN.source),
          ...(settings.knownThickness && { revision: 2 }),
        },
        row("density", "Density behind it", n, jumpShare, exact.density, JUMP),
        row("temperature", "T behind it", T, jumpShare, exact.temperature, JUMP),
        id === "reduced" && [
          check.sampled("position", "Position", position, is.within(1, KNOWN.reducedShockPosition, KNOWN)),
          check.sampled("separation", "T ahead of the density", found.separation, is.within(0.65, 2.65, ACCEPTANCE)),
        ],
        published(LENGTHS.map((name) => printed && name in printed && beside(name, printed[name]))),
        rampCurves(`Morris: Mach ${mach} at t = ${end}`, position, ramps),
      ];
    },
  });
}

const TOO_COARSE = "from a spacing of 1 on, the stencil's bias spoils the profile, as the thesis finds";
const DIFFUSED = "upwind diffusion adds to so weak a shock";
const [LIGHT, HEAVY] = [sampled([0.01, 0.1], 2), sampled([0.1, 0.6], 2)];

const THESIS: Reflection = { mach: "1.97", method: LIGHT, cells: 200, width: 0.5, step: 0.05, end: 75, tier: "full" };
const SHORT: Reflection = { ...THESIS, cells: 110, step: 0.1, end: 30, tier: "standard" };
/** The thesis's 100 units of length and time are too few for a shock that is 27 thick. */
const WEAKEST: Reflection = { ...THESIS, mach: "1.2", cells: 400, width: 1, step: 0.2, end: 350, flaw: DIFFUSED };
/** Upwind diffusion thickens the shock, and a coarse lattice thins it about as much. On this one, the first is left. */
const FINEST: Reflection = {
  ...THESIS,
  method: HEAVY,
  grid: cube(0.5, 4),
  end: 100,
  knownThickness: KNOWN.upwindThickness,
};
const STRONG: Reflection = { ...THESIS, mach: "6.01", end: 50 };
const STRONG_LATTICE = { method: sampled([0.01, 0.05], 2), grid: cube(0.95, 11.4), cells: 100, width: 1 };

const { "1.97": weak, "6.01": strong } = PAPER.shocks;

const reflections = [
  reflection("reduced", { ...SHORT, grid: cube(0.8, 4) }, { thickness: weak.thickness, separation: weak.separation }),
  reflection("reduced-particles", { ...SHORT, method: "dsmc" }, { separation: weak.separationByParticles }),
  reflection("spacing-0.5", FINEST),
  reflection("spacing-0.67", { ...THESIS, grid: cube(2 / 3, 4) }),
  reflection("spacing-0.8", { ...THESIS, grid: cube(0.8, 4), end: 100 }, weak),
  reflection("spacing-1", { ...THESIS, grid: cube(1, 4), flaw: TOO_COARSE }),
  reflection("spacing-1-fraction-0.6", { ...THESIS, method: sampled(0.6, 2), grid: cube(1, 4), flaw: TOO_COARSE }),
  reflection("spacing-1.33", { ...THESIS, grid: cube(4 / 3, 4), flaw: TOO_COARSE }),
  reflection("spacing-0.8", { ...WEAKEST, method: HEAVY, grid: cube(0.8, 4) }),
  reflection("spacing-0.95", { ...STRONG, ...STRONG_LATTICE, flaw: TOO_COARSE }, strong),
  reflection("particles", { ...STRONG, method: "dsmc" }, { thickness: strong.thicknessByParticles }),
];

/** (4.4.1), over the mean density, in all cells of the samples. */
function densityNoise(samples: readonly Sample[]): number {
  const squares = samples.flatMap((sample) => profileOf(sample, ({ density }) => (density / sample.density - 1) ** 2));
  return Math.sqrt(sum(squares) / squares.length);
}

function noiseAndTime(input: Case): Run<{ noise: number; seconds: number }> {
  const timed = new Run([{ input, timedFor: 0 }], (options) => timedSolve(input, options));
  return timed.map(({ document, seconds }) => ({ noise: densityNoise(document.samples.slice(1)), seconds }));
}

/** The thesis measures either side of a steady shock. Each side is a uniform gas, which periodic cells hold more cheaply. */
function noiseAgainstCost(cells: number, steps: number, tier: Tier): Experiment {
  const jump = reflectedShock(1, 0.5);
  const time = { step: 0.05, end: 0.05 * steps, samples: range(10).map((k) => 0.05 * steps * (0.5 + k / 20)) };
  const space = { kind: "slab", domain: [0, cells / 2], cells, splitting: "lie" };
  const sides = [maxwellian(1.797), maxwellian(jump.speed, jump.temperature, jump.density)];
  const series = sides.flatMap((initial) => [
    [0.02, 0.1, 0.3].map((most) => caseOf(initial, cube(0.8, 4), sampled([0.01, most], 2))),
    [500, 2000, 8000].map((particles) => caseOf(initial, undefined, { id: "dsmc", particles })),
  ]);
  const labels = ["upstream", "downstream"].flatMap((side) => [`${SAMPLED}, ${side}`, `dsmc, ${side}`]);
  const axes = [plot.log("Seconds"), plot.log("Relative rms of the density")] as const;
  const figure = plot.figure(`Morris: noise of the density on ${cells} cells (Figure 4.4.1)`, ...axes);
  return experiment(`noise-cost-${cells}`, {
    title: `Figure 4.4.1: the noise of the density against the time, on ${cells} cells`,
    tier,
    tables: [PAPER.tables.gainOverParticles],
    runs: series.map((inputs) => inputs.map((input) => noiseAndTime({ ...input, space, time }))),
    checks(found) {
      const [seconds, noise] = (["seconds", "noise"] as const).map((key) => found.map((row) => row.map((r) => r[key])));
      // The time that a noise of 1 would take, if it fell like the root of the time.
      const effort = labels.map((_, i) => seconds[i][2] * noise[i][2] ** 2);
      const [upstream, downstream] = [effort[1] / effort[0], effort[3] / effort[2]];
      const [half, poisson] = [`half that of ${PAPER.source}`, is.near(0.4, 2000 ** -0.5, "Poisson's law")];
      const [falls, faster] = [is.trend(is.atMost(1, PAPER)), is.atLeast(PAPER.upstreamGainOverParticles / 2, half)];
      return [
        check.sampled("particles", "Noise of 2000 particles a cell", noise[1][1], poisson),
        check.sampled("falls", "Upstream noise at DF = 0.3 over that at 0.02", noise[0][2] / noise[0][0], falls),
        published(check.time("upstream-gain", "Speed over DSMC at equal noise, upstream", upstream, faster)),
        check.time("downstream-gain", "The same downstream", downstream, is.atLeast(0.5, half)),
        labels.map((label, i) => figure.line(label, seconds[i], noise[i])),
      ];
    },
  });
}

export const shocks = [reflections, noiseAgainstCost(12, 40, "standard"), noiseAgainstCost(40, 200, "full")];
