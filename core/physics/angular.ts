import { InputError } from "../errors.ts";
import { compileExpression } from "../formats/expression.ts";
import { range } from "../numerics/arrays.ts";
import { integrateFinite, integrateFromPole } from "../numerics/quadrature/singular.ts";

/** The factor b(theta) of a Boltzmann kernel, for the deflection theta in (0, pi). */
export interface AngularKernel {
  at(theta: number): number;
  /** Whether b has a finite integral over the sphere: Grad's cutoff. */
  readonly integrable: boolean;
  /** s, if it is `powerLawAngular`. */
  readonly power?: number;
}

/** dsigma = ringMeasure dtheta, for the directions at the angle theta from an axis. */
export function ringMeasure(theta: number, dimension: number): number {
  return dimension === 2 ? 2 : 2 * Math.PI * Math.sin(theta);
}

/** int b(theta) weight(theta) dsigma over the unit circle or sphere, with b = 1 if there is no kernel. */
export function angularIntegral(
  angular: AngularKernel | undefined,
  dimension: number,
  weight: (theta: number) => number,
): number {
  // Next to a singular end, an expression such as 1 / (1 - cos(theta)) rounds to infinity.
  const integrand = (theta: number): number =>
    (angular?.at(theta) ?? 1) * weight(theta) * ringMeasure(theta, dimension);
  return angular?.integrable === false
    ? integrateFromPole((theta) => integrand(theta) + integrand(Math.PI - theta), Math.PI / 2)
    : integrateFinite(integrand, 0, Math.PI);
}

export function angularFromExpression(text: string, dimension: number): AngularKernel {
  const expression = compileExpression("model.angular", text, ["theta"]);
  const at = (theta: number): number => expression([theta]);
  const samples = range(256).map((i) => ((i + 0.5) * Math.PI) / 256);
  const bad = samples.find((theta) => !(at(theta) >= 0 && Number.isFinite(at(theta))));
  if (bad !== undefined) {
    const found = `"${text}" is ${at(bad)} at theta = ${bad.toPrecision(3)}`;
    throw new InputError(`model.angular: ${found}. It must be finite and not negative between 0 and pi.`);
  }
  // An integrand that grows like distance^-p towards an end has an integral only if p < 1.
  const density = (theta: number): number => at(theta) * ringMeasure(theta, dimension);
  const growth = (end: number): number => Math.log10(density(Math.abs(end - 1e-5)) / density(Math.abs(end - 1e-4)));
  return { at, integrable: !(growth(0) > 0.99 || growth(Math.PI) > 0.99) };
}

/** Variable soft spheres: b = alpha cos(theta / 2)^(2 alpha - 2), whose mean is 1. */
export function softSphereAngular(alpha: number): AngularKernel {
  return { at: (theta) => alpha * Math.abs(Math.cos(theta / 2)) ** (2 * alpha - 2), integrable: true };
}

/** The non-cutoff kernel b dsigma = sin^(-1-2s)(theta/2) dtheta, for theta up to pi/2. */
export function powerLawAngular(s: number, dimension: number): AngularKernel {
  return {
    at: (theta) => (theta > Math.PI / 2 ? 0 : Math.sin(theta / 2) ** (-1 - 2 * s) / ringMeasure(theta, dimension)),
    integrable: false,
    power: s,
  };
}
