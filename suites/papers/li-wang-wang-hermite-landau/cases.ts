/** The paper's cases. All have unit density and temperature. */
import type { InitialCase } from "../../../core/formats/types.generated.ts";
import * as numbers from "../../../references/published/li-wang-wang-hermite-landau.ts";
import type { HermiteOptions } from "../../../solvers/landau/hermite/options.ts";
import { type Case, plot, range } from "../vocabulary.ts";

export const { LI_WANG_WANG: PAPER, LI_WANG_WANG_INDEPENDENT: KNOWN } = numbers;
export const METHOD = "landau-hermite";

/** The step of all the paper's runs. */
export const STEP = 0.01;

/** Lines closer than this share of the peak are on top of each other in a figure. */
export const LINE_WIDTH = 0.02;

/** Where marginals are drawn and compared. */
export const VELOCITIES = range(41).map((j) => (j - 20) / 5);

export const figure: typeof plot.figure = (title, ...axes) => plot.figure(`Li, Wang and Wang: ${title}`, ...axes);

export const gaussian = (temperature?: number[]): InitialCase => ({
  kind: "maxwellians",
  components: [{ temperature }],
});
export const MAXWELLIAN = gaussian();

/** Section 5.2 */
export const BI_GAUSSIAN: InitialCase = {
  kind: "maxwellians",
  components: [1, -1].map((sign) => ({ density: 0.5, velocity: [sign * Math.sqrt(1.5), 0, 0], temperature: 0.5 })),
};

/** (5.3) */
export const SHELL: InitialCase = {
  kind: "expression",
  f: `${KNOWN.shell.amplitude} exp(-(${KNOWN.shell.slope} v - 1)^2)`,
};

export function caseOf(gamma: number, initial: InitialCase, options: Partial<HermiteOptions>): Case {
  return {
    model: { equation: "landau", dimension: 3, constant: 1, gamma },
    initial,
    method: { id: METHOD, ...options },
  };
}

/** (4.10), which the paper runs. */
export function hybrid(degree: number, quadraticDegree: number): HermiteOptions {
  return { degree, quadraticDegree, tail: "fokker-planck" };
}
