/**
 * The Landau equation for an f that depends only on e = |v|^2. Lemou and Mieussens, "Time implicit schemes and fast
 * approximations of the Fokker-Planck-Landau equation", 2007, section 3; equation numbers in this folder are theirs.
 *
 *   df/dt = e^(-1/2) d/de int K(e, e*) (f* f' - f f*') de*    (22)
 */
import type { Method } from "../../../core/contract/method.ts";
import { isotropicDifference } from "./difference.ts";
import { isotropicMultiwavelet } from "./multiwavelet.ts";

export const isotropicMethods: readonly Method[] = [isotropicDifference, isotropicMultiwavelet];
