/** The library: everything that the commands do, and what a method of one's own needs. */

export type {
  Advance,
  Context,
  Correction,
  Discretisation,
  Estimate,
  Evolution,
  Request,
  Twin,
} from "./core/contract/method.ts";
export type { Capability, FlowOperator, Operator } from "./core/contract/operator.ts";
export type { Claim, Level, Property, PropertyClaim, Quadrature } from "./core/contract/promises.ts";
export type { Method, Promises, Registry, Stepper } from "./core/contract/released.ts";
export type {
  Block,
  CellPart,
  Layout,
  Packing,
  Part,
  Polynomial,
  Representation,
  SpeciesPart,
  Table,
} from "./core/contract/representation.ts";
export { InputError, StepError } from "./core/errors.ts";
export type { Engine, FourierSpace, Lattice } from "./core/fft/engine.ts";
export { readCase, readResults } from "./core/formats/files.ts";
export type * from "./core/formats/types.generated.ts";
export type { Schema } from "./core/formats/validate.ts";
export type { Equation } from "./core/physics/equations/laws.ts";
export type { Distribution, Maxwellian } from "./core/physics/initial/distribution.ts";
export { hasSymmetry, type Symmetry } from "./core/physics/initial/symmetry.ts";
export type { Model } from "./core/physics/model.ts";
export { type Feature, type Problem, takes } from "./core/physics/problem.ts";
export { moments } from "./core/states/diagnostics.ts";
export { type BoxDefaults, fixedBox } from "./core/states/fixed-box.ts";
export { axisNodes, type Grid, spacing } from "./core/states/grid.ts";
export { PeriodicGrid } from "./core/states/periodic-grid.ts";
export { SymmetricGrid, type SymmetricNodes } from "./core/states/symmetric-grid.ts";
export { problemOf } from "./driver/problem.ts";
export * from "./library.ts";
export { closedForm } from "./references/closed-forms.ts";
export { gridFreeRate, gridFreeTerm } from "./references/grid-free.ts";
export { type GateOptions, gate } from "./reports/gate.ts";
export { merge } from "./reports/merge.ts";
export { type ReportOptions, report } from "./reports/report.ts";
export { type Verdict, verdictOf } from "./reports/verdict.ts";
export type { FunctionSolver, SolverFile } from "./solvers/external/function.ts";
export { init, type Starter } from "./studies/starters.ts";
export type { TransportDocument } from "./studies/transport-coefficients.ts";
export { listExperiments } from "./suites/catalogue.ts";
export { exportRequests } from "./suites/outside/export.ts";
export { type VerifyOptions, verify } from "./suites/outside/verify.ts";
export type { PropertyOptions } from "./suites/properties/check.ts";
export type { Progress, RunOptions } from "./suites/runner/options.ts";
export { forecastRun, run } from "./suites/runner/run.ts";
