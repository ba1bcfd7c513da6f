/** Solvers with one deliberate fault each, and one with none. All make the promises of a sound solver. */
import { builtIn, moments } from "kinbench";

const carleman = builtIn.methods.find(({ id }) => id === "spectral-carleman");

/** The 2D Carleman method, with `spoil(out, state, representation)` applied to its Q. */
export function spoilt(id, spoil, overrides = {}) {
  return {
    ...carleman,
    id,
    supports: (problem) => (problem.model.dimension === 2 ? carleman.supports(problem) : "it is 2D"),
    prepare(...setup) {
      const operator = carleman.prepare(...setup);
      const rate = (state, out) => {
        operator.rate(state, out);
        spoil(out, state, operator.representation);
      };
      return { ...operator, rate };
    },
    ...overrides,
  };
}

function transpose(out) {
  const n = Math.sqrt(out.length);
  out.set(out.map((_, j) => out[(j % n) * n + Math.floor(j / n)]));
}

function bgk(out, state, representation) {
  const { density, momentum, energy } = moments(representation, state, 2);
  const [ux, uy] = momentum.map((component) => component / density);
  const T = energy / density - (ux * ux + uy * uy) / 2;
  const valueAt = (v) => (density / (2 * Math.PI * T)) * Math.exp(-((v[0] - ux) ** 2 + (v[1] - uy) ** 2) / (2 * T));
  representation.combine(out, [0.5, -0.5], [representation.project({ valueAt }), state]);
}

/** Sets the energy of Q to `leak` times that of f, by adding a bump that has no mass. */
function withEnergy(id, leak) {
  const spoil = (out, state, representation) => {
    const [wide, narrow] = [2, 1].map((T) =>
      representation.project({ valueAt: (v) => Math.exp(-(v[0] ** 2 + v[1] ** 2) / T) }),
    );
    const [q, f, a, b] = [out, state, wide, narrow].map((values) => moments(representation, values, 2));
    const amount = (leak * f.energy - q.energy) / (a.energy / a.density - b.energy / b.density);
    representation.combine(out, [1, amount / a.density, -amount / b.density], [out, wide, narrow]);
  };
  const promises = (...subject) => ({
    ...carleman.promises(...subject),
    energy: "round-off",
    bilinearity: "not-held",
    symmetry: "not-held",
  });
  return spoilt(id, spoil, { promises });
}

const unchanged = () => undefined;

export const methods = [
  withEnergy("sound", 0),
  withEnergy("energy-leak", 1e-10),
  spoilt("zero", (out) => out.fill(0)),
  spoilt("scaled", (out) => out.set(out.map((value) => 1.01 * value))),
  spoilt("bgk", bgk),
  spoilt("transposed", transpose),
  spoilt("nan", (out) => out.fill(Number.NaN, 5, 6)),
  spoilt("few-directions", unchanged, {
    discretise: (problem, request) =>
      carleman.discretise(problem, { ...request, options: { directions: 8, ...request.options } }),
  }),
  spoilt("boastful", unchanged, {
    promises: (...subject) => ({ ...carleman.promises(...subject), positivity: "round-off", cost: { exponent: 1 } }),
  }),
  spoilt("heating", (out, state) => out.set(out.map((value, j) => value - 10 * state[j] * (state[j] < 1e-3))), {
    promises: (...subject) => ({ ...carleman.promises(...subject), entropy: "round-off" }),
  }),
];

export const steppers = [{ ...builtIn.steppers.find(({ id }) => id === "euler"), id: "overstated", order: 2 }];
