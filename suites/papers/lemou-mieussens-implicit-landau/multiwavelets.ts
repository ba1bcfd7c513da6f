/** The multiwavelet scheme with M = 3 on cells that are equal in energy, its kernel, and Figure 8. */
import { invariants } from "../../../core/states/diagnostics.ts";
import { kernelAt } from "../../../solvers/landau/isotropic/kernel.ts";
import type { MultiwaveletMesh } from "../../../solvers/landau/isotropic/multiwavelet-mesh.ts";
import { CompressedKernel } from "../../../solvers/landau/isotropic/wavelet-sum.ts";
import { check, type Experiment, experiment, is, maxAbs, ROUND_OFF, relativeDifference, run } from "../vocabulary.ts";
import {
  byMultiwavelets,
  COMPUTED,
  CONTRACTED,
  KERNEL_VALUES,
  MULTIWAVELET,
  QUOTED,
  SHELL_SOLUTION,
  withGamma,
} from "./cases.ts";
import { conserved, entropyCurves, entropyGap, explicitLimit, fourth, fourthError, relax } from "./relaxation.ts";

const kernel = experiment("kernel", {
  title: "K(0.49, 1.21)",
  method: MULTIWAVELET,
  tier: "quick",
  checks: () =>
    KERNEL_VALUES.byGamma.map(([gamma, known]) => {
      const found = kernelAt({ constant: 1, gamma }, 0.7, 1.1);
      return check.value(`gamma${gamma}`, `gamma = ${gamma}`, found, is.within(1e-9, known, KERNEL_VALUES));
    }),
});

const exactness = experiment("multiwavelet-exactness", {
  title: "What is exact at M = 3, n = 6",
  tier: "quick",
  runs: run.evaluate({ ...byMultiwavelets(256, { form: "log" }), initial: { kind: "expression", f: "exp(-10 v^2)" } }),
  checks({ setup, rate }) {
    const mesh = setup.operator.representation as MultiwaveletMesh;
    const energies = mesh.fluxPoints.speeds.map((speed) => speed * speed);
    const cubic = energies.map((e) => e ** 3 - 2 * e * e + e + 1);
    const [slopes, exact] = [mesh.create(), energies.map((e) => 3 * e * e - 4 * e + 1)];
    mesh.differentiate(cubic, slopes);
    return [
      check.noise("derivative", "Relative error of D on a cubic", relativeDifference(slopes, exact), 1e-11, ROUND_OFF),
      check.noise("steady", "The log form of Q on exp(-10 e)", setup.operator.representation.norm(rate), 1e-10),
    ];
  },
});

/** The paper states the order M for these approximations, and none for Q or for the moments. */
const derivativeOrder = experiment("multiwavelet-derivative", {
  title: "The derivative (38) of exp(-e), M = 3",
  tables: [QUOTED.tables.order],
  runs: run.ladder([64, 128, 256], (points) =>
    run.operator(byMultiwavelets(points)).map(({ operator }) => {
      const mesh = operator.representation as MultiwaveletMesh;
      const [values, slopes] = [mesh.fluxPoints.speeds.map((speed) => Math.exp(-speed * speed)), mesh.create()];
      mesh.differentiate(values, slopes);
      return maxAbs(slopes.map((slope, j) => slope + values[j]));
    }),
  ),
  checks: ({ exponent }) => check.order("order", "Order in energy", -exponent, is.within(0.3, 3, QUOTED)),
});

const accuracy = experiment("multiwavelet-accuracy", {
  title: "The shell in 60 steps with theta = 1/2, M = 3",
  runs: {
    errors: run.each([128, 256] as const, (points) =>
      relax(byMultiwavelets(points), "implicit-theta", 0.1, 6).map((solved) => Math.abs(fourthError(solved))),
    ),
    soft: relax(withGamma(-1, byMultiwavelets(256)), "implicit-theta", 0.5, 30),
  },
  checks({ errors, soft }) {
    const [[, coarse], [, fine]] = errors;
    // The weight sqrt(e) is not a polynomial on the first cell, which limits the order to 3/2.
    const [order, limited] = [Math.log2(coarse / fine), is.within(0.2, 1.5, COMPUTED)];
    const softError = fourth(soft.last) / SHELL_SOLUTION.soft[1].fourth - 1;
    return [
      check.below("coulomb", "Relative error of <e^2>(6), n = 6", fine, 2e-4),
      check.below("soft", "Relative error of <e^2>(30), gamma = -1, n = 6", softError, 2e-4),
      errors.map(([points, error]) => {
        const expected = is.near(0.1, COMPUTED.multiwaveletErrors[points], COMPUTED);
        return check.value(`size-${points}`, `Relative error of <e^2>(6) at N = ${points}`, error, expected);
      }),
      check.order("order", "Order in energy", order, limited),
    ];
  },
});

const THRESHOLD = 1e-10;

const compression = experiment("compression", {
  title: "The Coulomb kernel at M = 3, threshold 1e-10",
  runs: run.each([256, 512, 1024], (points) => run.evaluate(byMultiwavelets(points, { threshold: THRESHOLD }))),
  checks: (sizes) =>
    sizes.map(([points, evaluated]) => {
      const mesh = evaluated.setup.operator.representation as MultiwaveletMesh;
      const { entries } = new CompressedKernel(evaluated.setup.problem.model, mesh, THRESHOLD);
      const rate = evaluated.rate as Float64Array;
      const [net, gross] = [rate, rate.map(Math.abs)].map((values) => invariants(mesh, values, 3));
      const defect = maxAbs([net.density / gross.density, net.energy / gross.energy]);
      return [
        check.value(`entries-${points}`, `Entries kept, over N = ${points}`, entries / points, is.atMost(60)),
        check.noise(`defect-${points}`, `Mass and energy of Q, over those of |Q|, at N = ${points}`, defect, 1e-13),
      ];
    }),
});

function entropy(id: string, gamma: number, end: number): Experiment {
  const input = withGamma(gamma, byMultiwavelets(128));
  return experiment(`multiwavelet-entropy-${id}`, {
    title: `The shell with gamma = ${gamma}, M = 3, n = 5: 50 explicit steps against Euler's method`,
    runs: run.operator(input).andThen((setup) => {
      const step = QUOTED.coulomb.stepRatio * explicitLimit(setup);
      const parts = Math.ceil(end / step);
      return [relax(input, CONTRACTED, step, end, parts), relax(input, "euler", undefined, end, parts)];
    }),
    checks: ([contracted, euler]) => [
      check.below("entropy", "Gap between the entropies, over their fall", entropyGap(contracted, euler), 0.15),
      conserved(contracted),
      entropyCurves("entropy by multiwavelets (Figure 8)", {
        [`contracted, gamma = ${gamma}`]: contracted,
        [`Euler, gamma = ${gamma}`]: euler,
      }),
    ],
  });
}

const entropies = [entropy("coulomb", -3, 10), entropy("soft", -1, 30)];

export const multiwaveletExperiments = [kernel, exactness, derivativeOrder, accuracy, compression, entropies];
