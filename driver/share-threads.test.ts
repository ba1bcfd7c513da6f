import { afterEach, expect, it, vi } from "vitest";
import { Crew } from "./crew.ts";
import { onShareThreads, shareTask } from "./share-threads.ts";

afterEach(() => vi.restoreAllMocks());

/** Each share is the state itself, and the last act subtracts the state that was loaded. */
function sharesOfState() {
  let loaded = [Number.NaN];
  return {
    count: 3,
    load(state) {
      loaded = [...state];
    },
    compute: (_, out) => out.set(loaded),
    finish(sum) {
      sum[0] -= loaded[0];
    },
  };
}

it("finishes with the present state, even if the other threads have taken every share", () => {
  let task;
  let round = 0;
  vi.spyOn(Crew.prototype, "hire").mockImplementation((_threads, _module, board) => {
    task = shareTask(sharesOfState(), board);
  });
  vi.spyOn(Crew.prototype, "waitFor").mockReturnValue();
  vi.spyOn(Crew.prototype, "round").mockImplementation(() => {
    round++;
    for (const index of [0, 1, 2]) {
      task(index, round);
    }
    return 0;
  });
  const rate = onShareThreads(sharesOfState(), vi.fn(), {}, { length: 1, setupSeconds: 0, threads: 2, most: 2 });
  rate.muster();
  for (const value of [1, 5]) {
    const out = new Float64Array(1);
    rate(Float64Array.of(value), out);
    expect(out[0]).toBe(2 * value);
  }
});
