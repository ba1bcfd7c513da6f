/** The multiwavelet scheme with M = 3 on cells that are equal in energy, its kernel, and Figure 8. */

import { rateOf } from "../../../core/contract/operator.ts";
import { maxAbs } from "../../../core/numerics/arrays.ts";
import { invariants } from "../../../core/states/diagnostics.ts";
import { setUp } from "../../../driver/setup.ts";
import {
  COMPUTED,
  KERNEL_VALUES,
  QUOTED,
  SHELL_SOLUTION,
} from "../../../references/published/lemou-mieussens-implicit-landau.ts";
import { kernelAt } from "../../../solvers/landau/isotropic/kernel.ts";
import type { MultiwaveletMesh } from "../../../solvers/landau/isotropic/multiwavelet-mesh.ts";
import { CompressedKernel } from "../../../solvers/landau/isotropic/wavelet-sum.ts";
import { relativeDifference } from "../../../studies/reference-rate.ts";
import { atLeast, atMost, within } from "../../expectations.ts";
import type { Experiment, Quantity } from "../experiment.ts";
import { ACCEPTANCE, errorBelow, noiseBelow, ROUND_OFF, valueHeld, withinShare } from "../quantities.ts";
import {
  byMultiwavelets,
  CONTRACTED,
  drift,
  entropyCurves,
  entropyGap,
  explicitLimit,
  fourth,
  fourthError,
  history,
  MULTIWAVELET,
  withGamma,
} from "./cases.ts";

const kernel: Experiment = {
  id: "kernel",
  title: "K(0.49, 1.21)",
  method: MULTIWAVELET,
  tier: "quick",
  seconds: 0,
  run: async () =>
    KERNEL_VALUES.byGamma.map(([gamma, known]) =>
      valueHeld(
        `gamma${gamma}`,
        `gamma = ${gamma}`,
        kernelAt({ constant: 1, gamma }, 0.7, 1.1),
        within(1e-9, known, KERNEL_VALUES.source),
      ),
    ),
};

const exactness: Experiment = {
  id: "multiwavelet-exactness",
  title: "What is exact at M = 3, n = 6",
  method: MULTIWAVELET,
  tier: "quick",
  seconds: 0.5,
  async run(options) {
    const input = byMultiwavelets(256, { form: "log" });
    const { operator, state } = setUp({ ...input, initial: { kind: "expression", f: "exp(-10 v^2)" } }, options);
    const mesh = operator.representation as MultiwaveletMesh;
    const energies = mesh.fluxPoints.speeds.map((speed) => speed * speed);
    const slopes = mesh.create();
    mesh.differentiate(
      energies.map((e) => e ** 3 - 2 * e * e + e + 1),
      slopes,
    );
    const error = relativeDifference(
      slopes,
      energies.map((e) => 3 * e * e - 4 * e + 1),
    );
    return [
      noiseBelow("derivative", "Relative error of D on a cubic", error, 1e-11, ROUND_OFF),
      noiseBelow(
        "steady",
        "The log form of Q on exp(-10 e)",
        operator.representation.norm(rateOf(operator, state)),
        1e-10,
      ),
    ];
  },
};

const NOT_POLYNOMIAL = "The weight sqrt(e) is not a polynomial on the first cell, which limits the order to 3/2.";

const accuracy: Experiment = {
  id: "multiwavelet-accuracy",
  title: "The shell in 60 steps with theta = 1/2, M = 3",
  method: MULTIWAVELET,
  tier: "standard",
  seconds: 2,
  async run(options) {
    const time = (end: number): { stepper: string; step: number; end: number } => ({
      stepper: "implicit-theta",
      step: end / 60,
      end,
    });
    const errorAt = async (points: number): Promise<number> =>
      Math.abs(fourthError((await history(byMultiwavelets(points), time(6), options))[1]));
    const errors = { 128: await errorAt(128), 256: await errorAt(256) };
    const [, soft] = await history(withGamma(-1, byMultiwavelets(256)), time(30), options);
    const order = { kind: "order", title: "Order in energy", value: Math.log2(errors[128] / errors[256]) } as const;
    return [
      errorBelow("coulomb", "Relative error of <e^2>(6), n = 6", errors[256], 2e-4),
      errorBelow(
        "soft",
        "Relative error of <e^2>(30), gamma = -1, n = 6",
        fourth(soft) / SHELL_SOLUTION.soft[1].fourth - 1,
        2e-4,
      ),
      ...([128, 256] as const).map((points) =>
        valueHeld(
          `size-${points}`,
          `Relative error of <e^2>(6) at N = ${points}`,
          errors[points],
          withinShare(0.1, COMPUTED.multiwaveletErrors[points], COMPUTED.source),
        ),
      ),
      { ...order, id: "order", expected: within(0.2, 1.5, COMPUTED.source) },
      {
        ...order,
        id: "claimed-order",
        expected: atLeast(3, QUOTED.source),
        mayDiffer: { reason: NOT_POLYNOMIAL, heldTo: within(0.2, 1.5, COMPUTED.source) },
      },
    ];
  },
};

const compression: Experiment = {
  id: "compression",
  title: "The Coulomb kernel at M = 3, threshold 1e-10",
  method: MULTIWAVELET,
  tier: "standard",
  seconds: 1.5,
  run: async (options) =>
    [256, 512, 1024].flatMap((points): Quantity[] => {
      const threshold = 1e-10;
      const { operator, state, problem } = setUp(byMultiwavelets(points, { threshold }), options);
      const mesh = operator.representation as MultiwaveletMesh;
      const { entries } = new CompressedKernel(problem.model, mesh, threshold);
      const rate = rateOf(operator, state) as Float64Array;
      const [net, gross] = [rate, rate.map(Math.abs)].map((values) => invariants(mesh, values, 3));
      const defect = maxAbs([net.density / gross.density, net.energy / gross.energy]);
      return [
        valueHeld(`entries-${points}`, `Entries kept, over N = ${points}`, entries / points, atMost(60, ACCEPTANCE)),
        noiseBelow(`defect-${points}`, `Mass and energy of Q, over those of |Q|, at N = ${points}`, defect, 1e-13),
      ];
    }),
};

function entropy(id: string, gamma: number, end: number): Experiment {
  return {
    id: `multiwavelet-entropy-${id}`,
    title: `The shell with gamma = ${gamma}, M = 3, n = 5: 50 explicit steps against Euler's method`,
    method: MULTIWAVELET,
    tier: "standard",
    seconds: 1.5,
    async run(options) {
      const input = withGamma(gamma, byMultiwavelets(128));
      const step = QUOTED.coulomb.stepRatio * explicitLimit(setUp(input, options));
      const parts = Math.ceil(end / step);
      const contracted = await history(input, { stepper: CONTRACTED, step, end }, options, parts);
      const euler = await history(input, { stepper: "euler", end }, options, parts);
      const runs = { [`contracted, gamma = ${gamma}`]: contracted, [`Euler, gamma = ${gamma}`]: euler };
      return {
        quantities: [
          errorBelow("entropy", "Gap between the entropies, over their fall", entropyGap(contracted, euler), 0.15),
          noiseBelow("drift", "Drift of mass and energy", drift(contracted), 1e-13),
        ],
        curves: entropyCurves("entropy by multiwavelets (Figure 8)", runs),
      };
    },
  };
}

export const multiwaveletExperiments: readonly Experiment[] = [
  kernel,
  exactness,
  accuracy,
  compression,
  entropy("coulomb", -3, 10),
  entropy("soft", -1, 30),
];
