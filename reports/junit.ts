import type { Measurement, Results } from "../core/formats/types.generated.ts";
import { groupBy } from "./digest.ts";
import { type Markup, markup } from "./markup.ts";
import type { Status } from "./verdict.ts";

const ELEMENTS: Readonly<Record<Status, string | undefined>> = {
  pass: undefined,
  fail: "failure",
  crash: "error",
  skip: "skipped",
  inconclusive: "skipped",
  differs: "skipped",
  "not-run": "skipped",
};

/** One test case for each measurement, in the XML that CI systems read. */
export function renderJunit({ measurements }: Results): string {
  const suites = groupBy(measurements, ({ suite }) => suite ?? "other").map(
    ([name, rows]) => markup`<testsuite name="${name}" ${counts(rows)}>\n${rows.map(testCase)}</testsuite>\n`,
  );
  return markup`<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="kinbench" ${counts(measurements)}>\n${suites}</testsuites>\n`
    .text;
}

function counts(rows: readonly Measurement[]): Markup {
  const count = (element: string): number => rows.filter(({ status }) => ELEMENTS[status] === element).length;
  return markup`tests="${rows.length}" failures="${count("failure")}" errors="${count("error")}" skipped="${count("skipped")}"`;
}

function testCase({ id, subject, status, reason, replay }: Measurement): Markup {
  const element = ELEMENTS[status];
  const outcome = element && markup`<${element} message="${reason ?? status}">${replay}</${element}>`;
  return markup`<testcase classname="${subject ?? "kinbench"}" name="${id}">${outcome}</testcase>\n`;
}
