/** All that an experiment is written with. docs/suites.md shows one. */
export type { Table } from "../../core/contract/representation.ts";
export type { Case, Choice, Expectation, Sample, Tier } from "../../core/formats/types.generated.ts";
export { dot, maxAbs, maxDifference, range, sum } from "../../core/numerics/arrays.ts";
export type { Setup } from "../../driver/configuration.ts";
export { problemOf, type StudyOptions } from "../../driver/setup.ts";
export { meanOf, STANDARD_ERRORS } from "../../studies/ensemble.ts";
export { rateOn } from "../../studies/evaluate.ts";
export { fitExponent } from "../../studies/orders.ts";
export { relativeDifference } from "../../studies/reference-rate.ts";
export type { Bound, Curve, Excuse, Experiment, Findings, Paper, Quantity } from "./experiment.ts";
export { ACCEPTANCE, NOISY, ROUND_OFF } from "./quantities.ts";
export * as is from "./vocabulary/bounds.ts";
export * as check from "./vocabulary/checks.ts";
export { experiment, paper, published } from "./vocabulary/declare.ts";
export { drift, type Evaluated, type Reading, rise, type Solved, type Watched } from "./vocabulary/outcomes.ts";
export * as plot from "./vocabulary/plots.ts";
export type { Run } from "./vocabulary/run.ts";
export * as run from "./vocabulary/runs.ts";
