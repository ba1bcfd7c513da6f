import type { Warning } from "../../../core/formats/types.generated.ts";
import { dot, maxAbs, range, typedDot } from "../../../core/numerics/arrays.ts";
import { LobattoPoints } from "../../../core/numerics/quadrature/lobatto.ts";
import type { Distribution } from "../../../core/physics/initial/distribution.ts";
import { tooCoarse, tooSmall } from "../../../core/states/grid-assessment.ts";
import { SymmetricGrid } from "../../../core/states/symmetric-grid.ts";

/** With Legendre coefficients above this share of the peak at the end of the series, Q has two digits at best. */
export const TAIL_LIMIT = 2e-3;

/** A gas with more than this share of its peak beyond that share of the radius has lost particles at the boundary. */
const RIM_LIMIT = 2e-3;
const RIM = 0.9;

/**
 * Lobatto points in the speed v on [0, R] and in the cosine xi of the pitch angle on [-1, 1]. Entry i angles.count + j
 * of a state is f(v_i, xi_j). A single angle stands for the whole sphere.
 */
export class LobattoGrid extends SymmetricGrid {
  readonly speeds: LobattoPoints;
  readonly angles: LobattoPoints;

  constructor(centre: readonly number[], largestSpeed: number, speedCount: number, degree: number) {
    const [speeds, angles] = [new LobattoPoints(speedCount, 0, largestSpeed), new LobattoPoints(degree + 1, -1, 1)];
    const tabulate = (entry: (v: number, xi: number, weight: number) => number): Float64Array =>
      Float64Array.from(
        speeds.nodes.flatMap((v, i) =>
          angles.nodes.map((xi, j) => entry(v, xi, speeds.weights[i] * angles.weights[j])),
        ),
      );
    super({
      symmetry: degree === 0 ? "isotropic" : "axisymmetric",
      centre,
      shape: degree === 0 ? [speedCount] : [speedCount, angles.count],
      radii: tabulate((v, xi) => v * Math.sqrt(1 - xi * xi)),
      heights: degree === 0 ? undefined : tabulate((v, xi) => v * xi),
      weights: tabulate((v, _, weight) => 2 * Math.PI * v * v * weight),
      boundary: range(angles.count).map((j) => (speedCount - 1) * angles.count + j),
      firstAxis: { name: "v", coordinates: speeds.nodes },
    });
    this.speeds = speeds;
    this.angles = angles;
  }

  protected interpolate(state: Float64Array, radius: number, height: number): number {
    const { speeds, angles } = this;
    const speed = Math.hypot(radius, height);
    if (speed > speeds.nodes[speeds.count - 1] * (1 + 1e-12)) {
      return 0;
    }
    const inAngle = angles.interpolationWeights(speed === 0 ? 0 : height / speed);
    const onRay = speeds.nodes.map((_, i) => dot(inAngle, state.subarray(i * angles.count)));
    return dot(speeds.interpolationWeights(speed), onRay);
  }

  /** Warnings if a gas that a run has left in one of the blocks of `values` has spread to the edge, where f is held. */
  review(values: Float64Array): Warning[] {
    const { speeds, angles, length } = this;
    const rim = angles.count * speeds.nodes.findLastIndex((v) => v <= RIM * speeds.nodes[speeds.count - 1]);
    const levels = range(values.length / length).map((block) => {
      const own = values.subarray(block * length, (block + 1) * length);
      return maxAbs(own.subarray(rim)) / maxAbs(own) || 0;
    });
    const level = maxAbs(levels);
    const problem = `by the end of the run, f near its boundary is ${level.toExponential(1)} of its peak`;
    return level > RIM_LIMIT ? [tooSmall(problem)] : [];
  }

  override assess(state: Float64Array, data: Distribution): Warning[] {
    const warnings = super.assess(state, data);
    const inSpeed = legendreTail(this.speeds, state, this.angles.count);
    const inAngle = legendreTail(this.angles, state, 1);
    if (inSpeed > TAIL_LIMIT) {
      warnings.push(tooCoarse(tailProblem("speed", inSpeed)));
    } else if (inAngle > TAIL_LIMIT) {
      warnings.push(tooCoarse(tailProblem("pitch angle", inAngle), "method.degree"));
    }
    return warnings;
  }
}

export function tailProblem(variable: string, tail: number): string {
  return `the last Legendre coefficients of the initial data in the ${variable} are ${tail.toExponential(1)} of their peak`;
}

/**
 * The largest of the last two Legendre coefficients, over the peak, on any line of values that lie `stride` apart.
 * It takes two because data that are even or odd lack one. The mean is never among them.
 */
export function legendreTail(points: LobattoPoints, values: Float64Array, stride: number): number {
  const { count } = points;
  const transform = points.legendreTransform();
  const rows = [count - 2, count - 1].filter((n) => n > 0).map((n) => transform.subarray(n * count, (n + 1) * count));
  const coefficients = range(values.length / count).flatMap((line) => {
    const start = Math.floor(line / stride) * stride * count + (line % stride);
    const onLine = new Float64Array(count).map((_, k) => values[start + k * stride]);
    return rows.map((row) => typedDot(row, onLine));
  });
  return maxAbs(coefficients) / maxAbs(values);
}
