import { InputError } from "../../core/errors.ts";
import { range } from "../../core/numerics/arrays.ts";
import { takes } from "../../core/physics/problem.ts";
import {
  hasLandauQuadrature,
  landauFourthMomentRate,
  landauRate,
  landauSecondMomentRate,
  MOMENT_TOLERANCE,
} from "../landau/grid-free.ts";
import { landauRelaxationTimes } from "../landau/relaxation-times.ts";
import { heatingRate } from "../maxwellian-derivatives.ts";
import type { Answers, GridFree } from "./answers.ts";

/** One more changes the Coulomb values by less than 1e-5. */
const SONINE_TERMS = 4;

const gridFree: GridFree = {
  covers(problem) {
    const { model, initial } = problem;
    const isKnown = takes(problem, "landau", ["angular", "heating", "quantum"]) === true;
    return initial.maxwellians !== undefined && isKnown && model.gamma > -model.dimension - 2;
  },
  rate(problem, velocity, tolerance) {
    if (!gridFree.covers(problem)) {
      throw new InputError(
        "gridFreeRate: for the Landau equation, it needs Maxwellians of one species, and gamma > -d - 2.",
      );
    }
    const { values, error } = landauRate(problem, velocity, tolerance);
    return { value: values[0] + heatingRate(problem, velocity), error };
  },
  term(problem, only, velocity, tolerance) {
    const [plain, crowded] = [0, 1].map((quantum) =>
      gridFree.rate({ ...problem, model: { ...problem.model, quantum } }, velocity, tolerance),
    );
    const cubic =
      only === "Q1"
        ? { value: crowded.value - plain.value, error: crowded.error + plain.error }
        : { value: 0, error: 0 };
    return only === "classical" ? plain : cubic;
  },
};

export const landau: Answers = {
  bkwDecay(problem) {
    const { gamma, dimension, constant } = problem.model;
    return gamma === 0 && takes(problem, "landau", []) === true ? 2 * (dimension - 1) * constant : undefined;
  },
  closedForm: undefined,
  gridFree,
  // Q is 4 C r^gamma times the Laplacian on the sphere of g, so H_l = -4 l (l + d - 2) G_l, with l = 2 i.
  beamTerms(_, dimension, degrees) {
    const weights = range(degrees).map((i) => -8 * i * (2 * i + dimension - 2));
    return (r) => [{ radius: r / 2, weights }];
  },
  secondMoments: {
    covers: hasLandauQuadrature,
    rate: (problem) => landauSecondMomentRate(problem, MOMENT_TOLERANCE).values,
  },
  fourthMomentRate: landauFourthMomentRate,
  relaxation: { covers: () => true, times: (model) => landauRelaxationTimes(model, SONINE_TERMS) },
};
