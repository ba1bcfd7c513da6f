/** Data whose Q is known at every node, term by term, and which can be made as wide as a grid needs. */

import { formatNumber } from "../../core/formats/numbers.ts";
import { range } from "../../core/numerics/arrays.ts";
import { boxError, resolutionError } from "../../core/states/grid-assessment.ts";
import { stretchStart } from "../../studies/ladder.ts";
import { gridOf, RESOLVING } from "../outside/trusted.ts";
import { maxwelliansCase, type StandardData, symmetrised } from "../standard-problems.ts";
import { Subject } from "../subjects.ts";

export const BEAMS_ID = "beams";

/** The other data have the density 1, which would hide a solver that normalises f. This is near no usual factor. */
export const BEAMS_DENSITY = 1.83;

/** They lie in no plane of symmetry of a grid. */
const BEAMS = [
  { density: 0.45, velocity: [0.7, -0.1, 0.5] },
  { density: 0.35, velocity: [-0.7, 0.55, -0.4] },
  { density: 0.2, velocity: [-0.35, -0.7, -0.35] },
];

const TEMPERATURE = 0.72;

/** Never below 1: a solver's file says how cold a gas its box is for. */
const WIDTHS = range(30).map((i) => 1.07 ** i);

/** Every velocity is multiplied by `width`. */
function beams(width: number): StandardData {
  const components = BEAMS.map(({ density, velocity }) => ({
    density: BEAMS_DENSITY * density,
    velocity: velocity.map((u) => width * u),
    temperature: velocity.map(() => TEMPERATURE * width ** 2),
  }));
  return {
    id: BEAMS_ID,
    title: width === 1 ? "three beams" : `three beams, ${formatNumber(width ** 2, 3)} times as hot`,
    heat: width ** 2,
    initial: (dimension, symmetry) => maxwelliansCase(symmetrised(components, symmetry), dimension),
  };
}

/**
 * The same scheme and model on the beams. An outside solver has a fixed box. So they are widened until its last two
 * sizes resolve them, unless the box then loses more than the finest grid gains.
 */
export function onBeams({ scope, method, model, variant, symmetry, treatment }: Subject): Subject {
  const withWidth = (width: number): Subject => new Subject(scope, method, model, beams(width), variant, symmetry);
  if (!treatment.hasFixedBox) {
    return withWidth(1);
  }
  const { sizes } = method;
  const last = sizes.length - 1;
  const [coarse, fine] = [stretchStart({ sizes }, last) ?? last, last].map((i) => gridOf(withWidth(1), sizes[i]));
  const isWideEnough = (width: number): boolean => {
    const scales = withWidth(width).problem.initial.scales();
    return resolutionError(coarse, scales) <= RESOLVING || boxError(fine, scales) >= resolutionError(fine, scales);
  };
  return withWidth(WIDTHS.find(isWideEnough) ?? WIDTHS[WIDTHS.length - 1]);
}
