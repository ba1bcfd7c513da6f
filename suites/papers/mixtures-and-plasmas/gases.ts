import { shockJump } from "../../../core/physics/initial/shock.ts";
import { errorNorms } from "../../../core/states/diagnostics.ts";
import { closedForm } from "../../../references/closed-forms.ts";
import { KOSUGE, SPECTRAL_ERRORS } from "../../../references/published/mixtures-and-plasmas.ts";
import { mixture } from "../raines-mixture-shock/cases.ts";
import { positionsOf, profileOf } from "../shock-profile.ts";
import { type Case, check, type Evaluated, type Experiment, experiment, is, maxAbs, plot, run } from "../vocabulary.ts";

/** The family of equal beta, in which the two gases have one temperature. */
function krookWu(ratio: number, halfWidth: number): Case {
  const mu = (4 * ratio) / (1 + ratio) ** 2;
  const h = mu * (3 - 2 * mu);
  const [beta, names] = [(2 - h) * Math.exp(-(2 + h) / 3), ["light", "heavy"]];
  return {
    model: {
      equation: "boltzmann",
      dimension: 3,
      species: names.map((name, a) => ({ name, mass: ratio ** a })),
      pairs: [{ species: names, constant: 1 / (8 * Math.PI) }],
    },
    initial: { kind: "krook-wu", components: names.map((species) => ({ species, k: 1 - beta, beta })) },
    grid: { points: 32, halfWidth, centring: "cell" },
    method: { id: "spectral-mixture", cutoff: 6, radialPoints: 32, directions: 12 },
  };
}

function errorsOf({ setup: { operator, problem }, rate }: Evaluated): number[] {
  const exact = closedForm(problem)?.rate.species ?? [];
  return (
    operator.representation.species?.map(
      (gas, a) => errorNorms(gas.representation.tabulate(gas.stateOf(rate)), exact[a]).max,
    ) ?? []
  );
}

const spectralErrors = Object.entries(SPECTRAL_ERRORS.errors).map(([halfWidth, known]) =>
  experiment(`krook-wu-${halfWidth}`, {
    title: `Krook and Wu's solution, in a box of the half width ${halfWidth}`,
    tier: Number(halfWidth) < 12 ? "standard" : "full",
    runs: run.overKnown(known, (ratio) => run.evaluate(krookWu(ratio, Number(halfWidth))).map(errorsOf)),
    checks: (found) =>
      found.map(([ratio, errors, bounds]) =>
        ["light", "heavy"].map((name, a) =>
          check.error(
            `${name}-${ratio}`,
            `Error of Q of the ${name} gas, at the mass ratio ${ratio}`,
            errors[a],
            is.withinFactor(1.5, bounds[a], SPECTRAL_ERRORS),
          ),
        ),
      ),
  }),
);

const UPSTREAM = { mach: 1.5, density: [0.5, 0.5], temperature: 0.5 };
const QUANTITIES = ["n, heavy", "n, light", "T, heavy", "T, light"];

function between(xs: readonly number[], ys: readonly number[], x: number): number {
  const j = xs.findIndex((each) => each > x);
  return ys[j - 1] + ((ys[j] - ys[j - 1]) * (x - xs[j - 1])) / (xs[j] - xs[j - 1]);
}

function shock(method: { id: string }, grid: Case["grid"], time: Case["time"]): Experiment {
  return experiment(`shock-${method.id}`, {
    title: "A Mach 1.5 shock in two gases",
    tier: "full",
    runs: run.solve({
      model: mixture(0.5),
      initial: { kind: "shock", ...UPSTREAM },
      grid,
      space: { kind: "slab", axis: "z", domain: [-12, 12], cells: 32 },
      method,
      time,
    }),
    checks({ last, average = last }) {
      const jump = shockJump(UPSTREAM.mach, 3);
      const ramps = (["density", "temperature"] as const).flatMap((name) =>
        [0, 1].map((a) => profileOf(average, ({ species = [] }) => (species[a][name] / 0.5 - 1) / (jump[name] - 1))),
      );
      const middle = between(
        ramps[0].map((own, j) => (own + ramps[1][j]) / 2),
        positionsOf(average),
        0.5,
      );
      const positions = positionsOf(average).map((x) => x - middle);
      const figure = plot.figure(
        "A Mach 1.5 shock in two gases",
        "Distance from the middle",
        "From 0 upstream to 1 downstream",
      );
      return ramps.map((ramp, i) => {
        const misses = KOSUGE.profiles.map(({ position, values }) => between(positions, ramp, position) - values[i]);
        const id = QUANTITIES[i].replace(", ", "-");
        return [
          check.sampled(
            id,
            `Largest distance of ${QUANTITIES[i]} from the published profile`,
            maxAbs(misses),
            is.atMost(0.02, KOSUGE),
          ),
          figure.line(`${method.id}: ${QUANTITIES[i]}`, positions, ramp),
        ];
      });
    },
  });
}

/** The step that the run starts from becomes a steady shock slowly: at t = 20 the temperatures are still 0.02 too high. */
const STEADY = { end: 32, averageFrom: 30 };

export const gases = [spectralErrors, shock({ id: "spectral-mixture" }, { points: 20 }, STEADY)];
