/** The curves of an experiment. Those with the same `figure` are drawn together, even from different experiments. */
import type { Column } from "../../../core/formats/types.generated.ts";
import type { Curve } from "../experiment.ts";
import type { Reading, Solved } from "./outcomes.ts";

type Values = ArrayLike<number | null>;

/** An axis: its label, which has a linear scale, or a label and a scale. */
export type Axis = string | Omit<Column, "values">;

/** A logarithmic axis. */
export function log(label: string): Axis {
  return { label };
}

function column(axis: Axis, values: Values): Column {
  return { ...(typeof axis === "string" ? { label: axis, scale: "linear" } : axis), values: Array.from(values) };
}

export interface Figure {
  line(label: string, x: Values, y: Values): Curve;
  /** One line for each label, all over the same x. */
  lines(x: Values, byLabel: Record<string, Values>): Curve[];
  /** Against time. */
  history(label: string, run: Pick<Solved, "times" | "history">, reading: Reading): Curve;
}

export function figure(title: string, across: Axis, up: Axis): Figure {
  const line: Figure["line"] = (label, x, y) => ({
    id: label.toLowerCase().replace(/[^\w.]+/g, "-"),
    figure: title,
    label,
    x: column(across, x),
    y: column(up, y),
  });
  return {
    line,
    lines: (x, byLabel) => Object.entries(byLabel).map(([label, y]) => line(label, x, y)),
    history: (label, { times, history }, reading) => line(label, times, history(reading)),
  };
}
