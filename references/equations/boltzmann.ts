import { InputError } from "../../core/errors.ts";
import { sphereMeasure } from "../../core/numerics/quadrature/sphere.ts";
import { takes } from "../../core/physics/problem.ts";
import { HARD_SPHERE_VISCOSITY } from "../../core/physics/viscosity.ts";
import { boltzmannBeamTerms } from "../boltzmann/beam-terms.ts";
import { boltzmannRate } from "../boltzmann/grid-free.ts";
import type { TermModel } from "../collision-sphere.ts";
import { granularSecondMomentRate, hasGranularLaws } from "../granular.ts";
import { landauSecondMomentRate, MOMENT_TOLERANCE } from "../landau/grid-free.ts";
import { hasMaxwellMolecules, mixtureMoments, momentRates, relaxationFrequency } from "../maxwell-molecules.ts";
import { heatingRate } from "../maxwellian-derivatives.ts";
import type { Answers, GridFree, Relaxation, SecondMoments } from "./answers.ts";

const gridFree: GridFree = {
  covers(problem) {
    const { model, initial } = problem;
    const isAnalytic = initial.maxwellians !== undefined || (initial.bkw !== undefined && !model.heating);
    const kind = model.quantum === 0 ? "restitution" : "quantum";
    const isKnown = takes(problem, "boltzmann", ["angular", "heating", kind]) === true;
    return isAnalytic && isKnown && model.gamma > -model.dimension - 2;
  },
  rate(problem, velocity, tolerance) {
    if (problem.model.heating !== 0 && !gridFree.covers(problem)) {
      throw new InputError("gridFreeRate: with heating, it needs Maxwellians of one species, and gamma > -d - 2.");
    }
    const { value, error } = boltzmannRate(problem, velocity, tolerance);
    return { value: value + heatingRate(problem, velocity), error };
  },
  term(problem, only, velocity, tolerance) {
    const model: TermModel = { ...problem.model, only };
    return boltzmannRate({ ...problem, model }, velocity, tolerance);
  },
};

const secondMoments: SecondMoments = {
  covers(problem) {
    const isElastic = hasMaxwellMolecules(problem) || takes(problem, "boltzmann", []) === true;
    return (isElastic && problem.initial.maxwellians !== undefined) || hasGranularLaws(problem);
  },
  rate(problem) {
    const { model, initial } = problem;
    if (hasGranularLaws(problem)) {
      return granularSecondMomentRate(problem);
    }
    if (model.gamma !== 0) {
      // Isotropic scattering takes g g^T to |g|^2 I / d. That is the Landau integrand, times |S| / 8d.
      const factor = sphereMeasure(model.dimension) / (8 * model.dimension);
      return landauSecondMomentRate(problem, MOMENT_TOLERANCE).values.map((value) => factor * value);
    }
    const { density } = initial.scales();
    const { stress } = momentRates(mixtureMoments(initial.maxwellians ?? []), relaxationFrequency(model, density));
    return stress.flat().map((entry) => density * entry);
  },
};

/** The two times for hard spheres, in mean times between collisions. They are known as gamma1 and gamma2. */
const HARD_SPHERES = { stress: HARD_SPHERE_VISCOSITY, heatFlux: 1.922284066 };

/** Maxwell molecules, and hard spheres in 3D. */
const relaxation: Relaxation = {
  covers: ({ dimension, gamma, angular }) => gamma === 0 || (gamma === 1 && dimension === 3 && angular === undefined),
  times(model) {
    const { dimension: d, gamma, constant } = model;
    if (gamma === 0) {
      const frequency = relaxationFrequency(model, 1);
      return { stress: 2 / frequency, heatFlux: (2 * d) / ((d - 1) * frequency), source: "the exact moment laws" };
    }
    const frequency = 16 * Math.sqrt(Math.PI) * constant;
    const { stress, heatFlux } = HARD_SPHERES;
    return { stress: stress / frequency, heatFlux: heatFlux / frequency, source: "the constants of hard spheres" };
  },
};

export const boltzmann: Answers = {
  bkwDecay(problem) {
    const d = problem.model.dimension;
    return hasMaxwellMolecules(problem) ? (relaxationFrequency(problem.model, 1) * (d - 1)) / (4 * d) : undefined;
  },
  closedForm: undefined,
  gridFree,
  beamTerms: boltzmannBeamTerms,
  secondMoments,
  fourthMomentRate: undefined,
  relaxation,
};
