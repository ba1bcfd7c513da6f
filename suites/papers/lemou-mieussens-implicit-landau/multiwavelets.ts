/** The multiwavelet scheme of section 3.2 with M = 3, and Figure 8. */
import { maxAbs, maxDifference, range } from "../../../core/arrays.ts";
import { LEMOU_MIEUSSENS_INDEPENDENT as KNOWN } from "../../../references/published/lemou-mieussens-implicit-landau.ts";
import { compressedProduct } from "../../../solvers/landau/isotropic/compression.ts";
import { multiwaveletMesh } from "../../../solvers/landau/isotropic/meshes.ts";
import { atMost } from "../../expectations.ts";
import { evaluate } from "../../studies/evaluate.ts";
import type { Experiment } from "../experiment.ts";
import { ACCEPTANCE, errorBelow, noiseBelow, valueHeld, withinShare } from "../quantities.ts";
import { drift, history, lastMoment, relax, shellCase } from "./cases.ts";

const METHOD = "isotropic-multiwavelet";

const exactness: Experiment = {
  id: "multiwavelet-exactness",
  title: "The derivative of a cubic, and the log form on exp(-10 e), N = 256",
  method: METHOD,
  tier: "quick",
  seconds: 0.3,
  async run(options) {
    const { energies, derivative } = multiwaveletMesh(2, 64, 3);
    const slopes = new Float64Array(energies.length);
    derivative.apply(
      Float64Array.from(energies, (e) => e ** 3 - 2 * e * e + 1),
      slopes,
    );
    const initial = {
      kind: "maxwellians" as const,
      components: [{ density: (0.1 * Math.PI) ** 1.5, temperature: 0.05 }],
    };
    const { error } = await evaluate({ ...shellCase(256, { id: METHOD, form: "log" }), initial }, options);
    return [
      noiseBelow(
        "derivative",
        "Largest error of D",
        maxDifference(
          slopes,
          energies.map((e) => 3 * e * e - 4 * e),
        ),
        1e-10,
      ),
      noiseBelow("steady", "max |Q|", error?.max, 1e-10),
    ];
  },
};

function moment(gamma: number, end: number, known: number): Experiment {
  return {
    id: `multiwavelet-moment${gamma}`,
    title: `The shell to t = ${end} in 60 steps, gamma = ${gamma}, N = 256`,
    method: METHOD,
    tier: "standard",
    seconds: 2,
    async run(options) {
      const samples = await relax(
        shellCase(256, METHOD, gamma),
        { stepper: "implicit-theta", step: end / 60, end },
        options,
      );
      return [errorBelow("error", "Relative error of <e^2>", lastMoment(samples) / known - 1, 2e-4)];
    },
  };
}

function compression(points: number): Experiment {
  const threshold = 1e-10;
  return {
    id: `compression-${points}`,
    title: `The Coulomb kernel cut at ${threshold} of its norm, N = ${points}`,
    method: METHOD,
    tier: "standard",
    seconds: 0.5 + (points / 1024) ** 2,
    async run(options) {
      const { entries } = compressedProduct(-3, multiwaveletMesh(2, points / 4, 3), 3, threshold);
      const { rates } = await evaluate(shellCase(points, { id: METHOD, threshold }), options);
      // The shell has <e> = 0.11, and a mass rate of its own order is int |Q|, about ten times that of <e^2> over <e>^2.
      const scale = rates.fourthMoment / 0.11 ** 2;
      return [
        { ...valueHeld("entries", "Entries kept, over N", entries / points, atMost(60, ACCEPTANCE)), boundOnly: true },
        noiseBelow(
          "conservation",
          "Relative rates of mass and energy",
          maxAbs([rates.density, rates.energy / 0.11]) / scale,
          1e-12,
        ),
      ];
    },
  };
}

function entropy(gamma: number, step: number): Experiment {
  const times = range(11).map((i) => 3 * i);
  return {
    id: `multiwavelet-entropy${gamma}`,
    title: `Figure 8: contracted steps of ${step} against explicit ones, gamma = ${gamma}, N = 128`,
    method: METHOD,
    tier: "standard",
    seconds: 2,
    async run(options) {
      const [input, span] = [shellCase(128, METHOD, gamma), { end: 30, samples: times }];
      const explicit = await relax(input, { ...span, stepper: "euler" }, options);
      const implicit = await relax(input, { ...span, stepper: "implicit-contracted", step }, options);
      const fall = explicit[10].entropy - explicit[0].entropy;
      const gap = maxDifference(
        ...([implicit, explicit].map((run) => run.map((s) => s.entropy)) as [number[], number[]]),
      );
      const known = withinShare(0.01, KNOWN.shell.entropy[5] - KNOWN.shell.entropy[0], KNOWN.source);
      const figure = `entropy by multiwavelets, gamma = ${gamma}`;
      return {
        quantities: [
          ...(gamma === -3 ? [valueHeld("fall", "Change of the entropy by t = 30", fall, known)] : []),
          errorBelow("gap", "Largest gap between the two, over that change", gap / fall, 0.05),
          noiseBelow("drift", "Relative drift of the density and the energy", drift(implicit), 1e-13),
        ],
        curves: [
          history(figure, "euler", "Entropy", explicit),
          history(figure, "implicit-contracted", "Entropy", implicit),
        ],
      };
    },
  };
}

export const multiwaveletExperiments: readonly Experiment[] = [
  exactness,
  moment(-3, 6, KNOWN.shell.coulomb),
  moment(-1, 30, KNOWN.shell.soft),
  ...[256, 512, 1024].map(compression),
  entropy(-3, 0.3),
  entropy(-1, 1),
];
