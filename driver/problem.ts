import { InputError } from "../core/errors.ts";
import type { Case } from "../core/formats/types.generated.ts";
import { checkCase } from "../core/formats/validate.ts";
import { buildFieldLine, isFieldLine } from "../core/physics/field-line.ts";
import { buildFlow, isFlow } from "../core/physics/flow/build.ts";
import { dataAlong } from "../core/physics/initial/along-line.ts";
import { buildInitial } from "../core/physics/initial/build.ts";
import { buildModel } from "../core/physics/model.ts";
import type { Problem } from "../core/physics/problem.ts";
import { lastingData } from "../core/physics/quantum/figures.ts";
import { requireSiValues } from "../core/physics/si-values.ts";

/** What a method sees of a flow: one cell, with the blend of the data. Without collisions, it only provides the nodes. */
export function cellProblem(problem: Problem): Problem {
  const { model, initial, flow } = problem;
  return flow === undefined ? problem : { model: { ...model, constant: model.constant || 1 }, initial, flow };
}

/** Checks a case, and gives its physics. */
export function problemOf(input: Case): Problem {
  return buildProblem(checkCase(input));
}

/** The problem of a case that is known to be valid, with no constant expression left. */
export function buildProblem(input: Case): Problem {
  const { initial, grid, space } = input;
  const model = buildModel(input.model, input.units);
  requireSiValues(input);
  if (isFlow(space)) {
    const { flow, initial: data } = buildFlow(space, input, model);
    return { model, space, flow, initial: lastingData(data, model) };
  }
  if (input.steady || input.model.acceleration !== undefined) {
    const field = input.steady ? "steady" : "model.acceleration";
    throw new InputError(`${field}: it is for a flow. Give space, of the kind slab or mesh.`);
  }
  if (isFieldLine(space)) {
    return { model, initial: dataAlong(space, initial, model, grid), space, fieldLine: buildFieldLine(space) };
  }
  return { model, initial: lastingData(buildInitial(initial, model, grid), model), space };
}
