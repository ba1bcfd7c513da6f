/** What a run has found of a family, in sentences: which method is cheapest, and what structure costs. */
import { formatNumber, formatSeconds, roundedUp } from "../core/formats/numbers.ts";
import type { Measurement, Results, Series } from "../core/formats/types.generated.ts";
import { type BestPoint, pointsOf } from "./best.ts";
import { type Figure, familyLookup, groupBy } from "./digest.ts";
import { keptIn } from "./kept.ts";
import { counted, isBad, ownRows, tally } from "./statuses.ts";
import { capitalised, inWords } from "./words.ts";

export interface Finding {
  /** The title of the figure that shows it. */
  readonly figure?: string;
  readonly sentences: readonly string[];
}

const TARGETS = [1e-3, 1e-6, 1e-10];

/** Each with the properties that a method must keep to round-off. */
const STRUCTURES: Readonly<Record<string, readonly string[]>> = {
  "exact conservation": ["mass", "momentum", "energy"],
  positivity: ["positivity"],
  "entropy decay": ["entropy"],
};

/** Errors within this factor count as the same. */
const SAME_ERROR = 2;

export function findingsOf(results: Results, figures: readonly Figure[], family: string): Finding[] {
  const familyOf = familyLookup(results);
  const isOwn = ({ subject }: { subject?: string }): boolean => familyOf(subject) === family;
  const timed = figures.filter(({ curves }) => pointsOf(curves).length > 0);
  const hosted = (topic: Figure["topic"]): Figure[] => timed.filter((f) => f.topic === topic && isOwn(f.curves[0]));
  // In a figure of another family, only this one's methods are ranked.
  const visited: Figure[] = timed
    .filter(({ topic, curves }) => topic === "efficiency" && !isOwn(curves[0]))
    .map((figure) => ({ ...figure, curves: figure.curves.filter(isOwn) }))
    .filter(({ curves }) => pointsOf(curves).length > 0);
  const all = [...hosted("efficiency"), ...visited];
  const races = all.filter(({ curves }) => curves.length > 1);
  const ranked = races.length > 0 ? races : all;
  const [largest] = races.toSorted(
    (a, b) => Number(visited.includes(a)) - Number(visited.includes(b)) || b.curves.length - a.curves.length,
  );
  const priced = hosted("structure").find(({ curves }) => curves.length > 1) ?? largest;
  const sentencesOn = (figure: Figure): string[] => [
    ...(ranked.includes(figure)
      ? describeCheapest(figure.curves, visited.includes(figure) ? " of this family" : "")
      : []),
    ...(ranked.includes(figure) ? describeBesidePeers(results, figure.curves) : []),
    ...(figure === priced ? describePrices(results, figure.curves) : []),
    ...(figure.topic === "structure" ? describeAdditions(figure.curves, isOwn) : []),
  ];
  return [
    { sentences: describePromises(ownRows(results).filter(isOwn)) },
    ...[...ranked, ...timed.filter(({ topic }) => topic === "structure")].map((figure) => ({
      figure: figure.title,
      sentences: sentencesOn(figure),
    })),
  ].filter(({ sentences }) => sentences.length > 0);
}

function describePromises(rows: readonly Measurement[]): string[] {
  const checks = rows.filter(({ promise, status }) => promise && status !== "skip" && status !== "not-run");
  const namesOf = (some: readonly Measurement[]): string[] => [
    ...new Set(some.flatMap(({ subject }) => subject ?? [])),
  ];
  const [methods, broken] = [namesOf(checks), namesOf(checks.filter(isBad))];
  const who = methods.length === 1 ? methods[0] : counted(methods.length, "method");
  return methods.length === 0
    ? []
    : [
        `The promises of ${who} had ${counted(checks.length, "check")}: ${tally(checks)}.`,
        ...(broken.length > 0 ? [`A promise was broken by ${inWords(broken)}.`] : []),
      ];
}

/** The points are in order of time. */
function cheapestFor(points: readonly BestPoint[], target: number): BestPoint | undefined {
  return points.find(({ error }) => error <= target);
}

