/**
 * Checks that a release had, and that kinbench no longer makes. An older baseline still holds their rows, and the gate
 * must not blame the user's solver for their absence. A check that keeps its id raises its `revision` instead.
 */

interface Retirement {
  readonly ids: RegExp;
  /** How the ids of the rows that took its place start. `$1` stands for the first group of `ids`. */
  readonly successor: string;
}

const RETIREMENTS: readonly Retirement[] = [
  // One judge now decides on every ladder of errors, whether they fall like a power or geometrically.
  { ids: /^(convergence\/.+)\/rate$/, successor: "$1/order" },
  // Table 8 of Hu and Ma is held to its digits, which says more than a bound on the magnitude.
  { ids: /^(papers\/hu-ma-inelastic\/tables-7-and-8\/\d+x\d+)-magnitude$/, successor: "$1" },
];

/** Only if its successor is among `present`. Otherwise the row is missing for another reason, such as a lost method. */
export function isRetired(id: string, present: readonly string[]): boolean {
  return RETIREMENTS.some(
    ({ ids, successor }) => ids.test(id) && present.some((other) => other.startsWith(id.replace(ids, successor))),
  );
}
