/** The fast summation (3.6), (3.7): beta(K, L) = sum over lines of alpha(K) alpha'(L), one fused term for each line. */
import type { Operator } from "../../../core/contract/operator.ts";
import { PeriodicGrid } from "../../../core/states/periodic-grid.ts";
import type { Workspace } from "../../fourier/workspace.ts";
import type { Line } from "./collisions.ts";
import { stencilModes } from "./kernel-modes.ts";

export function fastOperator(workspace: Workspace, lines: readonly Line[]): Operator<Float64Array> {
  const modesOf = stencilModes(workspace);
  const [alpha, loss] = [new Float64Array(workspace.box.size), new Float64Array(workspace.box.size)];
  const gains = lines.map(({ along, weights, across }) => {
    alpha.set(modesOf(along, weights));
    const alphaPrime = modesOf(across);
    for (let mode = 0; mode < loss.length; mode++) {
      loss[mode] += alpha[mode] * alphaPrime[mode];
    }
    return workspace.productTerm(alpha, alphaPrime);
  });
  return {
    representation: new PeriodicGrid(workspace.box.grid),
    lossFrequency: workspace.lossFrequency(loss),
    rate: workspace.sumOfProducts([...gains, workspace.lossTerm(loss)]),
  };
}
