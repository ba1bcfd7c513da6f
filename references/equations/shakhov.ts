import { dot } from "../../core/numerics/arrays.ts";
import { maxwellianOf, modelAnswers } from "../models/relaxation.ts";
import type { Answers } from "./answers.ts";

export const shakhov: Answers = modelAnswers((moments, prandtl) => {
  const d = moments.flux.length;
  const [maxwellian, T] = [maxwellianOf(moments), moments.second / d];
  // `flux` is twice the heat flux of a unit of mass.
  const scale = (1 - prandtl) / (2 * (d + 2) * T * T);
  return (c) => maxwellian(c) * (1 + scale * dot(moments.flux, c) * (dot(c, c) / T - d - 2));
});
