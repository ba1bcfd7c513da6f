import { engineNamed } from "../../core/fft/engines.ts";
import type { Grid } from "../../core/states/grid.ts";
import { finiteRate } from "../../studies/evaluate.ts";
import { timeAction } from "../../studies/timing.ts";
import { type Case, check, type Experiment, experiment, is, range, run } from "./vocabulary.ts";

const ROUNDS = 3;
const SECONDS = 0.15;

/** The time of one evaluation over that of as many bare fused terms as it counts transforms. Its lattice must be its grid. */
export function transformShare(method: string, input: Case): Experiment {
  const { dimension } = input.model;
  return experiment(`transform-share-${method}-${dimension}d`, {
    title: `One evaluation on ${input.grid?.points}^${dimension} points`,
    isTimed: true,
    runs: run.counted(input, 4 * ROUNDS),
    checks({ operator, state, work, discretisation }, { engine }) {
      const rate = finiteRate(operator, state);
      const { points } = discretisation.grid as Grid;
      const size = operator.representation.tabulate(rate).values.length;
      const transforms = Math.round(work.operations / (size * Math.log2(size)));
      const space = engineNamed(engine).open(points);
      const lattice = space.lattice(points);
      const [modes, multiplier, sum] = [space.spectrum(), space.spectrum(), lattice.field()];
      const bare = (): void => {
        for (let term = 0; term < transforms; term++) {
          lattice.addProduct(modes, multiplier, sum);
        }
      };
      const actions = [(): void => operator.rate(state, rate), bare];
      const rounds = range(ROUNDS).map(() => actions.map((action) => timeAction(action, SECONDS).best));
      const [whole, parts] = [0, 1].map((i) => Math.min(...rounds.map((round) => round[i])));
      const title = `Its time over that of its ${transforms} transforms`;
      return check.time("ratio", title, whole / parts, is.atMost(1.5, "the target"));
    },
  });
}
