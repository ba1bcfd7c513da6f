import type { Operator } from "../../../core/contract/operator.ts";
import { complexArray } from "../../../core/numerics/arrays.ts";
import type { ModeBox } from "../../fourier/mode-box.ts";
import type { Workspace } from "../../fourier/workspace.ts";
import type { Term } from "../carleman-kernel.ts";
import { fejer, filterOn, jackson } from "./filters.ts";
import type { FilteredGain } from "./gains.ts";
import { FilteredGrid } from "./grids.ts";

export type Rates = Omit<Operator<Float64Array>, "representation">;

/** Equation (4.2): the filter goes into both factors. */
export function filteredTerms(terms: readonly Term[], box: ModeBox): Term[] {
  const filter = filterOn(box, jackson);
  return terms.map(({ a, b }) => ({ a: (xi) => filter(xi) * a(xi), b: (xi) => filter(xi) * b(xi) }));
}

/** Equation (2.5): gain(s f, s f) - f IFFT(Bh(m, m) s^2 fh). The factor f of the loss is not filtered, by (3.34). */
export function filteredRates(workspace: Workspace, gain: FilteredGain): Rates {
  const { box, space, products, modes, result } = workspace;
  const filter = box.tabulate(filterOn(box, jackson));
  const loss = gain.loss.map((weight, mode) => weight * filter[mode] ** 2);
  const lossTerm = workspace.lossTerm(loss);
  const [filtered, gained] = [complexArray(box.size), complexArray(box.size)];
  const total = products.field();
  return {
    lossFrequency: workspace.lossFrequency(loss),
    rate(state, out) {
      workspace.load(state);
      space.read(modes, filtered);
      for (let k = 0; k < filter.length; k++) {
        filtered.re[k] *= filter[k];
        filtered.im[k] *= filter[k];
      }
      gain.run(filtered, gained);
      space.write(result, gained);
      products.inverse(result, total);
      products.addProduct(modes, lossTerm, total);
      products.read(total, out);
    },
  };
}

/** f' = S[Q(f) + mu f] - mu f. If mu is above the loss frequency, the bracket is not negative, and nor is its image. */
export function fejerOperator(
  galerkin: Operator<Float64Array>,
  workspace: Workspace,
  relaxation: number,
): Operator<Float64Array> {
  // The same transforms as a loss frequency's: values, a multiplier, values.
  const smooth = workspace.lossFrequency(workspace.box.tabulate(filterOn(workspace.box, fejer)));
  const representation = new FilteredGrid(workspace.box.grid, (values) => smooth(values, values));
  return {
    representation,
    warnings: galerkin.warnings,
    lossFrequency: (_, out) => out.fill(relaxation),
    rate(state, out) {
      galerkin.rate(state, out);
      representation.combine(out, [1, relaxation], [out, state]);
      smooth(out, out);
      representation.combine(out, [1, -relaxation], [out, state]);
    },
  };
}
