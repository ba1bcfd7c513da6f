import { engineNamed } from "../../core/fft/engines.ts";
import type { Case } from "../../core/formats/types.generated.ts";
import type { Grid } from "../../core/states/grid.ts";
import { prepare, setUp } from "../../driver/setup.ts";
import { finiteRate } from "../../studies/evaluate.ts";
import { timeAction } from "../../studies/timing.ts";
import { atMost } from "../expectations.ts";
import type { Experiment } from "./experiment.ts";

const ROUNDS = 3;
const SECONDS = 0.15;

/** The time of one evaluation over that of as many bare fused terms as it counts transforms. Its lattice must be its grid. */
export function transformShare(method: string, input: Case): Experiment {
  const { dimension } = input.model;
  return {
    id: `transform-share-${method}-${dimension}d`,
    title: `One evaluation on ${input.grid?.points}^${dimension} points`,
    method,
    tier: "standard",
    seconds: 2,
    isTimed: true,
    async run(options) {
      const work = { operations: 0 };
      const setup = setUp(input, options);
      const operator = prepare(setup, options, work);
      work.operations = 0;
      const rate = finiteRate(operator, setup.state);
      const { points } = setup.discretisation.grid as Grid;
      const size = operator.representation.tabulate(rate).values.length;
      const transforms = Math.round(work.operations / (size * Math.log2(size)));
      const space = engineNamed(options.engine).open(points);
      const lattice = space.lattice(points);
      const [modes, multiplier, sum] = [space.spectrum(), space.spectrum(), lattice.field()];
      let [whole, bare] = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
      for (let round = 0; round < ROUNDS; round++) {
        whole = Math.min(whole, timeAction(() => operator.rate(setup.state, rate), SECONDS).best);
        bare = Math.min(
          bare,
          timeAction(() => {
            for (let term = 0; term < transforms; term++) {
              lattice.addProduct(modes, multiplier, sum);
            }
          }, SECONDS).best,
        );
      }
      return [
        {
          id: "ratio",
          kind: "time",
          title: `Its time over that of its ${transforms} transforms`,
          value: whole / bare,
          expected: atMost(1.5, "the target"),
        },
      ];
    },
  };
}
