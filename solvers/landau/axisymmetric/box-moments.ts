import type { Ring } from "./stencils.ts";

/**
 * With I0, I1 and I2 frozen, the matrix (2.13) is a polynomial in (z, r) and (z', r'), so a box acts on any ring through
 * a few moments of its masses. Each is named after what it sums, with p and q for the slopes of ln f in z and r.
 * All boxes measure z from one origin, so moments pass up the tree by plain addition.
 *
 * A field is a sum of the moments of several boxes, each times the integral that it goes with, and passes down the
 * tree in the same way. The numbers start as NaN, so that V8 stores them as doubles from the outset.
 */
export class Moments {
  // These go with I0.
  one = Number.NaN;
  z = Number.NaN;
  zz = Number.NaN;
  p = Number.NaN;
  zp = Number.NaN;
  rr = Number.NaN;
  rrp = Number.NaN;
  rq = Number.NaN;
  zrq = Number.NaN;
  // These go with I1.
  r = Number.NaN;
  zr = Number.NaN;
  rp = Number.NaN;
  zrp = Number.NaN;
  q = Number.NaN;
  zq = Number.NaN;
  zzq = Number.NaN;
  // These repeat rr and rq, and go with I2.
  sineRr = Number.NaN;
  sineRq = Number.NaN;

  clear(): void {
    this.one = this.z = this.zz = this.p = this.zp = this.rr = this.rrp = this.rq = this.zrq = 0;
    this.r = this.zr = this.rp = this.zrp = this.q = this.zq = this.zzq = 0;
    this.sineRr = this.sineRq = 0;
  }

  addRing({ z, r, mass, slopeZ, slopeR }: Ring): void {
    const p = mass * slopeZ;
    const q = mass * slopeR;
    this.one += mass;
    this.z += mass * z;
    this.zz += mass * z * z;
    this.p += p;
    this.zp += p * z;
    this.rr += mass * r * r;
    this.rrp += p * r * r;
    this.rq += q * r;
    this.zrq += q * r * z;
    this.r += mass * r;
    this.zr += mass * r * z;
    this.rp += p * r;
    this.zrp += p * r * z;
    this.q += q;
    this.zq += q * z;
    this.zzq += q * z * z;
    this.sineRr += mass * r * r;
    this.sineRq += q * r;
  }

  /** Adds other moments, times the I0, I1 and I2 that start at `integrals[at]`. */
  add(other: Moments, integrals: Float64Array, at: number): void {
    const I0 = integrals[at];
    const I1 = integrals[at + 1];
    const I2 = integrals[at + 2];
    this.one += I0 * other.one;
    this.z += I0 * other.z;
    this.zz += I0 * other.zz;
    this.p += I0 * other.p;
    this.zp += I0 * other.zp;
    this.rr += I0 * other.rr;
    this.rrp += I0 * other.rrp;
    this.rq += I0 * other.rq;
    this.zrq += I0 * other.zrq;
    this.r += I1 * other.r;
    this.zr += I1 * other.zr;
    this.rp += I1 * other.rp;
    this.zrp += I1 * other.zrp;
    this.q += I1 * other.q;
    this.zq += I1 * other.zq;
    this.zzq += I1 * other.zzq;
    this.sineRr += I2 * other.sineRr;
    this.sineRq += I2 * other.sineRq;
  }

  /** Adds the fluxes and the diffusion of this field to a ring. */
  actOn(ring: Ring): void {
    const { z, r, slopeZ, slopeR } = ring;
    // The sums over the partners of m' times A, B and C, and times A p', B' q', B p' and D q'.
    const A = r * (r * this.one - 2 * this.r) + this.rr;
    const B = z * this.r - this.zr - r * (z * this.one - this.z);
    const C = z * (z * this.one - 2 * this.z) + this.zz + this.sineRr;
    const Ap = r * (r * this.p - 2 * this.rp) + this.rrp;
    const Bq = z * this.rq - this.zrq - r * (z * this.q - this.zq);
    const Bp = z * this.rp - this.zrp - r * (z * this.p - this.zp);
    const Dq = z * (z * this.q - 2 * this.zq) + this.zzq + r * this.sineRq;
    ring.fluxZ += A * slopeZ + B * slopeR - Ap - Bq;
    ring.fluxR += B * slopeZ + C * slopeR - Bp - Dq;
    ring.diffusionZZ += A;
    ring.diffusionZR += B;
    ring.diffusionRR += C;
  }
}