function mostAccurate(points: readonly BestPoint[]): BestPoint {
  return points.reduce((best, point) => (point.error < best.error ? point : best));
}

function sizeOf({ curve, index }: BestPoint): number | undefined {
  return curve.extra?.find(({ label }) => label === "Size N")?.values[index] ?? undefined;
}

/** Rounded up, so that the method has reached it. */
function errorOf({ error }: BestPoint): string {
  return formatNumber(roundedUp(error));
}

function costOf(point: BestPoint): string {
  const size = sizeOf(point);
  return `${formatSeconds(point.seconds)}${size === undefined ? "" : ` at N = ${size}`}`;
}

/** `among` follows the word "method". */
function describeCheapest(curves: readonly Series[], among: string): string[] {
  const points = pointsOf(curves);
  const winners = TARGETS.flatMap((target) => {
    const point = cheapestFor(points, target);
    return point === undefined ? [] : { label: point.curve.label, text: `${formatNumber(target)} (${costOf(point)})` };
  });
  const reached = groupBy(winners, ({ label }) => label).map(([label, won]) => {
    const errors = inWords(won.map(({ text }) => text));
    return curves.length > 1
      ? `${label} is the cheapest method${among} for an error of ${errors}.`
      : `${label}, the only method${among} that was timed, reaches an error of ${errors}.`;
  });
  const [missed, best] = [TARGETS.at(winners.length), mostAccurate(points)];
  const limit = `No method${among} reached ${formatNumber(missed)}: the least error is ${errorOf(best)}, of ${best.curve.label}.`;
  return missed === undefined ? reached : [...reached, limit];
}

/** Where a solver is shown beside peers and is not the cheapest, how far behind it is. */
function describeBesidePeers({ selection }: Results, curves: readonly Series[]): string[] {
  const { methods = [], peers = [] } = selection ?? {};
  const own = curves.filter(({ subject = "" }) => peers.length > 0 && methods.includes(subject));
  return own.flatMap((curve) => {
    const points = pointsOf([curve]);
    const target = TARGETS.findLast((each) => cheapestFor(points, each)) ?? 0;
    const [point, cheapest] = [cheapestFor(points, target), cheapestFor(pointsOf(curves), target)];
    if (point === undefined || cheapest === undefined) {
      return points.length > 0 ? `The least error of ${curve.label} is ${errorOf(mostAccurate(points))}.` : [];
    }
    const ratio = formatNumber(point.seconds / cheapest.seconds, 2);
    return cheapest.curve === curve
      ? []
      : `${curve.label} reaches ${formatNumber(target)} in ${costOf(point)}, which is ${ratio} times as long as the cheapest.`;
  });
}

/** By the checks of its promises on the curve's model, or else on its first one. */
function keepsExactly({ measurements }: Results, curve: Series, properties: readonly string[]): boolean {
  const rows = measurements.filter(({ subject }) => subject === curve.subject);
  const job = curve.id.replace(/[^/]*$/, "");
  const setting = `${rows.find(({ id }) => id.startsWith(job))?.setting},`;
  const checked = groupBy(rows, (row) => `${row.setting},`).filter(([, own]) => keptIn(own).size > 0);
  // The setting of a variant, or of a run, starts with that of its model.
  const [, own = []] =
    checked.toSorted(([a], [b]) => b.length - a.length).find(([model]) => setting.startsWith(model)) ??
    checked[0] ??
    [];
  const kept = keptIn(own);
  // Isotropic data have no momentum to check.
  const wanted = properties.filter((property) => property !== "momentum" || kept.has(property));
  return wanted.every((property) =>
    kept.get(property)?.every(({ level, standing }) => level === "round-off" && standing === "pass"),
  );
}

