/** Labels that tell the rows of one table apart. */
import type { Measurement } from "../core/formats/types.generated.ts";
import { groupBy } from "./digest.ts";

/** The method of a paper's row. A row that tests no method has the paper as its subject. */
export function methodInPaper({ id, suite, subject }: Measurement): string | undefined {
  return suite === "papers" && subject !== id.split("/")[1] ? subject : undefined;
}

/** The title of each row. Where rows share it, their setting and their method, it ends with what differs in their ids. */
export function quantityLabels(rows: readonly Measurement[]): Map<Measurement, string> {
  const titleOf = ({ id, title }: Measurement): string => title ?? id;
  const groups = groupBy(rows, (row) => JSON.stringify([row.setting ?? "", methodInPaper(row), titleOf(row)]));
  return new Map(
    groups.flatMap(([, twins]) => {
      const parts = differences(twins.map(({ id }) => id));
      return twins.map((row, i) => [row, parts[i] === "" ? titleOf(row) : `${titleOf(row)} (${parts[i]})`] as const);
    }),
  );
}

/** Each id without the parts at its start and its end that all share. */
export function differences(ids: readonly string[]): string[] {
  const paths = ids.map((id) => id.split("/"));
  const shortest = Math.min(...paths.map(({ length }) => length));
  const isShared = (place: number): boolean => paths.every((path) => path.at(place) === paths[0].at(place));
  let [start, end] = [0, 0];
  while (start < shortest && isShared(start)) {
    start++;
  }
  while (start + end < shortest && isShared(-1 - end)) {
    end++;
  }
  return paths.map((path) => path.slice(start, path.length - end).join("/"));
}
