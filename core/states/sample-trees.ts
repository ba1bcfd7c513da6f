/** These label a figure, and are none themselves. */
const LABELS = ["time", "position", "share", "mass"];

/** `combine` of the numbers that stand at one place in each of the trees, such as samples. Labels are the first's. */
export function across<Tree>(trees: readonly Tree[], combine: (values: number[]) => number, key = ""): Tree {
  const [first] = trees;
  if (LABELS.includes(key) || (typeof first !== "number" && typeof first !== "object")) {
    return first;
  }
  if (typeof first === "number") {
    return combine(trees.map(Number)) as Tree;
  }
  const entries = Object.keys(first as object).map((name) => {
    const branches = trees.map((tree) => tree?.[name as keyof Tree]);
    return [name, across(branches, combine, name)];
  });
  return (Array.isArray(first) ? entries.map(([, branch]) => branch) : Object.fromEntries(entries)) as Tree;
}
