/** How each curve is drawn, so that a method has one colour and one marker in every figure of a report. */
import type { Series } from "../core/formats/types.generated.ts";
import type { Figure } from "./digest.ts";

/** Okabe and Ito's colours, which colour-blind readers can tell apart. Markers and dashes repeat the distinction. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];

/** Paths about the origin, of radius 1. The last five are hollow. */
const MARKERS = [
  "M1,0A1,1,0,0,1,-1,0A1,1,0,0,1,1,0Z",
  "M-.9,-.9H.9V.9H-.9Z",
  "M0,-1.2L1.1,.8H-1.1Z",
  "M0,-1.2L1.2,0L0,1.2L-1.2,0Z",
  "M-.4,-1.1H.4V-.4H1.1V.4H.4V1.1H-.4V.4H-1.1V-.4H-.4Z",
  "M0,1.2L1.1,-.8H-1.1Z",
  "M0,-1.4L.4,-.5L1.3,-.4L.6,.2L.8,1.1L0,.6L-.8,1.1L-.6,.2L-1.3,-.4L-.4,-.5Z",
  "M1.2,0L-.8,1.1V-1.1Z",
  "M-1,-1H1L-1,1H1Z",
  "M-1.2,0L.8,1.1V-1.1Z",
  "M-1,-1V1L1,-1V1Z",
  "M1.1,0A1.1,1.1,0,0,1,-1.1,0A1.1,1.1,0,0,1,1.1,0ZM.7,0A.7,.7,0,0,0,-.7,0A.7,.7,0,0,0,.7,0Z",
  "M-1,-1H1V1H-1ZM-.6,-.6V.6H.6V-.6Z",
  "M0,-1.4L1.3,1H-1.3ZM0,-.6L-.6,.6H.6Z",
  "M0,-1.4L1.4,0L0,1.4L-1.4,0ZM0,-.8L-.8,0L0,.8L.8,0Z",
  "M0,1.4L-1.3,-1H1.3ZM0,.6L.6,-.6H-.6Z",
];

const DASHES = [
  [1, 0],
  [6, 3],
  [2, 2],
  [8, 2, 2, 2],
  [1, 4],
];

/** The two counts have no common factor, so this many styles differ in colour or in marker. */
const STYLES = COLOURS.length * MARKERS.length;

export interface Look {
  readonly colour: string;
  readonly marker: string;
  readonly dash: readonly number[];
}

/** For the curves of one plot. Those that share a style differ in their dashes. */
export function looksOf(styles: readonly number[]): Look[] {
  return styles.map((style, i) => {
    const repeats = styles.slice(0, i).filter((other) => other === style).length;
    return {
      colour: COLOURS[style % COLOURS.length],
      marker: MARKERS[style % MARKERS.length],
      dash: DASHES[((style % 3) + repeats) % DASHES.length],
    };
  });
}

/**
 * The style of each curve of each figure. A method's is its place in `methods`, so it is also the same in two reports
 * of the same methods. A variant is a scheme of its own, and has a style of its own.
 */
export function stylesOf(figures: readonly Figure[], methods: readonly string[]): number[][] {
  const names = figures.map(({ curves }) => curves.map((curve) => schemeOf(curve, methods)));
  const schemes = [...new Set([...methods, ...names.flat().filter((name) => name !== undefined)])];
  const styles = new Map<string | undefined, number>();
  for (const [place, scheme] of schemes.entries()) {
    const neighbours = names.filter((own) => own.includes(scheme)).flat();
    styles.set(
      scheme,
      freeStyle(
        place,
        neighbours.flatMap((name) => styles.get(name) ?? []),
      ),
    );
  }
  return names.map((own) => {
    const taken = own.flatMap((name) => styles.get(name) ?? []);
    const spare = (wanted: number): number => {
      const style = freeStyle(wanted, taken, COLOURS.length);
      taken.push(style);
      return style;
    };
    return own.map((name, i) => styles.get(name) ?? spare(i));
  });
}

/** The first from `wanted` on that differs from all that are taken: modulo `period` if it can, and otherwise at all. */
function freeStyle(wanted: number, taken: readonly number[], period = STYLES): number {
  const candidates = Array.from({ length: STYLES }, (_, i) => (wanted + i) % STYLES);
  const free = (modulus: number): number | undefined =>
    candidates.find((style) => taken.every((other) => (style - other) % modulus !== 0));
  return free(period) ?? free(STYLES) ?? candidates[0];
}

/**
 * The method that a label names, with its variant: "dsmc" for "density, dsmc" and for "dsmc on a shock", and
 * "sav-1st" for "spectral-carleman + sav-1st". A curve such as "exact" or "N = 32" has none.
 */
function schemeOf({ label, subject }: Series, methods: readonly string[]): string | undefined {
  const isMethod = (name: string): boolean => name === subject || methods.includes(name);
  return isMethod(label)
    ? label
    : label.split(/, | \+ | on /).findLast((part) => isMethod(part.replace(/ \(.*\)$/, "")));
}
