/** The residual of the weak form, and its Jacobian, for T alone or for T and psi. */

import { BandedLu } from "../../../core/numerics/linear/banded.ts";
import type { Boundary } from "../../../core/physics/flow/flow.ts";
import type { Site } from "./sites.ts";
import { ACTIVE, type Basis, JET, type SplineSpace } from "./splines.ts";

/** The equation of an unknown: the gas's, a wall's condition, or that it is 0. */
const [GAS, WALL, PINNED] = [0, 1, 2];

/** The derivatives in each entry of a jet. */
const ORDERS = [0, 1, 1, 2, 2, 2];

/** The relative step of the differences that give a law's derivatives. */
const NUDGE = 1e-7;

/** The coefficient of spline n in field f is unknown n fields + f. Field 0 is T, and field 1 is psi. */
export class GalerkinSystem {
  readonly matrix: BandedLu;
  private readonly roles: Uint8Array;
  /** The usual size of each entry of the jets. */
  private readonly sizes: Float64Array;
  private readonly jets = new Float64Array(2 * JET);
  private readonly factors = new Float64Array(2 * JET);
  private readonly nudged = new Float64Array(2 * JET);
  /** Row-major: the derivative of each factor by each entry of the jets. */
  private readonly slopes = new Float64Array(4 * JET * JET);
  private readonly tested = new Float64Array(2 * JET);

  /** `units` are the usual sizes of the fields. */
  constructor(
    space: SplineSpace,
    boundaries: readonly Boundary[],
    private readonly gas: readonly Site[],
    private readonly walls: readonly Site[],
    readonly units: readonly number[],
  ) {
    const fields = units.length;
    this.matrix = new BandedLu(fields * space.size, fields * (space.band + 1));
    this.roles = new Uint8Array(fields * space.size).fill(GAS);
    this.sizes = Float64Array.from(units.flatMap((unit) => ORDERS.map((order) => unit / space.area ** (order / 2))));
    // On a line of symmetry the weak form itself gives no heat flux and no shear.
    for (const [side, { kind }] of boundaries.entries()) {
      for (let field = 0; field < fields && kind === "wall"; field++) {
        this.assign(space.layer(side, field), field, WALL);
      }
    }
    for (let side = 0; side < boundaries.length && fields > 1; side++) {
      this.assign(space.layer(side, 0), 1, PINNED);
    }
  }

  /** The jets of T and of psi. The next call overwrites them. */
  jetsAt({ indices, jets: splines }: Basis, unknowns: Float64Array): Float64Array {
    const { jets } = this;
    const fields = this.units.length;
    jets.fill(0);
    for (let n = 0; n < ACTIVE; n++) {
      for (let field = 0; field < fields; field++) {
        const coefficient = unknowns[indices[n] * fields + field];
        for (let k = 0; k < JET; k++) {
          jets[field * JET + k] += coefficient * splines[n * JET + k];
        }
      }
    }
    return jets;
  }

  /** With `isLinearised` it also renews the factors of `matrix`. */
  residual(unknowns: Float64Array, freePath: number, isLinearised: boolean): Float64Array {
    const { matrix, roles } = this;
    const out = new Float64Array(unknowns.length);
    if (isLinearised) {
      matrix.entries.fill(0);
    }
    for (const [role, sites] of [this.gas, this.walls].entries()) {
      this.factors.fill(0);
      this.nudged.fill(0);
      for (const site of sites) {
        site.law(this.jetsAt(site, unknowns), this.factors, freePath);
        if (isLinearised) {
          this.differentiate(site, freePath);
        }
        this.addSite(site, role, out, isLinearised);
      }
    }
    if (isLinearised) {
      for (const [row, role] of roles.entries()) {
        matrix.entries[matrix.rowStart(row) + row] += Number(role === PINNED);
      }
      matrix.factor();
    }
    return out;
  }

  private assign(splines: readonly number[], field: number, role: number): void {
    for (const n of splines) {
      this.roles[n * this.units.length + field] = role;
    }
  }

  private differentiate({ law }: Site, freePath: number): void {
    const { jets, factors, nudged, slopes, sizes } = this;
    for (let k = 0; k < sizes.length; k++) {
      const value = jets[k];
      const step = NUDGE * (Math.abs(value) + sizes[k]);
      jets[k] = value + step;
      law(jets, nudged, freePath);
      jets[k] = value;
      for (let i = 0; i < sizes.length; i++) {
        slopes[2 * JET * i + k] = (nudged[i] - factors[i]) / step;
      }
    }
  }

  private addSite(site: Site, role: number, out: Float64Array, isLinearised: boolean): void {
    const { indices, jets, weight } = site;
    const fields = this.units.length;
    for (let n = 0; n < ACTIVE; n++) {
      for (let field = 0; field < fields; field++) {
        const row = indices[n] * fields + field;
        if (this.roles[row] === role) {
          for (let k = 0; k < JET; k++) {
            out[row] += weight * jets[n * JET + k] * this.factors[field * JET + k];
          }
          if (isLinearised) {
            this.addRow(site, n, field, this.matrix.rowStart(row));
          }
        }
      }
    }
  }

  /** The derivatives of the equation that spline n tests in this field. */
  private addRow({ indices, jets, weight }: Site, n: number, field: number, start: number): void {
    const { slopes, tested } = this;
    const { entries } = this.matrix;
    const fields = this.units.length;
    for (let k = 0; k < fields * JET; k++) {
      let total = 0;
      for (let i = 0; i < JET; i++) {
        total += jets[n * JET + i] * slopes[2 * JET * (field * JET + i) + k];
      }
      tested[k] = weight * total;
    }
    for (let m = 0; m < ACTIVE; m++) {
      for (let other = 0; other < fields; other++) {
        let total = 0;
        for (let k = 0; k < JET; k++) {
          total += tested[other * JET + k] * jets[m * JET + k];
        }
        entries[start + indices[m] * fields + other] += total;
      }
    }
  }
}
