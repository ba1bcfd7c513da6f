import { expect, it } from "vitest";
import { figuresOf } from "./digest.ts";
import { findingsOf } from "./findings.ts";
import { describeKept } from "./kept.ts";

function curve(subject, seconds, errors, more = {}) {
  const axes = { x: { label: "Seconds", values: seconds }, y: { label: "Error", values: errors } };
  const extra = [{ label: "Size N", values: seconds.map((_, i) => 8 * (i + 1)) }];
  return {
    id: `cost/${subject}/time/error`,
    topic: "efficiency",
    figure: "Race",
    subject,
    label: subject,
    ...axes,
    extra,
    ...more,
  };
}

function promised(subject, levels, setting = "Gas") {
  return Object.entries(levels).map(([property, text]) => {
    const [level, status = level === "not held" ? "skip" : "pass"] = text.split("!");
    return {
      id: `${subject}/${setting}/${property}`,
      subject,
      setting,
      kind: "error",
      value: 0,
      status,
      promise: { property, level },
    };
  });
}

const CONSERVING = { mass: "round-off", momentum: "round-off", energy: "round-off" };

function said(series, measurements = [], family = "A") {
  const methods = [...new Set(series.map(({ subject }) => subject))].map((id) => ({
    id,
    family: /^guest/.test(id) ? "B" : "A",
  }));
  return findingsOf({ methods, measurements }, figuresOf(series), family).flatMap(({ sentences }) => sentences);
}

it("names the cheapest method for each error that was reached, and rounds the least error up", () => {
  const series = [curve("rough", [1, 2, 3], [0.1, 1e-3, null]), curve("fine", [4, 5, 6], [1e-4, 1e-6, 1.01e-10])];
  expect(said(series).slice(0, 3)).toEqual([
    "rough is the cheapest method for an error of 1e-3 (2 s at N = 16).",
    "fine is the cheapest method for an error of 1e-6 (5 s at N = 16).",
    "No method reached 1e-10: the least error is 1.1e-10, of fine.",
  ]);
});

it("ranks only a family's own methods in the figure of another, and does not call a lone method the cheapest", () => {
  const series = [curve("host", [1], [1e-12]), curve("guest", [7], [1e-4])];
  expect(said(series, [], "B")).toEqual([
    "guest, the only method of this family that was timed, reaches an error of 1e-3 (7 s at N = 8).",
    "No method of this family reached 1e-6: the least error is 1e-4, of guest.",
  ]);
  expect(said([curve("blown-up", [1], [null])])).toEqual([]);
});

it("says how a solver stands beside its peers", () => {
  const series = [curve("peer", [1, 2], [1e-4, 1e-11]), curve("mine", [4, 9], [1e-4, 1e-7])];
  const results = { selection: { methods: ["mine"], peers: ["peer"] }, measurements: [] };
  expect(findingsOf(results, figuresOf(series), "Methods")[0].sentences).toContain(
    "mine reaches 1e-6 in 9 s at N = 16, which is 4.5 times as long as the cheapest.",
  );
});

it("prices each structure by the methods whose checks have shown it", () => {
  const series = [
    curve("plain", [1, 2], [1e-4, 1e-7]),
    curve("conserving", [3, 9], [1e-4, 1e-5]),
    curve("positive", [1], [0.0201]),
    curve("boastful", [0.5], [0.5]),
  ];
  const rows = [
    ...promised("plain", { ...CONSERVING, energy: "spectral" }),
    ...promised("conserving", { ...CONSERVING, momentum: "round-off!skip" }),
    ...promised("positive", { positivity: "round-off" }),
    ...promised("boastful", { entropy: "round-off!fail" }),
  ];
  expect(said(series, rows)).toEqual([
    "The promises of 4 methods had 7 checks: 1 failed, 6 passed.",
    "A promise was broken by boastful.",
    "plain is the cheapest method for an error of 1e-3 (1 s at N = 8) and 1e-6 (2 s at N = 16).",
    "No method reached 1e-10: the least error is 1e-7, of plain.",
    "Exact conservation takes 3 times as long for an error of 1e-3 (conserving, against plain). Only methods without it reached 1e-6.",
    "Positivity costs accuracy: the least error with it is 0.021 (positive), against 1e-7 (plain).",
    "None of these methods was shown to have entropy decay.",
  ]);
});

it("gives a variant its own promises, and not those of its method", () => {
  const variant = { id: "cost/m+log/time/error", label: "m (log)" };
  const timed = (id, setting) => ({ id, subject: "m", setting, kind: "time", value: 1, status: "pass" });
  const rows = [
    ...promised("m", { entropy: "round-off" }, "Gas, log"),
    ...promised("m", { entropy: "not held" }),
    timed("cost/m/time/size-8", "Gas"),
    timed("cost/m+log/time/size-8", "Gas, log"),
  ];
  expect(said([curve("m", [1], [1e-4]), curve("m", [2], [1e-4], variant)], rows)).toContain(
    "Entropy decay takes 2 times as long for an error of 1e-3 (m (log), against m).",
  );
});

it("says what a correction or a stepper does to its method, at the same size", () => {
  const more = (label) => ({ topic: "structure", label });
  const series = [
    curve("base", [1, 2], [1e-3, 1e-8], more("base")),
    curve("guest-1", [1, 3], [1e-2, 1.5e-8], more("base + guest-1")),
    curve("guest-2", [1, 8], [1e-2, 1e-4], more("base + guest-2")),
    curve("guest-3", [1], [1e-2], more("base + guest-3")),
    curve("guest-4", [1, 1.2], [1e-2, 1e-10], more("base + guest-4")),
  ];
  expect(said(series, [], "B")).toEqual([
    "base alone has an error of 1e-8 (2 s at N = 16).",
    "With guest-4 the error falls to 1e-10, and the run takes no longer.",
    "With guest-1 the error stays at 1.5e-8, and the run takes 1.5 times as long.",
    "With guest-2 the error rises to 1e-4, and the run takes 4 times as long.",
  ]);
});

it("says that a method keeps only what passed its checks", () => {
  const levels = {
    mass: "round-off",
    momentum: "spectral",
    energy: "spectral",
    positivity: "not held",
    entropy: "not held",
  };
  const rows = [
    ...promised("m", levels, "2D"),
    ...promised("m", levels, "3D"),
    ...promised("m", { mass: "round-off!fail", energy: "order 2!inconclusive", momentum: "round-off!skip" }, "Grains"),
    ...promised("m", { accuracy: "spectral" }, "Soft"),
  ];
  expect(describeKept(rows)).toEqual([
    {
      settings: ["2D", "3D"],
      text: "It keeps mass to round-off. It keeps momentum and energy to spectral accuracy. It does not promise positivity or the decay of entropy.",
    },
    { settings: ["Grains"], text: "It breaks its promise of mass. It promises energy, which this run did not show." },
  ]);
});
