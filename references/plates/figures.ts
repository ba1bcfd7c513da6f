/**
 * The figures of the linear problems between two plates. With < > the mean over the gap, s the sign of x - L/2,
 * v0 = sqrt(2T), and dU and dT the upper wall's value less the lower's:
 */
export interface PlateFigures {
  /** -2 <Pxy> v0 / (p dU). Without collisions it is 2 / sqrt(pi). */
  readonly stress: number;
  /** <s uy> / dU */
  readonly massFlow: number;
  /** -<s qy> / (p dU) */
  readonly heatFlow: number;
  /** -2 <qx> T / (p v0 dT). Without collisions it is 2 / sqrt(pi). */
  readonly heatTransfer: number;
  /** -<uy> / (v0 Xp) */
  readonly poiseuille: number;
  /** <qy> / (p v0 Xp). By Onsager's relation it equals `creep`. */
  readonly poiseuilleHeat: number;
  /** <uy> / (v0 XT) */
  readonly creep: number;
}
