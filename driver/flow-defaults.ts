/** What a flow needs in order to be trusted, where its case leaves that open. docs/flows.md lists the rules. */
import { type Registry, solvesWholeFlow } from "../core/contract/method.ts";
import type { Operator } from "../core/contract/operator.ts";
import { claimsOf } from "../core/contract/promises.ts";
import { attempt } from "../core/errors.ts";
import type { Case, Choice, GridCase, SlabCase } from "../core/formats/types.generated.ts";
import { isFlow } from "../core/physics/flow/build.ts";
import { type Flow, hasWall } from "../core/physics/flow/flow.ts";
import { USUAL_CELLS } from "../core/physics/flow/slab.ts";
import { extentOf } from "../core/physics/flow/steadiness.ts";
import { RefinedGrid } from "../core/states/refined-grid.ts";
import { builtIn } from "../solvers/registry.ts";
import { canIterate } from "../solvers/steady/iteration.ts";
import { canConserve, canRefine } from "../solvers/transport/cell-operator.ts";
import { type Configuration, samplingOf } from "./configuration.ts";
import { lookUp, wantedConfiguration } from "./configure.ts";
import { prepare, type StudyOptions } from "./setup.ts";
import { stepperOf } from "./stepping.ts";

/** An evaluation that takes longer than this is dear. */
const DEAR_SECONDS = 4e-3;

/** Once Q(M) is subtracted, a dear method needs only this share of its usual size, and of its usual degree in angle. */
const DEAR_SHARE = { size: 0.75, degree: 0.7 };

/** The steady solver's usual cells resolve the layers at the walls up to this rarefaction. They grow like its cube root. */
const RESOLVED_RAREFACTION = 100;

/** A shock needs a cell of degree 2 for about so many mean free paths of the blend of its sides. */
const PATHS_IN_A_CELL = 2;

/**
 * Particles collide with any other of their cell, which raises the viscosity by about (width / mean free path)^2 / 9.
 * So many cells to a path keep that below half a per cent. The step shrinks with the cells, and so does its error.
 */
const PARTICLE_CELLS = { inAPath: 5, most: 100 };

/** The case with those settings written out. One that has no flow is returned as it is. */
export function withFlowDefaults(input: Case, options: StudyOptions): Case {
  const { space, steady, time } = input;
  if (!isFlow(space)) {
    return input;
  }
  const { registry = builtIn } = options;
  const usual = wantedConfiguration(input, registry);
  const { method, problem } = usual;
  if (solvesWholeFlow(method)) {
    return input;
  }
  const flow = problem.flow as Flow;
  if (space.kind === "slab" && space.cells === undefined && movesParticles(usual)) {
    return withParticleCells(input, usual);
  }
  const { item: stepper } = stepperOf(time ?? { end: 0 }, method, registry, true);
  // In time, a case that states its whole grid is stepped as it is, and so is a plug-in's operator.
  const isStated = !steady && input.grid?.points !== undefined && input.grid.halfWidth !== undefined;
  const isOpen = !isStated && builtIn.methods.includes(method) && stepper.needs.length === 0;
  const probe = steady || isOpen ? probeOf(input, usual, options) : undefined;
  const canUseLoss = probe !== undefined && canRefine(probe) && space.kind === "slab";
  const isIterated = Boolean(steady) && canUseLoss && canIterate(flow) && space.scheme === undefined;
  const isGalerkin = isIterated || space.scheme === "galerkin";
  const isSampled = samplingOf(usual) !== undefined;
  // Refined nodes interpolate the gain term, which a sampled one is too rough for.
  const refined = flow.refined ?? (canUseLoss && !isSampled && wantsRefining(input, flow));
  const isCorrected = input.correction !== undefined && onlyConserves(input.correction, registry);
  const wantsConserving =
    probe !== undefined && canConserve(probe) && (isSampled ? isGalerkin : !conserves(usual, probe, refined));
  const conserve = isCorrected || (space.conserve ?? wantsConserving);
  const settings = {
    ...(isIterated && { scheme: "galerkin" }),
    ...(space.cells === undefined && { cells: isGalerkin ? galerkinCells(usual) : USUAL_CELLS.other }),
    ...(refined && { refined }),
    ...(conserve && { conserve }),
  };
  const placed = {
    ...input,
    ...(isCorrected && { correction: undefined }),
    space: { ...space, ...settings },
    grid: isStated ? input.grid : gridBesideWalls(input, usual, Boolean(refined)),
  };
  const isPlaced = attempt(() => wantedConfiguration(placed, registry)) !== undefined;
  const whole = isPlaced ? placed : { ...placed, grid: input.grid };
  return conserve && !isSampled && (refined || isGalerkin) ? thriftier(whole, usual, options) : whole;
}

function movesParticles(usual: Configuration): boolean {
  return samplingOf(usual) !== undefined && usual.discretisation.grid === undefined;
}

/** More cells share the particles of the usual number of cells, unless the case says how many each one has. */
function withParticleCells(input: Case, { problem, method, discretisation }: Configuration): Case {
  const wanted = 2 * Math.round((PARTICLE_CELLS.inAPath * extentOf(problem).rarefaction) / 2);
  const cells = Math.min(PARTICLE_CELLS.most, Math.max(USUAL_CELLS.other, wanted));
  const given = typeof input.method === "object" ? input.method : { id: method.id };
  const shared = Math.round((discretisation.size * USUAL_CELLS.other) / cells);
  return {
    ...input,
    ...(cells > USUAL_CELLS.other && method.sizeOption && { method: { [method.sizeOption]: shared, ...given } }),
    space: { ...input.space, cells },
  };
}

