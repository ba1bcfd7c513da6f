/** Sections 4.3 and 4.4: shocks that a specular wall reflects, and the noise of the density against its cost. */

import type { Case, GridCase, Sample, Tier } from "../../../core/formats/types.generated.ts";
import { range, sum } from "../../../core/numerics/arrays.ts";
import { reflectedShock } from "../../../references/flows.ts";
import { MORRIS_INDEPENDENT as KNOWN, MORRIS as PAPER } from "../../../references/published/morris-dv-monte-carlo.ts";
import { solveToEnd } from "../../../studies/solve.ts";
import { farFrom } from "../../caveats.ts";
import { timedSolve } from "../../cost/timed-solve.ts";
import { atLeast, atMost, because, within, withinFactor } from "../../expectations.ts";
import type { Bound, Experiment, Quantity } from "../experiment.ts";
import { ACCEPTANCE, sampledValue, trend, withinShare } from "../quantities.ts";
import { meanBetween, profileOf, type Ramp, rampCurve, rampOf } from "../shock-profile.ts";
import { cube, maxwellian, PSEUDO_MAXWELL, SAMPLED, sampled } from "./cases.ts";

const INFLOW = { "1.2": 0.25104, "1.97": 1, "6.01": 4 };

interface Reflection {
  readonly id: string;
  readonly mach: keyof typeof INFLOW;
  readonly method: Case["method"];
  readonly grid?: GridCase;
  readonly cells: number;
  readonly width: number;
  readonly step: number;
  readonly end: number;
  readonly seconds: number;
  readonly tier?: Tier;
  /** Why its thickness and its jumps are less accurate. They then get the wider tolerances. */
  readonly flaw?: string;
}

/** The short run, like the independent one, starts without the thesis's relaxation, and ends in its zero gradient. */
function reflectionCase({ mach, method, grid, cells, width, step, end, tier }: Reflection): Case {
  const isThesis = tier === undefined && grid !== undefined;
  const boundaries = { lower: "specular", upper: grid === undefined ? "inflow" : "outflow" };
  return {
    model: PSEUDO_MAXWELL,
    initial: maxwellian(-INFLOW[mach]),
    grid,
    space: { kind: "slab", domain: [0, cells * width], cells, splitting: "lie", settle: isThesis ? 5 : 0, boundaries },
    method,
    time: { step, end },
  };
}

function sharesOf({ flaw }: Reflection): { thickness: number; jump: number } {
  return flaw === undefined ? { thickness: 0.1, jump: 0.03 } : { thickness: 0.5, jump: 0.1 };
}

function flawed(quantity: Quantity, flaw: string): Quantity {
  const { title = "", value, expected } = quantity;
  return {
    ...quantity,
    expected: because(expected, flaw),
    caveat: farFrom(title, value, expected.value, `That is expected: ${flaw}.`),
    revision: 2,
  };
}

function reflection(settings: Reflection): Experiment {
  const { id, mach, method, end, seconds, tier = "full", flaw } = settings;
  const shares = sharesOf(settings);
  const methodId = typeof method === "object" ? method.id : method;
  return {
    id: `shock-${mach}-${id}`,
    title: `Section 4.3: the reflected shock at Mach ${mach}, ${id.replaceAll("-", " ")}`,
    method: methodId,
    tier,
    seconds,
    async run(options) {
      const [, last] = (await solveToEnd(reflectionCase(settings), options)).samples;
      const exact = reflectedShock(INFLOW[mach], 0.5);
      const density = rampOf(last, (cell) => cell.density, 1, exact.density);
      const temperature = rampOf(last, (cell) => 2 * cell.temperature, 1, exact.temperature);
      const front = exact.speed * end;
      const behind = (read: Parameters<typeof meanBetween>[1]): number => meanBetween(last, read, front / 4, front / 2);
      const separation = temperature.middle - density.middle;
      const own: Quantity[] = [
        sampledValue(
          "thickness",
          "Thickness",
          density.thickness,
          withinShare(shares.thickness, KNOWN.thickness[mach], KNOWN.source),
        ),
        sampledValue(
          "density",
          "Density behind it",
          behind((cell) => cell.density),
          withinShare(shares.jump, exact.density, "Rankine and Hugoniot"),
        ),
        sampledValue(
          "temperature",
          "T behind it",
          behind((cell) => 2 * cell.temperature),
          withinShare(shares.jump, exact.temperature, "Rankine and Hugoniot"),
        ),
      ];
      const ofShortRun = [
        sampledValue("position", "Position", density.middle, within(1, KNOWN.reducedShockPosition, KNOWN.source)),
        sampledValue("separation", "T ahead of the density", separation, within(0.65, 2.65, ACCEPTANCE)),
      ];
      const figure = `Morris: Mach ${mach} at t = ${end}`;
      return {
        quantities: [
          ...own.map((quantity) => (flaw === undefined ? quantity : flawed(quantity, flaw))),
          ...(id === "reduced" ? ofShortRun : []),
          ...publishedFor(settings, density, separation),
        ],
        curves: Object.entries({ density, T: temperature }).map(([name, ramp]) =>
          rampCurve(figure, `${name}, ${id}`, ramp, density.middle),
        ),
      };
    },
  };
}

