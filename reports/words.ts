/** Such as "a, b and c". */
export function inWords(items: readonly string[], conjunction = "and"): string {
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}` : items.join("");
}

export function capitalised(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}
