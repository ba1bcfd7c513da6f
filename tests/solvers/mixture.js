/**
 * An outside solver for two species of the Landau equation with gamma = 0, on a radial grid or in a box, or for Maxwell molecules as
 * particles. Its first argument names a mistake to make.
 */
import { readFileSync, writeFileSync } from "node:fs";
import { decodeNpy, encodeNpy } from "../../dist/core/formats/arrays/npy.js";
import { RandomStream } from "../../dist/core/numerics/random.js";

const [mistake, path] = process.argv.slice(2);
const request = JSON.parse(readFileSync(path, "utf8"));
const { shape, values } = decodeNpy(readFileSync(request.input));
const { constant, species: given } = request.model;
const species = mistake === "exchanged" ? given.toReversed() : given;
const total = (terms) => terms.reduce((sum, term) => sum + term, 0);
const entries = Array.from({ length: shape[0] }, (_, i) => [
  ...values.slice((i * values.length) / shape[0], ((i + 1) * values.length) / shape[0]),
]);

/** Of the collisions of a species with each other one. */
function strengthsOf(a) {
  const { mass, charge } = species[a];
  return species.map((other, b) => {
    const factors = { charge: 1 / Math.abs(charge * other.charge), fast: 1.1, slow: 0.9, self: a === b ? 3 : 1 };
    return ((factors[mistake] ?? 1) * 2 * constant * (charge * other.charge) ** 2) / mass ** 2;
  });
}

const AXES = [0, 1, 2];

/** The density, the momentum and the second moments of a gas at these velocities. */
function momentsOf(masses, velocities) {
  const mean = (weight) => total(masses.map((mass, j) => mass * weight(velocities[j])));
  return {
    density: total(masses),
    first: AXES.map((i) => (mistake === "upright" && i < 2 ? 0 : mean((v) => v[i]))),
    second: AXES.map((i) => AXES.map((k) => mean((v) => v[i] * v[k]))),
  };
}

/** Q_a = div(A grad f + c f) with A = int (g^2 I - g g) f*, which the moments give, by central differences. */
function rateInBox(state) {
  const [count, halfWidth] = [shape[2], [request.grid.halfWidth].flat()[0]];
  const [length, strides] = [count ** 3, [count * count, count, 1]];
  const gases = species.map((gas, a) => {
    const step = (2 * halfWidth * request.speciesScales[a]) / count;
    const f = state.slice(a * length, (a + 1) * length);
    const v = f.map((_, j) => strides.map((stride) => ((Math.floor(j / stride) % count) + 0.5 - count / 2) * step));
    const masses = f.map((value) => value * step ** 3);
    return { ...gas, f, v, step, ...momentsOf(masses, v) };
  });
  return gases.flatMap(({ mass, f, v, step }, a) => {
    const slope = (of, j, i) => ((of[j + strides[i]] ?? 0) - (of[j - strides[i]] ?? 0)) / (2 * step);
    const strengths = strengthsOf(a);
    const fluxOf = (j, i, { density, first, second, mass: otherMass }) => {
      const spread = (p, q) => density * v[j][p] * v[j][q] - v[j][p] * first[q] - v[j][q] * first[p] + second[p][q];
      const diffusion = total(AXES.map((k) => spread(k, k) * slope(f, j, i) - spread(i, k) * slope(f, j, k)));
      return diffusion / 2 + (mass / otherMass) * (density * v[j][i] - first[i]) * f[j];
    };
    const fluxes = AXES.map((i) => f.map((_, j) => total(gases.map((other, b) => strengths[b] * fluxOf(j, i, other)))));
    return f.map((_, j) => total(AXES.map((i) => slope(fluxes[i], j, i))));
  });
}

/** Q_a = div(D grad f + A v f), by differences of fluxes between cell-centred nodes. */
function radialRate(state) {
  const [[nodes], [weights]] = [request.grid.nodes, request.grid.weights];
  const scales = request.speciesScales ?? [1, 1];
  const gases = species.map((gas, a) => {
    const [f, v] = [state.slice(a * nodes.length, (a + 1) * nodes.length), nodes.map((node) => scales[a] * node)];
    const masses = f.map((value, j) => value * weights[j] * scales[a] ** 3);
    return { ...gas, f, v, density: total(masses), pressure: total(masses.map((mass, j) => mass * v[j] ** 2)) / 3 };
  });
  return gases.flatMap(({ mass, f, v }, a) => {
    const strengths = strengthsOf(a);
    const diffusion = total(gases.map((other, b) => strengths[b] * other.pressure));
    const friction = total(
      gases.map((other, b) => strengths[b] * other.density * (mistake === "mass" ? 1 : mass / other.mass)),
    );
    const flux = (j) => {
      const face = (v[j] + v[j + 1]) / 2;
      const slope = (f[j + 1] - f[j]) / (v[j + 1] - v[j]);
      return 4 * Math.PI * face ** 2 * (diffusion * slope + (friction * face * (f[j] + f[j + 1])) / 2) || 0;
    };
    return f.map((_, j) => (flux(j) - flux(j - 1)) / (weights[j] * scales[a] ** 3));
  });
}

const rate = shape.length === 5 ? rateInBox : radialRate;

function eulerStep(state) {
  return rate(state).map((change, j) => state[j] + request.step * change);
}

const random = new RandomStream(request.seed ?? 0);

/** Kac's process: random pairs collide, one after another. */
function collide(velocities, entry) {
  const [count, direction] = [velocities.length / 3, new Float64Array(3)];
  const massOf = (j) => species[j < request.counts[0] ? 0 : 1].mass;
  for (
    let left = random.round(2 * Math.PI * constant * request.densities[entry] * count * request.step);
    left > 0;
    left--
  ) {
    const [i, j] = [random.below(count), random.below(count)];
    const share = mistake === "mass" ? 0.5 : massOf(i) / (massOf(i) + massOf(j));
    const speed = Math.hypot(
      velocities[3 * i] - velocities[3 * j],
      velocities[3 * i + 1] - velocities[3 * j + 1],
      velocities[3 * i + 2] - velocities[3 * j + 2],
    );
    random.direction(direction);
    for (let axis = 0; axis < 3; axis++) {
      const centre = share * velocities[3 * i + axis] + (1 - share) * velocities[3 * j + axis];
      velocities[3 * i + axis] = centre + (1 - share) * speed * direction[axis];
      velocities[3 * j + axis] = centre - share * speed * direction[axis];
    }
  }
  return velocities;
}

function history(first, entry) {
  let [state, taken] = [first, 0];
  return request.times.flatMap((time) => {
    for (; taken < Math.round(time / request.step); taken++) {
      state = request.offers === "particles" ? collide(state, entry) : eulerStep(state);
    }
    return [...state];
  });
}

const output = Float64Array.from(entries.flatMap(request.times ? history : rate));
const times = request.times ? [request.times.length] : [];
writeFileSync(request.output, encodeNpy({ shape: [shape[0], ...times, ...shape.slice(1)], values: output }));
