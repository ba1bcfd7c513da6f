/** The results in the XML that CI systems read. */
import type { Measurement, Results } from "../core/formats/types.generated.ts";
import { runnable } from "./commands.ts";
import { groupBy } from "./digest.ts";
import { type Markup, markup } from "./markup.ts";
import { isBad, type Standing, standingOf } from "./statuses.ts";
import type { Comparison, Outcome } from "./verdict.ts";

type Element = "failure" | "error" | "skipped";

interface TestCase {
  readonly suite: string;
  readonly subject?: string;
  readonly name: string;
  /** None if it passed. */
  readonly element?: Element;
  readonly message?: string;
  readonly replay?: string;
}

const ELEMENTS: Readonly<Record<Standing, Element | undefined>> = {
  pass: undefined,
  timed: undefined,
  fail: "failure",
  crash: "error",
  snapshot: "skipped",
  skip: "skipped",
  inconclusive: "skipped",
  differs: "skipped",
  "not-run": "skipped",
};

/** One test case for each measurement, after those for a regression or an incomplete run. */
export function renderJunit(results: Results, outcome: Outcome, comparison?: Comparison): string {
  const cases = [...verdictCases(results, outcome, comparison), ...results.measurements.map(caseOf)];
  const suites = groupBy(cases, ({ suite }) => suite).map(
    ([name, own]) => markup`<testsuite name="${name}" ${counts(own)}>\n${own.map(renderCase)}</testsuite>\n`,
  );
  return markup`<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="kinbench: ${outcome.headline}" ${counts(cases)}>\n${suites}</testsuites>\n`
    .text;
}

/** What makes a run red although no row of it need have failed. */
function verdictCases({ measurements }: Results, { verdict, headline }: Outcome, comparison?: Comparison): TestCase[] {
  const failed = new Set(measurements.filter(isBad).map(({ id }) => id));
  const worse = comparison?.findings.filter(({ id }) => !failed.has(id)) ?? [];
  if (verdict === "incomplete") {
    return [{ suite: "verdict", name: "The run is complete and conclusive", element: "error", message: headline }];
  }
  if (verdict === "pass" || worse.length === 0) {
    return [];
  }
  return [
    { suite: "verdict", name: "Nothing is worse than the baseline", element: "failure", message: headline },
    ...worse.map(({ id, reason }): TestCase => ({ suite: "gate", name: id, element: "failure", message: reason })),
  ];
}

function caseOf(measurement: Measurement): TestCase {
  const { id, suite = "other", subject, reason, replay } = measurement;
  const standing = standingOf(measurement);
  const message = standing === "snapshot" ? "A snapshot: it is kept for the gate, and is no check." : reason;
  return { suite, subject, name: id, element: ELEMENTS[standing], message: message ?? standing, replay };
}

function counts(cases: readonly TestCase[]): Markup {
  const count = (wanted: Element): number => cases.filter(({ element }) => element === wanted).length;
  return markup`tests="${cases.length}" failures="${count("failure")}" errors="${count("error")}" skipped="${count("skipped")}"`;
}

function renderCase({ subject = "kinbench", name, element, message, replay }: TestCase): Markup {
  // GitLab shows only the body.
  const body = [message, runnable(replay)].filter(Boolean).join("\n");
  const outcome = element && markup`<${element} message="${message}">${body}</${element}>`;
  return markup`<testcase classname="${subject}" name="${name}">${outcome}</testcase>\n`;
}
