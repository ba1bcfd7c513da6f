/** What one evaluation costs, as ratios that are measured in one run. */
import { engineNamed } from "../../../core/fft/engines.ts";
import type { Tier } from "../../../core/formats/types.generated.ts";
import type { StudyOptions } from "../../../driver/setup.ts";
import { bench } from "../../../studies/bench.ts";
import { timeAction } from "../../../studies/timing.ts";
import { atLeast, atMost } from "../../expectations.ts";
import { COULOMB } from "../../landau-problems.ts";
import type { Experiment } from "../experiment.ts";

const SECONDS = 0.6;

async function secondsOf(method: string, points: number, halfWidth: number, options: StudyOptions): Promise<number> {
  const input = { model: COULOMB, initial: { kind: "bkw" }, grid: { points, halfWidth }, method } as const;
  return (await bench(input, { ...options, seconds: SECONDS })).seconds.best;
}

/** The cheaper of a forward and an inverse transform. */
function transformTime(points: number, { engine }: StudyOptions): number {
  const shape = [points, points, points];
  const space = engineNamed(engine).open(shape);
  const lattice = space.lattice(shape);
  const [field, spectrum] = [lattice.field(), space.spectrum()];
  const transforms = [(): void => lattice.forward(field, spectrum), (): void => lattice.inverse(spectrum, field)];
  return Math.min(...transforms.map((transform) => timeAction(transform, SECONDS / 2).best));
}

const inTransforms: Experiment = {
  id: "time-in-transforms",
  title: "One evaluation on 32^3 points",
  method: "landau-collocation",
  tier: "standard",
  seconds: 2.5,
  isTimed: true,
  async run(options) {
    const value = (await secondsOf("landau-collocation", 32, 7, options)) / transformTime(64, options);
    const expected = atMost(8, "the target; unpaired and unpruned, there are 11");
    return [{ id: "ratio", kind: "time", title: "Its time in transforms of 64^3 points", value, expected }];
  },
};

/** Section 3.2: for data in a ball of radius R, Galerkin needs the half width 2R, and so twice the points. */
function againstGalerkin(points: number, tier: Tier): Experiment {
  return {
    id: `time-against-galerkin-${points}`,
    title: `Collocation on ${points}^3 points against Galerkin on ${2 * points}^3, at equal spacing`,
    method: "landau-collocation",
    tier,
    seconds: 2 + 2 * (points / 32) ** 3,
    isTimed: true,
    async run(options) {
      const galerkin = await secondsOf("landau-galerkin", 2 * points, 14, options);
      const value = galerkin / (await secondsOf("landau-collocation", points, 7, options));
      const expected = atLeast(1, "Filbet 2020 claims an advantage, and prints no times");
      return [{ id: "ratio", kind: "time", title: "Galerkin's time over collocation's", value, expected }];
    },
  };
}

export const timingExperiments: readonly Experiment[] = [
  inTransforms,
  againstGalerkin(24, "standard"),
  againstGalerkin(48, "full"),
];
