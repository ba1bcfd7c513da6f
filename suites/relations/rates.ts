/** The references for Q at one velocity, against each other. */

import type { InitialCase, Measurement, ModelCase } from "../../core/formats/types.generated.ts";
import { dot, range, sum } from "../../core/numerics/arrays.ts";
import { gaussLegendre } from "../../core/numerics/quadrature/gauss.ts";
import type { Problem } from "../../core/physics/problem.ts";
import { problemOf } from "../../driver/problem.ts";
import type { Portion } from "../../references/beam-terms.ts";
import { type ClosedForm, closedForm } from "../../references/closed-forms.ts";
import { equalTemperatureRate } from "../../references/equal-temperatures.ts";
import { maxwellianCooling } from "../../references/granular.ts";
import { gridFreeRate, gridFreeTerm } from "../../references/grid-free.ts";
import { anisotropyFrequency } from "../../references/landau/temperature-laws.ts";
import { atMost } from "../expectations.ts";
import { figuresOf, initialOf, isotropic, twoBeams, valueAt } from "./gaussians.ts";
import { agree, DIFFERENCE, type Relation, relationsOf, slopeOf, small } from "./relation.ts";

const VELOCITY = [0.37, -0.81, 0.23];

/** Of the quadrature. The rates are about a hundredth, so they get five digits. */
const TOLERANCE = 1e-8;
const QUADRATURE = atMost(1e-5, "the tolerance of the quadrature");

function problemWith(model: Partial<ModelCase>, initial: InitialCase, dimension: number): Problem {
  return problemOf({
    model: { equation: "boltzmann", dimension: dimension as 2 | 3, constant: 0.21, ...model },
    initial,
  });
}

function bkwRows(d: number): Measurement[] {
  const [v, k0] = [VELOCITY.slice(0, d), 0.7];
  const [boltzmann, landau] = [{ angular: "1 + cos(theta)^2" }, { equation: "landau" } as const].map((model) =>
    problemWith(model, { kind: "bkw", k0 }, d),
  );
  const [exact, diffusive] = [boltzmann, landau].map((problem) => closedForm(problem) as ClosedForm);
  // On radial data with rho = T = 1, the Landau operator is (d - 1) C div(grad f + v f).
  const { valueAt: f } = landau.initial;
  const flux = (i: number, x: number): number => {
    const [below, above] = [-1e-3, 1e-3].map((shift) => f(v.with(i, x + shift)));
    return (above - below) / 2e-3 + x * f(v.with(i, x));
  };
  const divergence = sum(range(d).flatMap((i) => slopeOf((x) => flux(i, x), v[i])));
  return [
    agree(
      "slope",
      "The BKW solution against its data and its rate",
      [exact.solution(0)(v), slopeOf((t) => exact.solution(t)(v), 0)],
      [f(v), exact.rate(v)],
      DIFFERENCE,
    ),
    agree(
      "boltzmann",
      "The BKW rate against the quadrature",
      exact.rate(v),
      gridFreeRate(boltzmann, v, TOLERANCE).value,
      QUADRATURE,
    ),
    agree(
      "landau",
      "The Landau BKW rate against the Fokker-Planck form",
      diffusive.rate(v),
      ((d - 1) * anisotropyFrequency(landau.model, 1) * divergence) / (4 * d),
      atMost(1e-4, "differences over a step of 1e-3"),
    ),
  ];
}

const MODELS: Record<string, Partial<ModelCase>> = {
  "variable-spheres": { gamma: 0.38 },
  "soft-angular": { gamma: -0.5, angular: "exp(cos(theta))" },
  "heated-granular": { gamma: 0.38, restitution: 0.6, heating: 0.07, angular: "exp(cos(theta))" },
  landau: { equation: "landau", gamma: -1.62 },
};

function beamRows(model: Partial<ModelCase>, d: number): Measurement[] {
  const beams = twoBeams(d).map((beam) => ({ ...beam, temperature: Array(d).fill(1.2) }));
  const problem = problemWith(model, initialOf(beams), d);
  // The second velocity is beside the centre of a beam, where the tables start.
  const velocities = d === 2 ? [VELOCITY.slice(0, 2), beams[0].velocity.map((u) => u + 0.02)] : [VELOCITY];
  const closed = velocities.map(equalTemperatureRate(problem.model, problem.initial.maxwellians ?? []));
  const [tolerance, bound] =
    d === 2 ? [TOLERANCE, QUADRATURE] : [1e-5, atMost(1e-3, "the tolerance of the quadrature")];
  return [
    agree(
      "rate",
      "Q of two beams with one temperature against the quadrature",
      closed,
      velocities.map((v) => gridFreeRate(problem, v, tolerance).value),
      bound,
    ),
  ];
}

