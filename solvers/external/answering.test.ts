import { expect, it, vi } from "vitest";
import { scratchFolder } from "../../tests/scratch.ts";
import { answerBatches } from "./answering.ts";
import { readRecord } from "./batches.ts";

// A program with a made-up clock: its command holds its start-up and its seconds for each state.
vi.mock("./launch.ts", async (original) => {
  const { readFileSync, copyFileSync } = await import("node:fs");
  const { decodeNpy } = await import("../../core/formats/arrays/npy.ts");
  const launch = async ({ command: [start, each, request] }) => {
    const { input, output } = JSON.parse(readFileSync(request, "utf8"));
    copyFileSync(input, output);
    return { seconds: start + each * decodeNpy(readFileSync(input)).shape[0], errors: "" };
  };
  return { ...(await original()), launch };
});

it.each([
  [20, 1, false, 2],
  [20, 0.02, true, 2],
  [0.1, 1e-3, false, 3],
  [0.1, 1e-6, true, 3],
  [20, 1e-6, true, 2],
])("tells a start-up of %s s from evaluations of %s s", async (start, each, isUpperBound, starts) => {
  const grid = { points: [4, 4], halfWidth: [1, 1], centre: [0, 0], centring: "node" };
  const states = new Map(Array.from({ length: 30 }, (_, i) => [String(i), new Float64Array(16)]));
  const [folder, onStart] = [scratchFolder(), vi.fn()];
  await answerBatches({ command: [start, each] }, [{ grid, states }], folder, { isTimed: true, onStart });
  const { timing } = readRecord(folder, 4);
  expect([timing.isUpperBound, onStart.mock.calls.length]).toEqual([isUpperBound, starts]);
  expect(timing.evaluationSeconds / each).toSatisfy((ratio) => (isUpperBound ? ratio > 1 : Math.abs(ratio - 1) < 1e-9));
  expect(timing.startSeconds / start).toBeCloseTo(1, 1);
  expect(Math.max(...onStart.mock.calls.map(([, count]) => count))).toBeLessThanOrEqual(start > 1 ? 30 : 300);
});
