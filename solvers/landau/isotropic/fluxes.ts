import { positiveStandIn } from "../../../core/arrays.ts";
import type { WorkCounter } from "../../../core/work.ts";
import type { KernelProduct } from "./kernel-products.ts";
import type { EnergyMesh } from "./meshes.ts";

/**
 * The products of section 3.3. Each is a sum of fluxes of one shape, for a density p and a gradient u at the flux points:
 *
 *   F(p, u) = u T p - p T u.
 *
 * T is symmetric, so the fluxes add up to 0, which keeps energy; their divergence keeps mass.
 */
export class Fluxes {
  /** At the flux points. */
  private readonly flux: Float64Array;
  private readonly density: Float64Array;
  private readonly variation: Float64Array;
  private readonly gradient: Float64Array;
  private readonly summedDensity: Float64Array;
  private readonly summedGradient: Float64Array;
  /** At the nodes. */
  private readonly exponent: Float64Array;

  /** With `isCentred`, the logarithmic forms take the geometric mean of a flux point's two nodes for its f. */
  constructor(
    private readonly mesh: EnergyMesh,
    private readonly kernel: KernelProduct,
    private readonly constant: number,
    private readonly isCentred: boolean,
    private readonly work: WorkCounter,
  ) {
    const blank = (): Float64Array => new Float64Array(mesh.widths.length);
    [this.flux, this.density, this.variation] = [blank(), blank(), blank()];
    [this.gradient, this.summedDensity, this.summedGradient] = [blank(), blank(), blank()];
    this.exponent = new Float64Array(mesh.energies.length);
  }

  /** q^c(f, g), equations (26) and (48). */
  addContracted(f: Float64Array, g: Float64Array): this {
    this.mesh.derivative.apply(g, this.gradient);
    return this.add(f);
  }

  /** The logarithmic form of Q(f), equations (27) and (43). */
  addLogarithmicRate(f: Float64Array): this {
    this.setLogarithm(f);
    return this.addDriven(this.densityOf(f));
  }

  /** q^l(f, g), equation (49). */
  addLogarithmic(f: Float64Array, g: Float64Array): this {
    this.setRatio(f, g);
    return this.addDriven(this.densityOf(f));
  }

  /** The derivative of the logarithmic form along g: q^l(f, g), and what the change of its two densities adds. */
  addLogarithmicDerivative(f: Float64Array, g: Float64Array): this {
    const { density, variation, exponent } = this.addLogarithmic(f, g);
    for (let a = 0; a < density.length; a++) {
      variation[a] = density[a] * (this.isCentred ? (exponent[a] + exponent[a + 1]) / 2 : exponent[a]);
    }
    this.setLogarithm(f);
    return this.addDriven(variation, density).addDriven(density, variation);
  }

  /** Writes the divergence of the fluxes so far, (28), and clears them. */
  finish(out: Float64Array): void {
    const { flux, constant } = this;
    const { widths, weights, derivative } = this.mesh;
    for (let a = 0; a < flux.length; a++) {
      flux[a] *= -constant * widths[a];
    }
    derivative.applyTransposed(flux, out);
    for (let i = 0; i < out.length; i++) {
      out[i] /= weights[i];
    }
    flux.fill(0);
    this.work.operations += derivative.entries;
  }

  /** F(partner, p D exponent) */
  private addDriven(p: Float64Array, partner = p): this {
    const { gradient } = this;
    this.mesh.derivative.apply(this.exponent, gradient);
    for (let a = 0; a < gradient.length; a++) {
      gradient[a] *= p[a];
    }
    return this.add(partner);
  }

  /** F(p, gradient) */
  private add(p: Float64Array): this {
    const { flux, gradient, summedDensity, summedGradient, kernel } = this;
    kernel.apply(p, summedDensity);
    kernel.apply(gradient, summedGradient);
    for (let a = 0; a < flux.length; a++) {
      flux[a] += gradient[a] * summedDensity[a] - p[a] * summedGradient[a];
    }
    this.work.operations += 2 * kernel.operations + this.mesh.derivative.entries;
    return this;
  }

  private densityOf(f: Float64Array): Float64Array {
    const { density } = this;
    for (let a = 0; a < density.length; a++) {
      const own = positiveStandIn(f[a]);
      density[a] = this.isCentred ? Math.sqrt(own) * Math.sqrt(positiveStandIn(f[a + 1])) : own;
    }
    return density;
  }

  private setLogarithm(f: Float64Array): void {
    for (let i = 0; i < f.length; i++) {
      this.exponent[i] = Math.log(positiveStandIn(f[i]));
    }
  }

  private setRatio(f: Float64Array, g: Float64Array): void {
    for (let i = 0; i < f.length; i++) {
      this.exponent[i] = g[i] / positiveStandIn(f[i]);
    }
  }
}
