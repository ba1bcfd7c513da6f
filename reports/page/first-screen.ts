/** What was checked, and what each status means. */
import type { Results } from "../../core/formats/types.generated.ts";
import { type Markup, markup } from "../markup.ts";
import { byPaper } from "../papers.ts";
import { counted, countOf, ownRows, STANDINGS, type Standing, standingOf } from "../statuses.ts";
import { badge, methodLink } from "./tables.ts";

const MEANINGS: Readonly<Record<Standing, string>> = {
  crash: "The job stopped with an error, or took too long.",
  fail: "The value is outside its bound.",
  inconclusive: "The numbers cannot tell right from wrong.",
  differs: "It misses a known value. Its row says what is known of the cause.",
  pass: "The value is within its bound.",
  snapshot: "A number that is kept to notice changes. It does not show accuracy.",
  timed: "A time, which never fails a run.",
  skip: "The property is not promised, or cannot be tested here.",
  "not-run": "The job was left out, most often as too costly for this tier.",
};

/** More methods than this are counted, and not named. */
const MOST_NAMES = 4;

/** Such as "Checked: my-solver, in the suites properties and convergence. Shown beside it, and not counted: dsmc." */
export function scopeOf(results: Results): Markup | false {
  const rows = ownRows(results).filter(({ status }) => status !== "not-run");
  const subjects = new Set(rows.map(({ subject }) => subject));
  const methods = (results.methods ?? []).map(({ id }) => id).filter((id) => subjects.has(id));
  const suites = [...new Set(rows.flatMap(({ suite }) => suite ?? []))];
  const papers = byPaper(rows).length;
  const peers = peersOf(results);
  const checked = [
    ...(methods.length > MOST_NAMES
      ? [`${methods.length} methods, steppers and corrections`]
      : methods.map(methodLink)),
    ...(papers > 0 ? [markup`<a href="#known-values">${counted(papers, "set")} of known values</a>`] : []),
    ...(rows.some(({ suite, subject = "" }) => suite === "relations" && !methods.includes(subject))
      ? [markup`<a href="#shared-code">the shared code</a>`]
      : []),
  ];
  return (
    checked.length > 0 &&
    markup`<p class="scope">Checked: ${listed(checked)}. ${suites.length > 0 && `Suites: ${suites.join(", ")}.`}
${peers.length > 0 && markup`Shown for comparison, and not counted: ${listed(peers.map(methodLink))}.`}</p>`
  );
}

/** Each count is a link that filters the page to its rows. */
export function countsOf(results: Results): Markup {
  const standings = ownRows(results).map(standingOf);
  const lines = STANDINGS.map((standing) => {
    const count = standings.filter((other) => other === standing).length;
    const link = markup`<a href="?status=${standing}">${badge(standing, countOf(standing, count))}</a>`;
    return count > 0 && markup`<dt>${link}</dt><dd>${MEANINGS[standing]}</dd>`;
  });
  return markup`<dl class="counts">${lines}</dl>`;
}

export function peersOf(results: Results): string[] {
  const own = new Set(ownRows(results));
  return [...new Set(results.measurements.flatMap((row) => (own.has(row) ? [] : (row.subject ?? []))))];
}

function listed(items: readonly (Markup | string)[]): Markup[] {
  return items.map((item, i) => markup`${i > 0 && "; "}${item}`);
}