/** Q = classical + q (Q1 + Q2 - 2 Q3), of which the Landau operator has only Q1; and heating adds a Laplacian. */
function termRows(): Measurement[] {
  const [beams, v, quantum, heating] = [twoBeams(2), VELOCITY.slice(0, 2), -1.9, 0.07];
  const rate = (model: Partial<ModelCase>): number =>
    gridFreeRate(problemWith(model, initialOf(beams), 2), v, TOLERANCE).value;
  const rows = (["boltzmann", "landau"] as const).map((equation) => {
    const problem = problemWith({ equation, gamma: 0.38, quantum }, initialOf(beams), 2);
    const [classical, q1, q2, q3] = (["classical", "Q1", "Q2", "Q3"] as const).map(
      (term) => gridFreeTerm(problem, term, v, TOLERANCE).value,
    );
    const wanted = [0, quantum].map((q) => rate({ equation, gamma: 0.38, quantum: q }));
    return agree(
      equation,
      `The terms of the quantum ${equation} operator against their sum`,
      [classical, classical + quantum * (q1 + q2 - 2 * q3)],
      wanted,
      QUADRATURE,
    );
  });
  const laplacian = sum(
    beams.map(
      (beam) => valueAt([beam], v) * sum(beam.temperature.map((T, i) => ((v[i] - beam.velocity[i]) / T) ** 2 - 1 / T)),
    ),
  );
  const added = (["boltzmann", "landau"] as const).map((equation) => rate({ equation, heating }) - rate({ equation }));
  return [
    ...rows,
    agree("heating", "Error of the term that heating adds", added, Array(2).fill(heating * laplacian), QUADRATURE),
  ];
}

/** On a quantum equilibrium, the cubic terms cancel the classical one. */
function equilibriumRows(): Measurement[] {
  const initial: InitialCase = { kind: "equilibrium", density: 1.3, velocity: [0.4, -0.3], temperature: 1.2 };
  const [problem, v] = [problemWith({ gamma: 0.38, quantum: -1.9 }, initial, 2), VELOCITY.slice(0, 2)];
  const share = gridFreeRate(problem, v, TOLERANCE).value / gridFreeTerm(problem, "classical", v, TOLERANCE).value;
  return [
    small("equilibrium", "Q of an equilibrium of fermions, over its classical term", Math.abs(share), QUADRATURE),
  ];
}

/** For Maxwell molecules the loss is 2 pi C rho f. The collisions at each speed are the slope of those up to it. */
function portionRows(): Measurement[] {
  const beams = twoBeams(2).map(({ density, velocity }) => isotropic(density, velocity, 1.2));
  const v = VELOCITY.slice(0, 2);
  const rate = (portion: Portion, gamma = 0.38): number =>
    equalTemperatureRate({ constant: 0.21, gamma }, beams, portion)(v);
  const loss = 2 * Math.PI * 0.21 * figuresOf(beams).density * valueAt(beams, v);
  // Both of Carleman's steps are below R for all angles up to |g| = R, and for a share 1 - 4 acos(R / |g|) / pi beyond.
  const { nodes, weights } = gaussLegendre(12, 0, Math.PI / 4);
  const beyond = nodes.map(
    (phi) =>
      (rate({ isLoss: true, speed: 1.5 / Math.cos(phi) }) * (1 - (4 * phi) / Math.PI) * 1.5 * Math.tan(phi)) /
      Math.cos(phi),
  );
  return [
    agree("loss", "Error of the loss term of Maxwell molecules", rate({ isLoss: true }, 0), -loss, QUADRATURE),
    agree(
      "speed",
      "The collisions at one speed against the slope of the cut operator",
      rate({ speed: 1.5 }),
      slopeOf((cutoff) => rate({ cutoff }), 1.5),
      QUADRATURE,
    ),
    agree(
      "carleman",
      "The loss under Carleman's cutoff against its sum over the speeds",
      rate({ isLoss: true, cutoff: 1.5, isCarleman: true }),
      rate({ isLoss: true, cutoff: 1.5 }) + dot(weights, beyond),
      QUADRATURE,
    ),
  ];
}

/** In 2D, T' of a Maxwellian of unit density is pi int v^3 Q dv. */
function impactRows(): Measurement[] {
  const problem = problemWith(
    { gamma: 0.38, restitution: "0.5 + 0.4 exp(-impactSpeed^2 / 9)" },
    initialOf([isotropic(1, [0, 0], 1.2)]),
    2,
  );
  const { nodes, weights } = gaussLegendre(16, 0, 7);
  const slope =
    Math.PI *
    dot(
      weights,
      nodes.map((v) => v ** 3 * gridFreeRate(problem, [v, 0], 1e-6).value),
    );
  const bound = atMost(1e-3, "the tolerance of the quadrature, times v^3");
  return [
    agree(
      "cooling",
      "The quadrature against the cooling of a Maxwellian",
      slope,
      maxwellianCooling(problem.model, 1.2),
      bound,
    ),
  ];
}

export function rateRelations(): Relation[] {
  const relation = relationsOf("references", "references");
  return [
    ...[2, 3].flatMap((d) => [
      relation(`bkw-${d}d`, `BKW in ${d}D`, () => bkwRows(d)),
      ...Object.entries(MODELS).map(([name, model]) =>
        relation(`beams-${name}-${d}d`, `Two beams in ${d}D, ${name}`, () => beamRows(model, d)),
      ),
    ]),
    relation("portions", "Parts of the operator in 2D", portionRows),
    relation("impact", "A restitution that varies, in 2D", impactRows),
    relation("terms", "Quantum and heated gases in 2D", () => [...termRows(), ...equilibriumRows()]),
  ];
}
