/** The library: everything that the commands do, and what a method of one's own needs. */
export { moments } from "./core/diagnostics.ts";
export { InputError, StepError } from "./core/errors.ts";
export type { Engine, FourierSpace, Lattice } from "./core/fft/engine.ts";
export { readCase, readResults } from "./core/formats/files.ts";
export type * from "./core/formats/types.generated.ts";
export type { Grid } from "./core/grid.ts";
export type { Distribution, Maxwellian } from "./core/initial/distribution.ts";
export { hasSymmetry, type Symmetry } from "./core/initial/symmetry.ts";
export type {
  Advance,
  Context,
  Correction,
  Discretisation,
  Estimate,
  Method,
  Registry,
  Request,
  Stepper,
  Twin,
} from "./core/method.ts";
export type { Model } from "./core/model.ts";
export type { Capability, Operator } from "./core/operator.ts";
export { PeriodicGrid } from "./core/periodic-grid.ts";
export { type Problem, takes } from "./core/problem.ts";
export type { Level, Promises, Property, Quadrature } from "./core/promises.ts";
export type { Block, CellPart, Part, Polynomial, Representation, SpeciesPart, Table } from "./core/representation.ts";
export { SymmetricGrid, type SymmetricNodes } from "./core/symmetric-grid.ts";
export { closedForm } from "./references/closed-forms.ts";
export { gridFreeRate, gridFreeTerm } from "./references/grid-free.ts";
export { type GateOptions, gate } from "./reports/gate.ts";
export { merge } from "./reports/merge.ts";
export { type ReportOptions, report } from "./reports/report.ts";
export { type Verdict, verdictOf } from "./reports/verdict.ts";
export { init, type Starter } from "./scripts/starters.ts";
export { type FunctionSolver, functionSolver } from "./solvers/external/function.ts";
export { builtIn } from "./solvers/registry.ts";
export { list } from "./suites/catalogue.ts";
export { exportRequests } from "./suites/outside/export.ts";
export { type VerifyOptions, verify } from "./suites/outside/verify.ts";
export { loadRegistry } from "./suites/plugins.ts";
export { assertProperties, checkProperties, type PropertyOptions } from "./suites/properties/check.ts";
export { type RecommendOptions, recommend } from "./suites/recommend/recommend.ts";
export { forecastRun, type Progress, type RunOptions, run } from "./suites/runner/run.ts";
export { type BenchOptions, bench } from "./suites/studies/bench.ts";
export { type ConvergeOptions, converge } from "./suites/studies/converge.ts";
export { type EvaluateOptions, evaluate } from "./suites/studies/evaluate.ts";
export { forecast } from "./suites/studies/forecast.ts";
export { problemOf, type StudyOptions } from "./suites/studies/setup.ts";
export { type SolveOptions, solve, solveToState } from "./suites/studies/solve.ts";
export {
  type TransportDocument,
  type TransportOptions,
  transportCoefficients,
} from "./suites/studies/transport-coefficients.ts";