/** Such a correction keeps the moments of a whole run. In a flow, `space.conserve` does its work in each cell. */
function onlyConserves(choice: Choice, { corrections }: Registry): boolean {
  const { item } = lookUp("correction", choice, corrections);
  return builtIn.corrections.includes(item) && item.promises?.energy !== undefined && !item.promises.positivity;
}

/**
 * The operator at its smallest size, to see what it offers, and whether it puts itself on refined nodes. Undefined for one
 * that has no grid, and for a sampled one in a run in time.
 */
function probeOf(input: Case, usual: Configuration, options: StudyOptions): Operator | undefined {
  const { problem, method, discretisation } = usual;
  const isPlain = (samplingOf(usual) === undefined || input.steady) && discretisation.grid !== undefined;
  return isPlain && method.outside === undefined
    ? attempt(() => {
        const given = lookUp("method", input.method ?? method.id, [method]).options;
        const smallest = method.discretise(problem, { size: method.sizes[0], grid: { centre: 0 }, options: given });
        const flow = { ...(problem.flow as Flow), refined: true };
        return prepare({ problem: { ...problem, flow }, method, discretisation: smallest }, options);
      })
    : undefined;
}

/** Only a wall makes f jump. A force across the slab needs uniform nodes, and a file has its own. */
function wantsRefining({ grid, initial }: Case, flow: Flow): boolean {
  const axis = flow.geometry.kind === "slab" ? flow.geometry.axis : 0;
  const centre = Array.isArray(grid?.centre) ? grid.centre[axis] : (grid?.centre ?? 0);
  return hasWall(flow) && !flow.acceleration?.[axis] && centre === 0 && initial.kind !== "file";
}

/** A method that holds its invariants exactly does so on refined nodes only if it has put itself on them. */
function conserves(
  { problem, method, discretisation }: Configuration,
  probe: Operator,
  refined: Flow["refined"],
): boolean {
  const claims = claimsOf(method.promises(problem, discretisation.options));
  const isExact = [claims.mass, claims.momentum, claims.energy].every(({ level }) => level === "round-off");
  return isExact && (!refined || probe.representation instanceof RefinedGrid);
}

/** Nodes at rest across a wall would never reach it. Cell centres about 0 have none. */
function gridBesideWalls(
  { grid, initial }: Case,
  { problem, discretisation }: Configuration,
  isRefined: boolean,
): GridCase | undefined {
  const flow = problem.flow as Flow;
  if (discretisation.grid === undefined || initial.kind === "file" || !hasWall(flow)) {
    return grid;
  }
  const isAcross = (axis: number): boolean => (flow.geometry.kind === "slab" ? axis === flow.geometry.axis : axis < 2);
  const centre = discretisation.grid.centre.map((u, axis) => (isAcross(axis) ? 0 : u));
  const isCentreOpen =
    grid?.centre === undefined && (isRefined || centre.some((u, axis) => u !== discretisation.grid?.centre[axis]));
  return { centring: "cell", ...grid, ...(isCentreOpen && { centre }) };
}

/** At its usual size, so that the other defaults are the same at every size. */
function isDear({ problem, method }: Configuration): boolean {
  return method.estimate(problem, method.discretise(problem, { options: {} })).evaluationSeconds > DEAR_SECONDS;
}

function galerkinCells(usual: Configuration): SlabCase["cells"] {
  const { rarefaction } = extentOf(usual.problem);
  const cells = hasWall(usual.problem.flow as Flow)
    ? (isDear(usual) ? 1 : 1.5) * USUAL_CELLS.galerkin * Math.max(1, rarefaction / RESOLVED_RAREFACTION) ** (1 / 3)
    : Math.max(USUAL_CELLS.galerkin, rarefaction / PATHS_IN_A_CELL);
  return Math.min(64, 2 * Math.round(cells / 2));
}

/** A smaller grid for a dear method, and fewer directions. A product rule has the mirror symmetries of a slab. */
function thriftier(input: Case, usual: Configuration, { registry = builtIn }: StudyOptions): Case {
  const { method, discretisation } = usual;
  const isSizeOpen = input.grid?.points === undefined && method.sizeOption === undefined && isDear(usual);
  const size = isSizeOpen ? method.sizes.findLast((each) => each <= DEAR_SHARE.size * discretisation.size) : undefined;
  const sized = size === undefined ? input : { ...input, grid: { ...input.grid, points: size } };
  const given = typeof input.method === "object" ? input.method : { id: method.id };
  const isRuleOpen = ["directions", "polarPoints", "azimuthPoints"].every((option) => !(option in given));
  if (input.model.dimension !== 3 || method.options?.polarPoints === undefined || !isRuleOpen) {
    return sized;
  }
  const polarPoints = Math.max(
    4,
    2 * Math.round((DEAR_SHARE.degree * wantedConfiguration(sized, registry).discretisation.size) / 6),
  );
  const ruled = { ...sized, method: { ...given, polarPoints } };
  // A form of the method may have no use for directions, and then refuses them.
  return attempt(() => wantedConfiguration(ruled, registry)) === undefined ? sized : ruled;
}
