/** Draws the direction in which a collision sends the relative velocity. */
import { range } from "../../../core/numerics/arrays.ts";
import { gaussLegendre } from "../../../core/numerics/quadrature/gauss.ts";
import type { RandomStream } from "../../../core/numerics/random.ts";
import type { AngularKernel } from "../../../core/physics/angular.ts";

/** Of the deflection. Within one, b is taken as constant, which moves a mean by about 1e-7. */
const RINGS = 4096;

/** For a kernel b(theta) with a finite integral, such as that of variable soft spheres. */
export class Deflections {
  /** cos(theta) at the edges of the rings. */
  private readonly cosines = Float64Array.from(range(RINGS + 1), (i) => Math.cos((Math.PI * i) / RINGS));
  /** The share of the collisions before each edge. */
  private readonly shares = new Float64Array(RINGS + 1);

  constructor(angular: AngularKernel) {
    const { nodes, weights } = gaussLegendre(3, 0, Math.PI / RINGS);
    for (let i = 0; i < RINGS; i++) {
      const angles = nodes.map((theta) => theta + (Math.PI * i) / RINGS);
      this.shares[i + 1] = angles.reduce(
        (total, theta, k) => total + weights[k] * Math.sin(theta) * angular.at(theta),
        this.shares[i],
      );
    }
    this.shares = this.shares.map((share, _, all) => share / all[RINGS]);
  }

  /** Turns the unit vector `direction`. `spare` is overwritten. */
  turn(direction: Float64Array, random: RandomStream, spare: Float64Array): void {
    const cosine = this.cosineAt(random.uniform());
    // A uniform direction, less its part along the old one, has a uniform azimuth.
    random.direction(spare);
    const along = spare[0] * direction[0] + spare[1] * direction[1] + spare[2] * direction[2];
    for (let axis = 0; axis < 3; axis++) {
      spare[axis] -= along * direction[axis];
    }
    const across = Math.sqrt((1 - cosine * cosine) / (spare[0] ** 2 + spare[1] ** 2 + spare[2] ** 2));
    for (let axis = 0; axis < 3; axis++) {
      direction[axis] = cosine * direction[axis] + across * spare[axis];
    }
  }

  private cosineAt(share: number): number {
    const { shares, cosines } = this;
    let low = 0;
    for (let stride = RINGS / 2; stride >= 1; stride /= 2) {
      low += shares[low + stride] <= share ? stride : 0;
    }
    return cosines[low] + ((share - shares[low]) / (shares[low + 1] - shares[low])) * (cosines[low + 1] - cosines[low]);
  }
}