function publishedFor(settings: Reflection, { thickness, middle }: Ramp, separation: number): Quantity[] {
  const { id, mach, method, end } = settings;
  const { shocks, meanFreePath, source } = PAPER;
  const isMain = mach === "1.97" && (id === "spacing-0.8" || id === "reduced");
  const rows: [name: string, value: number, known: number | false][] = [
    ["thickness", thickness, isMain && shocks["1.97"].thickness],
    ["separation", separation, isMain && shocks["1.97"].separation],
    ["position", middle, isMain && id !== "reduced" && shocks["1.97"].position],
    ["separation", separation, id === "reduced-particles" && shocks["1.97"].separationByParticles],
    ["thickness", thickness, id === "spacing-0.95" && shocks["6.01"].thickness],
    ["thickness", thickness, id === "particles" && mach === "6.01" && shocks[mach].thicknessByParticles],
  ];
  const reason = "The thesis's unit of length is inferred, and at Mach 6 its step and cells cannot both be as stated.";
  const bounds: Record<string, Bound> = {
    thickness: withinShare(sharesOf(settings).thickness, KNOWN.thickness[mach] / meanFreePath, KNOWN.source),
    // On the lattice T leads by less: an independent implementation has 2.5 at a spacing of 0.8.
    separation: withinFactor(
      method === "dsmc" ? 1.25 : 1.6,
      KNOWN.separation / meanFreePath,
      "an independent particle simulation",
    ),
    position: withinShare(0.1, (reflectedShock(INFLOW[mach], 0.5).speed * end) / meanFreePath, "Rankine and Hugoniot"),
  };
  return rows
    .filter(([, , known]) => known !== false)
    .map(([name, value, known]) => ({
      ...sampledValue(
        `published-${name}`,
        `Its ${name} in mean free paths`,
        value / meanFreePath,
        withinShare(0.1, Number(known), source),
      ),
      mayDiffer: { reason, heldTo: bounds[name] },
    }));
}

const LIGHT = sampled([0.01, 0.1], 2);
const THESIS = { mach: "1.97", method: LIGHT, cells: 200, width: 0.5, step: 0.05 } as const;
const TOO_COARSE = "from a spacing of 1 on, the stencil's bias spoils the profile, as the thesis finds";

const REFLECTIONS: readonly Reflection[] = [
  { ...THESIS, id: "reduced", grid: cube(0.8, 4), cells: 110, step: 0.1, end: 30, seconds: 20, tier: "standard" },
  { ...THESIS, id: "reduced-particles", method: "dsmc", cells: 110, step: 0.1, end: 30, seconds: 4, tier: "standard" },
  { ...THESIS, id: "spacing-0.5", method: sampled([0.1, 0.6], 2), grid: cube(0.5, 4), end: 100, seconds: 7000 },
  { ...THESIS, id: "spacing-0.67", grid: cube(2 / 3, 4), end: 75, seconds: 350 },
  { ...THESIS, id: "spacing-0.8", grid: cube(0.8, 4), end: 100, seconds: 240 },
  { ...THESIS, id: "spacing-1", grid: cube(1, 4), end: 75, seconds: 80, flaw: TOO_COARSE },
  {
    ...THESIS,
    id: "spacing-1-fraction-0.6",
    method: sampled(0.6, 2),
    grid: cube(1, 4),
    end: 75,
    seconds: 500,
    flaw: TOO_COARSE,
  },
  { ...THESIS, id: "spacing-1.33", grid: cube(4 / 3, 4), end: 75, seconds: 35, flaw: TOO_COARSE },
  // The thesis's 100 units of length and time are too few for a shock that is 27 thick.
  {
    id: "spacing-0.8",
    mach: "1.2",
    method: sampled([0.1, 0.6], 2),
    grid: cube(0.8, 4),
    cells: 400,
    width: 1,
    step: 0.2,
    end: 350,
    seconds: 1000,
    flaw: "upwind diffusion adds to so weak a shock",
  },
  {
    id: "spacing-0.95",
    mach: "6.01",
    method: sampled([0.01, 0.05], 2),
    grid: cube(0.95, 11.4),
    cells: 100,
    width: 1,
    step: 0.05,
    end: 50,
    seconds: 1000,
    flaw: TOO_COARSE,
  },
  { id: "particles", mach: "6.01", method: "dsmc", cells: 200, width: 0.5, step: 0.05, end: 50, seconds: 60 },
];

