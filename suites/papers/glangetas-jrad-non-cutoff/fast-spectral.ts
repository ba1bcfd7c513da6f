/** Section 4.1 sets the series against the fast spectral method of Gamba, Haack, Hauck and Hu. */
import type { BenchDocument, Case } from "../../../core/formats/types.generated.ts";
import { GLANGETAS_JRAD as PAPER } from "../../../references/published/glangetas-jrad-non-cutoff.ts";
import { bench } from "../../../studies/bench.ts";
import type { Experiment } from "../experiment.ts";
import { errorNear, withinShare } from "../quantities.ts";

/** The quotation gives only N. The box is that of the classical methods' checks, and the radial rule grows with N. */
function caseOf(points: number): Case {
  return {
    model: { equation: "boltzmann", dimension: 3 },
    initial: { kind: "bkw", k0: 1 - Math.exp(-6.5 / 6) },
    grid: { points, halfWidth: 6.621 },
    method: { id: "spectral-general", cutoff: 6, radialPoints: points, directions: 32 },
  };
}

export const fastSpectral: Experiment = {
  id: "fast-spectral",
  title: "Section 4.1: Q of BKW at t = 6.5 by the fast spectral method",
  method: "spectral-general",
  tier: "full",
  seconds: 15,
  isTimed: true,
  async run(options) {
    const runs: BenchDocument[] = [];
    for (const [points] of PAPER.fastSpectral) {
      runs.push(await bench(caseOf(points), { ...options, seconds: 0.1 }));
    }
    const [coarse, fine] = PAPER.fastSpectral.map(([, , seconds]) => seconds);
    return [
      ...PAPER.fastSpectral.map(([points, error], i) =>
        errorNear(
          `error-${points}`,
          `Largest error at N = ${points}`,
          Number(runs[i].error?.max),
          withinShare(0.05, error, PAPER.source),
        ),
      ),
      {
        id: "ratio",
        kind: "time",
        title: "Time at N = 64 over that at 32",
        value: runs[1].seconds.best / runs[0].seconds.best,
        expected: withinShare(0.5, fine / coarse, PAPER.source),
      },
    ];
  },
};
