/** Vitest ends its workers before they can write their coverage, so each test file writes its own. */
import { takeCoverage } from "node:v8";
import { afterAll } from "vitest";

afterAll(() => {
  if (process.env.NODE_V8_COVERAGE) {
    takeCoverage();
  }
});