/** (4.4.1), over the mean density, in all cells of the samples. */
function densityNoise(samples: readonly Sample[]): number {
  const squares = samples.flatMap((sample) => profileOf(sample, ({ density }) => (density / sample.density - 1) ** 2));
  return Math.sqrt(sum(squares) / squares.length);
}

/** The thesis measures either side of a steady shock. Each side is a uniform gas, which periodic cells hold more cheaply. */
function noiseAgainstCost(cells: number, steps: number, tier: Tier): Experiment {
  const jump = reflectedShock(1, 0.5);
  const sides = { upstream: maxwellian(1.797), downstream: maxwellian(jump.speed, jump.temperature, jump.density) };
  const [fractions, particles] = [
    [0.02, 0.1, 0.3],
    [500, 2000, 8000],
  ];
  return {
    id: `noise-cost-${cells}`,
    title: `Figure 4.4.1: the noise of the density against the time, on ${cells} cells`,
    method: SAMPLED,
    tier,
    seconds: 5e-3 * cells * steps,
    isTimed: true,
    async run(options) {
      const time = { step: 0.05, end: 0.05 * steps, samples: range(10).map((k) => 0.05 * steps * (0.5 + k / 20)) };
      const space = { kind: "slab", domain: [0, cells / 2], cells, splitting: "lie" };
      const runs = Object.entries(sides).flatMap(([side, initial]) =>
        Object.entries({
          [SAMPLED]: fractions.map((most) => sampled([0.01, most], 2)),
          dsmc: particles.map((n) => ({ id: "dsmc", particles: n })),
        }).map(([id, methods]) => {
          const grid = id === SAMPLED ? cube(0.8, 4) : undefined;
          const solved = methods.map((method) =>
            timedSolve({ model: PSEUDO_MAXWELL, initial, grid, space, method, time }, options),
          );
          return {
            side,
            id,
            seconds: solved.map(({ seconds }) => seconds),
            noise: solved.map(({ document }) => densityNoise(document.samples.slice(1))),
          };
        }),
      );
      // The time that a noise of 1 would take, if it fell like the root of the time.
      const effort = ({ seconds, noise }: (typeof runs)[number]): number => seconds[2] * noise[2] ** 2;
      const gain = (i: number): number => effort(runs[i + 1]) / effort(runs[i]);
      return {
        quantities: [
          sampledValue(
            "particles",
            "Noise of 2000 particles a cell",
            runs[1].noise[1],
            withinShare(0.4, 2000 ** -0.5, "Poisson's law"),
          ),
          sampledValue(
            "falls",
            "Upstream noise at DF = 0.3 over that at 0.02",
            runs[0].noise[2] / runs[0].noise[0],
            trend(atMost(1, PAPER.source)),
          ),
          {
            id: "upstream-gain",
            kind: "time",
            title: "Speed over DSMC at equal noise, upstream",
            value: gain(0),
            expected: atLeast(PAPER.upstreamGainOverParticles / 2, `half that of ${PAPER.source}`),
          },
          {
            id: "downstream-gain",
            kind: "time",
            title: "The same downstream",
            value: gain(2),
            expected: atLeast(0.5, `half that of ${PAPER.source}`),
          },
        ],
        curves: runs.map(({ side, id, seconds, noise }) => ({
          id: `${id}-${side}`,
          figure: `Morris: noise of the density on ${cells} cells (Figure 4.4.1)`,
          label: `${id}, ${side}`,
          x: { label: "Seconds", values: seconds },
          y: { label: "Relative rms of the density", values: noise },
        })),
      };
    },
  };
}

export const shockExperiments: readonly Experiment[] = [
  ...REFLECTIONS.map(reflection),
  noiseAgainstCost(12, 40, "standard"),
  noiseAgainstCost(40, 200, "full"),
];
