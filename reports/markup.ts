/** HTML and XML from templates. Whatever is put into a template is escaped, unless it is `Markup` already. */

export class Markup {
  constructor(readonly text: string) {}
}

type Part = Markup | string | number | false | undefined | readonly Part[];

export function markup(strings: TemplateStringsArray, ...parts: Part[]): Markup {
  return new Markup(strings.reduce((text, string, i) => text + render(parts[i - 1]) + string));
}

function render(part: Part): string {
  if (part instanceof Markup) {
    return part.text;
  }
  if (Array.isArray(part)) {
    return part.map(render).join("");
  }
  const text = part === false || part === undefined ? "" : String(part);
  return xmlCharacters(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** XML has no way to write most control characters, half of a surrogate pair, or U+FFFE and U+FFFF. */
export function xmlCharacters(text: string): string {
  return text.replace(/[^\t\n\r\P{Cc}]|[\p{Cs}\ufffe\uffff]/gu, "\ufffd");
}