function describePrices(results: Results, curves: readonly Series[]): string[] {
  const points = pointsOf(curves);
  const structures = Object.entries(STRUCTURES).map(([name, properties]) => ({
    name,
    kept: pointsOf(curves.filter((curve) => keepsExactly(results, curve, properties))),
  }));
  const names = (count: number): string[] =>
    structures.filter(({ kept }) => kept.length === count).map(({ name }) => name);
  const [ofAll, ofNone] = [names(points.length), names(0)];
  return [
    ...(ofAll.length > 0 ? [`All of these methods have ${inWords(ofAll)}.`] : []),
    ...structures
      .filter(({ kept }) => kept.length > 0 && kept.length < points.length)
      .map(({ name, kept }) => `${capitalised(name)} ${describePrice(kept, points)}`),
    ...(ofNone.length > 0 ? [`None of these methods was shown to have ${inWords(ofNone, "or")}.`] : []),
  ];
}

/** In time, at the smallest target that a method with the structure reaches; or else in accuracy. */
function describePrice(kept: readonly BestPoint[], all: readonly BestPoint[]): string {
  const target = TARGETS.findLast((each) => cheapestFor(kept, each)) ?? 0;
  const [keeper, cheapest] = [cheapestFor(kept, target), cheapestFor(all, target)];
  if (keeper === undefined || cheapest === undefined) {
    const [best, bestOfAll] = [mostAccurate(kept), mostAccurate(all)];
    return best.curve === bestOfAll.curve
      ? `costs no accuracy: the most accurate method, ${best.curve.label}, has it.`
      : `costs accuracy: the least error with it is ${errorOf(best)} (${best.curve.label}), against ${errorOf(bestOfAll)} (${bestOfAll.curve.label}).`;
  }
  const next = TARGETS.find((each) => each < target && cheapestFor(all, each));
  const limit = next === undefined ? "" : ` Only methods without it reached ${formatNumber(next)}.`;
  return keeper.curve === cheapest.curve
    ? `costs no time for an error of ${formatNumber(target)}: the cheapest method, ${keeper.curve.label}, has it.${limit}`
    : `takes ${formatNumber(keeper.seconds / cheapest.seconds, 2)} times as long for an error of ${formatNumber(target)} (${keeper.curve.label}, against ${cheapest.curve.label}).${limit}`;
}

/** What corrections and steppers, labelled "method + addition", do to that method at its largest size. */
function describeAdditions(curves: readonly Series[], isOwn: (curve: Series) => boolean): string[] {
  return curves.flatMap((base) => {
    const alone = pointsOf([base]).find(({ index }) => index === base.x.values.length - 1);
    const added = curves.filter((curve) => isOwn(curve) && curve.label.startsWith(`${base.label} + `));
    const points = pointsOf(added).filter((point) => alone && sizeOf(point) === sizeOf(alone));
    if (alone === undefined || points.length === 0) {
      return [];
    }
    const effectOf = ({ error }: BestPoint): string =>
      error > SAME_ERROR * alone.error ? "rises to" : SAME_ERROR * error < alone.error ? "falls to" : "stays at";
    const effects = groupBy(points, effectOf).map(([effect, same]) => {
      const names = added
        .filter((curve) => same.some((point) => point.curve === curve))
        .map(({ subject = "" }) => subject);
      const errors = spanOf(same.map(({ error }) => roundedUp(error)));
      const time = describeSlowing(same.map(({ seconds }) => seconds / alone.seconds));
      return `With ${inWords(names, "or")} the error ${effect} ${errors}, and the run takes ${time}.`;
    });
    return [`${base.label} alone has an error of ${errorOf(alone)} (${costOf(alone)}).`, ...effects];
  });
}

/** An addition only adds work, so a ratio of times below 1 is the noise of the clock. */
function describeSlowing(ratios: readonly number[]): string {
  const [least, most] = [Math.min(...ratios), Math.max(...ratios)];
  return most <= 1 ? "no longer" : `${least < 1 ? `up to ${spanOf([most])}` : spanOf(ratios)} times as long`;
}

/** Such as "1.9" or "between 1.9 and 2.1". */
function spanOf(values: readonly number[]): string {
  const [least, most] = [Math.min(...values), Math.max(...values)].map((value) => formatNumber(value, 2));
  return least === most ? least : `between ${least} and ${most}`;
}
