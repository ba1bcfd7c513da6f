/** The search for a slab. Its settings climb one ladder, on which the cells grow with the method's size. */
import { InputError } from "../../core/errors.ts";
import type { Case, Sample } from "../../core/formats/types.generated.ts";
import { maxDifference } from "../../core/numerics/arrays.ts";
import type { Flow } from "../../core/physics/flow/flow.ts";
import { atSize, wantedConfiguration } from "../../driver/configure.ts";
import { withFlowDefaults } from "../../driver/flow-defaults.ts";
import type { StudyOptions } from "../../driver/setup.ts";
import { flowFigures } from "../flow-figures.ts";
import type { Outcome } from "../outcome.ts";
import type { Contender } from "./contenders.ts";
import type { Judge } from "./judge.ts";
import type { Search } from "./search.ts";
import type { Workbench } from "./workbench.ts";

/** The reference is refined until it changes by less than this share of the tolerance. */
const REFERENCE_SHARE = 0.25;

const LEAST_CELLS = 4;

/** From just over half of the usual size upwards. The noise of particles falls slowly, and their cells grow slowly too. */
function* rungsOf({ method, start }: Contender, options: StudyOptions): Generator<Case> {
  const usual = withFlowDefaults(start, options);
  const { size: usualSize } = wantedConfiguration(usual, options.registry).discretisation;
  for (const size of method.sizes.filter((each) => each > usualSize / 2)) {
    const ratio = (size / usualSize) ** (method.sizeOption === undefined ? 1 : 1 / 4);
    const cells = Math.max(LEAST_CELLS, 2 * Math.round((Number(usual.space?.cells) * ratio) / 2));
    yield withFlowDefaults({ ...atSize(start, method, size), space: { ...usual.space, cells } }, options);
  }
}

export function* flowSearch(contender: Contender, tolerance: number, options: StudyOptions): Search {
  for (const input of rungsOf(contender, options)) {
    if ((yield input).error <= tolerance) {
      return;
    }
  }
}

/** The finest run that one method can afford. Its change from the run before is added to every error that it gives. */
export function flowJudge(
  contender: Contender,
  tolerance: number,
  workbench: Workbench,
  deadline: number,
  options: StudyOptions,
): Judge {
  const distance = ({ sample, setup }: Outcome, truth: Sample): number => {
    const [own, other] = [sample as Sample, truth].map((each) => flowFigures(each, truth, setup.problem.flow as Flow));
    return maxDifference(own, other);
  };
  let [finest, uncertainty]: [Outcome | undefined, number] = [undefined, Number.POSITIVE_INFINITY];
  for (const input of rungsOf(contender, options)) {
    if (uncertainty <= REFERENCE_SHARE * tolerance || workbench.secondsFor(input) > deadline - workbench.elapsed()) {
      break;
    }
    const outcome = workbench.run(input);
    if (typeof outcome !== "string") {
      uncertainty = finest === undefined ? uncertainty : distance(finest, outcome.sample as Sample);
      finest = outcome;
    }
  }
  if (finest?.sample === undefined || !Number.isFinite(uncertainty)) {
    throw new InputError("budget: it is too short to compute a reference for this flow. Raise it.");
  }
  const { sample, setup } = finest;
  return {
    reference: { kind: "computed", method: contender.name, size: setup.discretisation.size, uncertainty },
    errorOf: (outcome) => distance(outcome, sample) + uncertainty,
  };
}
