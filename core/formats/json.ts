import type { Warning } from "./types.generated.ts";

/** A document as JSON text. A number that is not finite becomes null, and the document gets a warning. */
export function toJson(document: { readonly warnings?: readonly Warning[] }): string {
  const places = nonFinitePlaces(document, "");
  const message = `${places.length} number(s) are not finite and are written as null; the first is ${places[0]}.`;
  const warnings = [...(document.warnings ?? []), ...(places.length > 0 ? [{ code: "not-finite", message }] : [])];
  return `${JSON.stringify({ ...document, warnings }, null, 1)}\n`;
}

function nonFinitePlaces(value: unknown, place: string): string[] {
  if (typeof value === "object" && value !== null) {
    return Object.entries(value).flatMap(([key, item]) =>
      nonFinitePlaces(item, place === "" ? key : `${place}.${key}`),
    );
  }
  return typeof value === "number" && !Number.isFinite(value) ? [place] : [];
}
