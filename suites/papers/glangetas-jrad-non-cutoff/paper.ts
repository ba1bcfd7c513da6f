import { type Case, check, experiment, is, paper, run } from "../vocabulary.ts";
import { bkwExperiments } from "./bkw.ts";
import { CUTOFF, PAPER } from "./cases.ts";
import { diracExperiments } from "./dirac.ts";
import { eigenvalueExperiments } from "./eigenvalues.ts";
import { termExperiments } from "./terms.ts";

/** The quotation gives only N. The box is that of the classical methods' checks, and the radial rule grows with N. */
const SPECTRAL_CASES: Case[] = PAPER.fastSpectral.map(([points]) => ({
  model: CUTOFF,
  initial: { kind: "bkw", k0: 1 - Math.exp(-6.5 / 6) },
  grid: { points, halfWidth: 6.621 },
  method: { id: "spectral-general", cutoff: 6, radialPoints: points, directions: 32 },
}));

/** Section 4.1 sets the series against the fast spectral method of Gamba, Haack, Hauck and Hu. */
const fastSpectral = experiment("fast-spectral", {
  title: "Section 4.1: Q of BKW at t = 6.5 by the fast spectral method",
  tier: "full",
  tables: [PAPER.tables.fastSpectral],
  runs: {
    errors: SPECTRAL_CASES.map((input) => run.evaluate(input).map(({ error }) => error?.max)),
    ratio: run.timeRatio(SPECTRAL_CASES[1], SPECTRAL_CASES[0]),
  },
  checks({ errors, ratio }) {
    const [coarse, fine] = PAPER.fastSpectral.map(([, , seconds]) => seconds);
    const rows = PAPER.fastSpectral.map(([points, error], i) =>
      check.residual(`error-${points}`, `Largest error at N = ${points}`, errors[i], is.near(0.05, error, PAPER)),
    );
    return [rows, check.time("ratio", "Time at N = 64 over that at 32", ratio, is.near(0.5, fine / coarse, PAPER))];
  },
});

const experiments = [eigenvalueExperiments, termExperiments, bkwExperiments, fastSpectral, diracExperiments];

export const nonCutoff = paper("glangetas-jrad-non-cutoff", PAPER, experiments);
