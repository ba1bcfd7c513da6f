/** An outside solver as its file declares it, with every default filled in. */

import { dirname, resolve } from "node:path";
import type { Level, Property } from "../../core/contract/promises.ts";
import { InputError, suggest } from "../../core/errors.ts";
import { readSolver } from "../../core/formats/files.ts";
import type { LevelCase, ModelCase, SolverFile } from "../../core/formats/types.generated.ts";
import { LAWS } from "../../core/physics/equations/table.generated.ts";
import { buildModel, completeModel } from "../../core/physics/model.ts";
import { type Grid, perAxis } from "../../core/states/grid.ts";
import { axisRule, type Weights } from "./weights.ts";

export interface OutsideSolver extends Pick<SolverFile, "name" | "timeLimit"> {
  readonly command?: readonly string[];
  readonly build?: readonly string[];
  /** Where the commands run. */
  readonly folder: string;
  readonly model: ModelCase;
  /** Rising. */
  readonly sizes: readonly number[];
  readonly box: Omit<Grid, "points">;
  /** Left out if the file does not say. */
  readonly weights?: Weights;
  readonly temperature: number;
  readonly levels: Readonly<Record<Exclude<Property, "pauliBound"> | "accuracy", Level>>;
  readonly truncationFloor?: number;
}

const NAMED_LEVELS = ["round-off", "spectral", "not-held"] as const;

/** Any consistent scheme has this order. */
const CONSISTENT: Level = { order: 1 };

export function isSolverFile(path: string): boolean {
  return /\.(ya?ml|json)$/i.test(path);
}

export function loadSolver(path: string): OutsideSolver {
  return declareSolver(readSolver(path), resolve(dirname(path)));
}

/** `file` has been checked against its schema. */
export function declareSolver(file: SolverFile, folder: string): OutsideSolver {
  const { name, timeLimit, grid, promises: { truncationFloor, ...promised } = {} } = file;
  const model = completeModel(file.model);
  requireVerifiable(model);
  const { dimension } = model;
  const keepsEnergy = (model.restitution ?? 1) === 1 && !model.heating;
  const level = (key: keyof typeof promised, otherwise: Level = "not-held"): Level =>
    promised[key] === undefined ? otherwise : parseLevel(`promises.${key}`, promised[key]);
  const sizes = [...new Set([grid.points].flat())].sort((a, b) => a - b);
  for (const size of sizes) {
    axisRule(grid.weights ?? "uniform", size);
  }
  return {
    name,
    timeLimit,
    command: file.command?.map(String),
    build: file.build?.map(String),
    folder,
    model,
    sizes,
    weights: grid.weights,
    box: {
      halfWidth: perAxis("grid.halfWidth", grid.halfWidth, dimension),
      centre: perAxis("grid.centre", grid.centre ?? 0, dimension),
      centring: grid.centring ?? "node",
    },
    temperature: Number(file.temperature ?? 1),
    levels: {
      accuracy: level("accuracy", CONSISTENT),
      mass: level("mass", CONSISTENT),
      momentum: level("momentum", CONSISTENT),
      // A gas that cools or is heated has no such invariant or steady state. Its rate of energy is part of its accuracy.
      energy: keepsEnergy ? level("energy", CONSISTENT) : "not-held",
      steadyState: keepsEnergy ? level("steadyState") : "not-held",
      positivity: level("positivity"),
      entropy: level("entropy"),
      // A quantum operator is cubic.
      bilinearity: model.quantum ? "not-held" : level("bilinearity"),
      symmetry: level("symmetry"),
    },
    truncationFloor: truncationFloor === undefined ? undefined : Number(truncationFloor),
  };
}

function parseLevel(field: string, given: LevelCase): Level {
  if (typeof given !== "string") {
    return typeof given === "number" ? { order: given } : given;
  }
  const order = Number(/^order[ -]?(\d+(?:\.\d+)?)$/.exec(given)?.[1]);
  const named = NAMED_LEVELS.find((level) => level === given.replace(" ", "-"));
  if (named === undefined && !(order > 0)) {
    throw new InputError(`${field}: "${given}" is not a level. ${suggest(given, [...NAMED_LEVELS, "order 2"])}`);
  }
  return named ?? { order };
}

/** Only a model whose Q kinbench can compute without a grid has something to be held against. */
function requireVerifiable(given: ModelCase): void {
  const model = buildModel(given);
  const isGranular = model.restitution !== 1;
  const { name, hasScattering } = LAWS[model.equation];
  const obstacles: [field: string, isPresent: boolean, why: string][] = [
    ["species", model.species !== undefined, "a request holds the values of one gas"],
    ["superthermal", model.superthermal !== 0, "there is no reference for it"],
    ["angular", model.angular?.integrable === false, "the reference needs a kernel with a cutoff"],
    ["constant", model.constant === 0, "without collisions there is no Q to check"],
    ["gamma", model.gamma <= -model.dimension - 2, "Q is finite only for gamma above -d - 2"],
    ["restitution", isGranular && !hasScattering, `the ${name} equation has none`],
    ["quantum", isGranular && model.quantum !== 0, "a quantum gas is elastic"],
  ];
  const [field, , why] = obstacles.find(([, isPresent]) => isPresent) ?? [];
  if (field !== undefined) {
    throw new InputError(`model.${field}: an outside solver cannot be verified with this value, since ${why}.`);
  }
}
