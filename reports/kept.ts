/** What a method keeps, as its checks have shown it. */
import type { Measurement } from "../core/formats/types.generated.ts";
import { groupBy } from "./digest.ts";
import { type Claim, claimsOf } from "./promises.ts";
import { inWords } from "./words.ts";

/** The promises that are about structure, and not about accuracy or cost. */
const NAMES: Readonly<Record<string, string>> = {
  mass: "mass",
  momentum: "momentum",
  energy: "energy",
  positivity: "positivity",
  entropy: "the decay of entropy",
  steadyState: "the steady state",
  pauliBound: "Pauli's bound",
};

/** The claims of each property that was checked in these rows, which are of one method in one setting. */
export function keptIn(rows: readonly Measurement[]): Map<string, Claim[]> {
  const checks = rows.filter(
    ({ promise, status }) =>
      Object.hasOwn(NAMES, promise?.property ?? "") && (status !== "skip" || promise?.level === "not held"),
  );
  return new Map(groupBy(checks, ({ promise }) => promise?.property ?? "").map(([name, own]) => [name, claimsOf(own)]));
}

/** A few sentences for each group of settings in which a method does the same. */
export function describeKept(rows: readonly Measurement[]): { settings: string[]; text: string }[] {
  const texts = groupBy(rows, ({ setting }) => setting ?? "").map(([setting, own]) => {
    const verdicts = [...keptIn(own)].map(([property, claims]) => ({ name: NAMES[property], form: formOf(claims) }));
    const sentences = groupBy(verdicts, ({ form }) => form).map(([form, same]) =>
      form.replace(
        "…",
        inWords(
          same.map(({ name }) => name),
          form.includes(" not promise ") ? "or" : "and",
        ),
      ),
    );
    return { setting, text: sentences.join(" ") };
  });
  return groupBy(texts, ({ text }) => text)
    .filter(([text]) => text !== "")
    .map(([text, same]) => ({ text, settings: same.map(({ setting }) => setting).filter(Boolean) }));
}

/** A sentence, with a gap for the properties of which it is true. */
function formOf(claims: readonly Claim[]): string {
  const promised = claims.filter(({ level }) => level !== "not held");
  const standings = promised.map(({ standing }) => standing);
  if (promised.length === 0) {
    return "It does not promise ….";
  }
  if (standings.includes("fail") || standings.includes("crash")) {
    return "It breaks its promise of ….";
  }
  if (standings.some((standing) => standing !== "pass")) {
    return "It promises …, which this run did not show.";
  }
  const levels = promised.map(({ level }) => (level === "spectral" ? "spectral accuracy" : level));
  return `It keeps … to ${levels.join(" or ")}${promised.length < claims.length ? ", on some data" : ""}.`;
}
