/**
 * Antipodal spherical designs: equal-weight rules on the points +-x_i that are exact up to an odd degree.
 * Odd harmonics cancel, so the x_i must make the mean of each even harmonic of degree 2 and up vanish.
 * Levenberg-Marquardt solves these equations from a seeded start.
 */
import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { range, typedDot } from "../../core/numerics/arrays.ts";
import { seededRandom } from "../../core/numerics/random.ts";

/** For the norm of all the means; round-off alone makes it 5e-14. */
const TOLERANCE = 2e-13;
/** A search has stalled when this many steps gain less than a tenth. */
const PATIENCE = 12;
const MOST_SEEDS = 50;

type Angles = readonly [polar: number, azimuth: number];

/** One unit vector of each opposite pair of a design with `count` points. */
export function findDesign(count: number, degree: number): number[][] {
  // With 120 points there are more equations than unknowns, and only a start with three-fold symmetry finds it.
  const folds = count === 120 ? 3 : 1;
  for (let seed = 1; seed <= MOST_SEEDS; seed++) {
    const points = minimise(spiral(count / 2, folds, seededRandom(seed)), degree);
    if (points !== undefined) {
      return points.map(toVector);
    }
  }
  throw new Error(`No spherical design of degree ${degree} with ${count} points was found.`);
}

/** A golden-angle spiral on the upper hemisphere, with noise, repeated `folds` times about the pole. */
function spiral(count: number, folds: number, random: () => number): Angles[] {
  const noise = (): number => (2 * random() - 1) * count ** -0.5;
  return range(count / folds).flatMap((i) => {
    const start: Angles = [Math.acos((folds * (i + 0.5)) / count), (i * Math.PI * (3 - Math.sqrt(5))) / folds];
    const [polar, azimuth] = move(start, noise(), noise());
    return range(folds).map((fold): Angles => [polar, azimuth + (2 * Math.PI * fold) / folds]);
  });
}

/** Steps dx = -J^T (J J^T + mu I)^-1 r in the tangent planes. Undefined on a stall. */
function minimise(start: Angles[], degree: number): Angles[] | undefined {
  let points = start;
  let current = linearise(points, degree);
  let damping = 1e-2;
  const norms: number[] = [];
  while (current.norm > TOLERANCE && current.norm < 0.9 * (norms.at(-PATIENCE) ?? Number.POSITIVE_INFINITY)) {
    norms.push(current.norm);
    const { jacobian, residual, norm } = current;
    const normal = new Matrix(jacobian.map((row) => jacobian.map((other) => typedDot(row, other))));
    const damped = normal.add(Matrix.eye(residual.length).mul(damping * norm + 1e-13));
    const multipliers = new CholeskyDecomposition(damped).solve(Matrix.columnVector(residual));
    const change = multipliers.transpose().mmul(new Matrix(jacobian)).getRow(0);
    const moved = points.map((point, i) => move(point, -change[2 * i], -change[2 * i + 1]));
    const trial = linearise(moved, degree);
    if (trial.norm < norm) {
      [points, current] = [moved, trial];
    }
    damping *= trial.norm < norm ? 1 / 3 : 5;
  }
  return current.norm <= TOLERANCE ? points : undefined;
}

function toVector([polar, azimuth]: Angles): number[] {
  return [Math.sin(polar) * Math.cos(azimuth), Math.sin(polar) * Math.sin(azimuth), Math.cos(polar)];
}

/** A step along the two unit tangents, brought back to the sphere. */
function move([polar, azimuth]: Angles, south: number, east: number): Angles {
  const outward = Math.sin(polar) + south * Math.cos(polar);
  const up = Math.cos(polar) - south * Math.sin(polar);
  return [Math.atan2(Math.hypot(outward, east), up), azimuth + Math.atan2(east, outward)];
}

/** The mean of each even harmonic, and its derivatives along the tangents of each point. */
function linearise(
  points: readonly Angles[],
  degree: number,
): { residual: number[]; jacobian: Float64Array[]; norm: number } {
  const harmonics = points.map((point) => evenHarmonics(point, degree));
  const residual = harmonics[0].map(() => 0);
  const jacobian = residual.map(() => new Float64Array(2 * points.length));
  for (const [i, atPoint] of harmonics.entries()) {
    for (const [equation, { value, south, east }] of atPoint.entries()) {
      residual[equation] += value / points.length;
      jacobian[equation].set([south / points.length, east / points.length], 2 * i);
    }
  }
  return { residual, jacobian, norm: Math.hypot(...residual) };
}

/** The real harmonics of even degree l from 2 up, each of mean square 1 or 1/2, with their tangential derivatives. */
function evenHarmonics([polar, azimuth]: Angles, degree: number): { value: number; south: number; east: number }[] {
  const [cos, sin] = [Math.cos(polar), Math.sin(polar)];
  const harmonics = [];
  let diagonal = 1;
  for (let m = 0; m < degree; m++) {
    diagonal *= m === 0 ? 1 : Math.sqrt(1 + 0.5 / m) * sin;
    const phases = m === 0 ? [0] : [m * azimuth, m * azimuth - Math.PI / 2];
    // Normalised associated Legendre functions: cos P_l = a_(l+1) P_(l+1) + a_l P_(l-1).
    const a = (l: number): number => (l === m ? 0 : Math.sqrt((l * l - m * m) / (4 * l * l - 1)));
    let [previous, legendre] = [0, diagonal];
    for (let l = m; l < degree; l++) {
      const slope = (l * cos * legendre - (2 * l + 1) * a(l) * previous) / sin;
      for (const phase of l > 0 && l % 2 === 0 ? phases : []) {
        const east = (-m * legendre * Math.sin(phase)) / sin;
        harmonics.push({ value: legendre * Math.cos(phase), south: slope * Math.cos(phase), east });
      }
      [previous, legendre] = [legendre, (cos * legendre - a(l) * previous) / a(l + 1)];
    }
  }
  return harmonics;
}
