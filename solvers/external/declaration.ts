/** An outside solver as its file declares it, with every default filled in. */

import { dirname, resolve } from "node:path";
import type { Level, Property } from "../../core/contract/promises.ts";
import { InputError, suggest } from "../../core/errors.ts";
import { readSolver } from "../../core/formats/files.ts";
import type { LevelCase, ModelCase, SolverDeclaration } from "../../core/formats/types.generated.ts";
import { LAWS } from "../../core/physics/equations/table.generated.ts";
import { buildModel, completeModel } from "../../core/physics/model.ts";
import { type Box, gridsOf, type OwnGrid } from "./grids.ts";
import { type Offers, requireFitting } from "./offers.ts";

export interface OutsideSolver
  extends Pick<SolverDeclaration, "name" | "timeLimit" | "keepAlive" | "replicas" | "family" | "benchmarks"> {
  readonly offers: Offers;
  readonly command?: readonly string[];
  readonly build?: readonly string[];
  /** Where the commands run. */
  readonly folder: string;
  readonly model: ModelCase;
  /** By rising size. Particles have none. */
  readonly grids: readonly OwnGrid[];
  /** Rising: the nodes on an axis, or the counts of particles or of cells. */
  readonly sizes: readonly number[];
  /** Falling. */
  readonly steps: readonly number[];
  /** The test data lie about this velocity. */
  readonly centre: readonly number[];
  readonly temperature: number;
  /** The nodes of species a are those of a grid, times entry a. */
  readonly speciesScales?: readonly number[];
  readonly levels: Readonly<Record<Exclude<Property, "pauliBound"> | "accuracy" | "time", Level>>;
  readonly truncationFloor?: number;
}

/** One that gives Q on uniform boxes. It can stand wherever a built-in method does. */
export interface MethodSolver extends OutsideSolver {
  readonly grids: readonly (OwnGrid & { readonly box: Box })[];
}

export function isMethod(solver: OutsideSolver): solver is MethodSolver {
  return (
    solver.offers === "rate" && solver.model.species === undefined && solver.grids.every(({ box }) => box !== undefined)
  );
}

export function requireMethod(solver: OutsideSolver): MethodSolver {
  if (!isMethod(solver)) {
    throw new InputError(
      `plugin: ${solver.name} does not give Q of one gas on a uniform grid, so it can only be verified.`,
    );
  }
  return solver;
}

/** The box of this size, or of the next larger one that the solver has, or of its largest. */
export function boxAt({ grids }: MethodSolver, size: number): Box {
  return (grids.find((grid) => grid.size >= size) ?? grids[grids.length - 1]).box;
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
export function declareSolver(file: SolverDeclaration, folder: string): OutsideSolver {
  const {
    name,
    timeLimit,
    keepAlive,
    replicas,
    family,
    offers = "rate",
    promises: { truncationFloor, ...promised } = {},
  } = file;
  const model = completeModel(file.model);
  requireFitting(file, offers);
  requireVerifiable(model);
  const keepsEnergy = (model.restitution ?? 1) === 1 && !model.heating;
  const level = (key: keyof typeof promised, otherwise: Level = "not-held"): Level =>
    promised[key] === undefined ? otherwise : parseLevel(`promises.${key}`, promised[key]);
  const { grids, centre } = gridsOf(file, folder);
  const rising = (values: number | string | (number | string)[] = []): number[] =>
    [...new Set([values].flat().map(Number))].sort((a, b) => a - b);
  const solver: OutsideSolver = {
    offers,
    benchmarks: file.benchmarks,
    keepAlive,
    replicas,
    family,
    name,
    timeLimit,
    command: file.command?.map(String),
    build: file.build?.map(String),
    folder,
    model,
    grids,
    sizes: rising(file.particles ?? file.cells ?? grids.map(({ size }) => size)),
    steps: rising(file.steps).reverse(),
    centre,
    temperature: Number(file.temperature ?? 1),
    speciesScales: file.speciesScales?.map(Number),
    levels: {
      accuracy: level("accuracy", CONSISTENT),
      time: level("time", CONSISTENT),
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
  if (offers === "flow" && model.dimension === 1) {
    throw new InputError(
      "model.dimension: the benchmarks of a flow code need a velocity along the walls. Give 2 or 3.",
    );
  }
  if (!isMethod(solver)) {
    requirePlainGas(solver);
  }
  requireFittingMixture(solver);
  return solver;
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
  const { name, hasScattering, hasCharges } = LAWS[model.equation];
  const obstacles: [field: string, isPresent: boolean, why: string][] = [
    ["species", model.species?.length === 1, "one species is one gas, which needs no list"],
    [
      "species",
      model.species !== undefined && (model.dimension !== 3 || !(hasScattering || hasCharges)),
      "mixtures have references only for the Boltzmann and Landau equations in 3D",
    ],
    ["mass", model.gas !== undefined, "one gas is verified with the mass 1. Put its molecules into model.constant"],
    ["electricField", model.electricField !== undefined, "there is no reference for it"],
    ["fixedIons", model.fixedIons !== undefined, "there is no reference for it"],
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

function requireFittingMixture({ model: { species }, speciesScales, centre, family, offers }: OutsideSolver): void {
  if (species !== undefined && offers === "flow") {
    throw new InputError("model.species: the benchmarks of a flow code are for one gas. Leave it out.");
  }
  if (speciesScales !== undefined && speciesScales.length !== species?.length) {
    throw new InputError(`speciesScales: it has ${speciesScales.length} entries. Give one for each of model.species.`);
  }
  if (species !== undefined && (centre.some(Boolean) || family !== undefined)) {
    const field = family === undefined ? "grid.centre" : "family";
    throw new InputError(`${field}: a mixture is verified on gases of its own, about v = 0. Leave it out.`);
  }
}

/** Whole runs and listed nodes are held against one solution, scaled to each density and temperature. */
function requirePlainGas({ model, offers }: OutsideSolver): void {
  const { name, asModel } = LAWS[model.equation];
  if (asModel !== undefined && offers !== "flow") {
    throw new InputError(
      `model.equation: this kind of solver cannot be verified for the ${name} equation, only for those of Boltzmann and Landau.`,
    );
  }
  const { restitution, heating, quantum } = buildModel(model);
  const [field] = Object.entries({ restitution: restitution !== 1, heating, quantum }).find(([, value]) => value) ?? [];
  if (field !== undefined) {
    throw new InputError(
      `model.${field}: this solver can be verified only for an elastic classical gas with no heating. Other gases need offers: rate, on a uniform grid.`,
    );
  }
}
