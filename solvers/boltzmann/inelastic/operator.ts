import type { Operator } from "../../../core/contract/operator.ts";
import { complexArray } from "../../../core/numerics/arrays.ts";
import type { Model } from "../../../core/physics/model.ts";
import { assessEvolved } from "../../../core/states/grid-assessment.ts";
import { PeriodicGrid } from "../../../core/states/periodic-grid.ts";
import { along } from "../../fourier/mode-box.ts";
import type { Workspace } from "../../fourier/workspace.ts";
import { addWeighted, type Gain } from "./fast-gain.ts";

/** gain - f IFFT(loss fh) + heating Laplacian f */
export function inelasticOperator(
  { heating }: Model,
  workspace: Workspace,
  gain: Gain,
  loss: Float64Array,
): Operator<Float64Array> {
  const { box, space, products, modes, result } = workspace;
  const diffusion = box.tabulate((xi) => -heating * along(xi, xi));
  const lossTerm = workspace.lossTerm(loss);
  const [own, sum] = [complexArray(box.size), complexArray(box.size)];
  const total = products.field();
  return {
    representation: new PeriodicGrid(box.grid),
    // With heating, the loss frequency no longer bounds the fastest mode.
    lossFrequency: heating === 0 ? workspace.lossFrequency(loss) : undefined,
    review: (state) => assessEvolved(box.grid, state),
    rate(state, out) {
      workspace.load(state);
      space.read(modes, own);
      sum.re.fill(0);
      sum.im.fill(0);
      addWeighted(sum, diffusion, own);
      gain(state, sum);
      space.write(result, sum);
      products.inverse(result, total);
      products.addProduct(modes, lossTerm, total);
      products.read(total, out);
    },
  };
}
