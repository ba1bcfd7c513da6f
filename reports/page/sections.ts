/** What the page says below its first screen. */
import type { Entry, Measurement, Results } from "../../core/formats/types.generated.ts";
import { AGAIN_FOLDER } from "../commands.ts";
import { familyLookup, groupBy } from "../digest.ts";
import type { DrawnFigure } from "../figures.ts";
import { type Finding, findingsOf } from "../findings.ts";
import { runTable } from "../history.ts";
import { type LedgerLine, ledgerOf, ledgerTable, outcomeTable } from "../ledger.ts";
import { type Markup, markup } from "../markup.ts";
import { byPaper } from "../papers.ts";
import { promiseMatrices } from "../promises.ts";
import { caveatsOf, describeCaveats, MOST_SENTENCES, statementsOf, statementTable } from "../statements.ts";
import { counted, isBad, ownRows, tally } from "../statuses.ts";
import { besideItsTable, figureLink, gallery } from "./figure.ts";
import { counterexamples, describeMethod } from "./method.ts";
import { badge, checkTable, commandBlock, dataTable, matrixTable, methodLink, unbroken } from "./tables.ts";

export interface Section {
  readonly title: string;
  readonly introduction?: string;
  /** A section with no content is left out. */
  readonly content: readonly Markup[];
}

const NOTES = {
  problems: "Each failed check and crashed job, with the command that runs it again.",
  inconclusive:
    "These checks neither passed nor failed: their numbers cannot tell right from wrong, most often because too few grids resolve the data. Each says what would settle it.",
  caveats: "These results failed no check, and yet are far from the true answer.",
  statements:
    "The bound is on the error of Q, over its largest true value, on the test data. Had Q been multiplied by the factor in the last column, a check would have failed.",
  history:
    "For each method, the geometric mean of its errors and of its times, each over its value in the first run that has it. Times compare only on one machine. The rest of the page shows the latest of each measurement.",
  findings:
    "Errors and times are those of the linked plot, at the sizes of this run. In a plot of efficiency, the time is that of one evaluation of Q, without the set-up. Times that differ by less than a factor of two may swap places in another run. Exact conservation means that mass, momentum and energy are all kept to round-off.",
  promises:
    "What each method claims for each model, and below it the worst that was measured: the largest relative defect, the lowest order, or the exponent that is furthest from the promised one. A cell has two claims where a method promises less on some data. Not held means that nothing is promised, and an empty cell that nothing was checked. A dash before a promise means that it could not be tested here, and a question mark that its check was inconclusive. Spectral means an order above 6, or an error at the floor of the study. A series that is too costly to show that order must show an error that falls exponentially.",
  efficiency:
    "Each point is one size, with default options, on one thread. Lower left is better. A point with a ring is more accurate than every faster point. An error of 0.9 or more gets no ring, and neither does a gain of less than 10%. A method with a ring has a star.",
  convergence:
    "Errors against a closed form or a grid-free quadrature, over the largest true value. The floor is the smallest error that a study can measure, and each order is fitted to the last part of its curve above the floor. Where the true Q is cheap to compute, a curve shows the error over all nodes. It may then be larger than in the snapshots of a method, which look at only a few velocities.",
  cost: "Best time of one evaluation, with no other job running. Default quadratures grow with the size, so these exponents are above the promised ones, which hold the quadratures fixed.",
  structure:
    "Every elastic Boltzmann method on the same two runs, with its default box, and each correction and entropy-stable stepper on a spectral method. All make 60 evaluations. Negative mass, drifts and the rise of the entropy are the largest over the run.",
  transport:
    "Viscosity, heat conductivity and the Prandtl number at unit density and temperature, from the decay of small perturbations of a Maxwellian.",
  flows:
    "Steady flows in a slab, with default settings. k is sqrt(pi) / 2 times the mean free path of hard spheres over the gap, and each model has their viscosity. Errors of hard spheres are against the published tables, which are good to about 2e-3; those of a model are against the modes of its linearised equation.",
  papers:
    "Computed numbers beside known ones. Each published table has one outcome, from the numbers of this run alone. A row is reproduced if it matches a published number. It is a pass if it meets an exact or independently computed value, or a bound of ours.",
  shared:
    "The code that all methods share, against exact relations and closed forms. Each value is a relative error, or an order.",
  methods: `Each method with its own checks. A snapshot is a number kept for the gate: it can show that a method has changed, but not that it is right. A click on a command selects it. Run it in the folder where the run was started: it prints the value, and writes to ${AGAIN_FOLDER}.`,
};

/** A longer list is folded, unless it is one of failures. */
const MOST_ITEMS = 6;

export function sectionsOf(runs: readonly Results[], results: Results, figures: readonly DrawnFigure[]): Section[] {
  const { measurements } = results;
  const about = (topic: DrawnFigure["topic"]): DrawnFigure[] => figures.filter((figure) => figure.topic === topic);
  const problems = (rows: readonly Measurement[]): Markup[] => list(rows.map((row) => problemItem(results, row)));
  const inconclusive = ownRows(results).filter(({ status }) => status === "inconclusive");
  const caveats = caveatsOf(results);
  const statements = statementsOf(results);
  const isShared = ({ suite, subject }: Measurement): boolean =>
    suite === "relations" && !results.methods?.some(({ id }) => id === subject);
  const papers = groupBy(about("papers"), ({ curves }) => curves[0].id.split("/")[1]);
  return [
    { title: "What went wrong", introduction: NOTES.problems, content: problems(measurements.filter(isBad)) },
    {
      title: "Inconclusive",
      introduction: NOTES.inconclusive,
      content: foldedIfLong(inconclusive.length, "check", problems(inconclusive)),
    },
    {
      title: "Far from the truth",
      introduction: NOTES.caveats,
      content: foldedIfLong(caveats.length, "method", list(caveats.map(caveatItem))),
    },
    {
      title: "Accuracy shown",
      introduction: NOTES.statements,
      // A few stand in the page's head, as sentences.
      content:
        statements.length > MOST_SENTENCES
          ? foldedIfLong(statements.length, "setting", [dataTable(statementTable(statements))])
          : [],
    },
    {
      title: "History",
      introduction: NOTES.history,
      content: runs.length > 1 ? [dataTable(runTable(runs)), ...gallery(about("history"))] : [],
    },
    ...familySections(results, figures),
    { title: "Transport coefficients", introduction: NOTES.transport, content: about("transport").map(besideItsTable) },
    { title: "Flows", introduction: NOTES.flows, content: gallery(about("flows")) },
    { title: "The price of structure", introduction: NOTES.structure, content: about("structure").map(besideItsTable) },
    {
      title: "Known values",
      introduction: NOTES.papers,
      content: paperSections(results, new Map(papers)),
    },
    {
      title: "Shared code",
      introduction: NOTES.shared,
      content: groupBy(measurements.filter(isShared), ({ subject = "" }) => subject)
        .sort(([a], [b]) => a.localeCompare(b))
        .map(([part, rows]) => folded("shared", { id: part }, rows, [checkTable(results, part, rows)])),
    },
    { title: "Each method", introduction: NOTES.methods, content: methodSections(results) },
  ].filter(({ content }) => content.length > 0);
}

/** A figure goes to the family of its first curve. */
function familySections(results: Results, figures: readonly DrawnFigure[]): Section[] {
  const familyOf = familyLookup(results);
  const families = new Set([...(results.methods ?? []).map(({ id }) => familyOf(id)), familyOf(undefined)]);
  return [...families].map((family) => {
    const own = figures.filter(({ curves }) => familyOf(curves[0].subject) === family);
    const about = (topic: DrawnFigure["topic"]): DrawnFigure[] => own.filter((figure) => figure.topic === topic);
    const matrices = promiseMatrices(results.measurements.filter(({ subject }) => familyOf(subject) === family));
    const races = about("efficiency").filter(({ curves }) => curves.length > 1);
    const alone = about("efficiency").filter((figure) => !races.includes(figure));
    const [largest] = about("convergence").toSorted((a, b) => b.curves.length - a.curves.length);
    const tables = (topic: DrawnFigure["topic"]): Markup[] =>
      about(topic).map((figure) => fold(figure.title, besideItsTable(figure), figure === largest));
    const parts: [string, string, Markup[]][] = [
      ["Promises", NOTES.promises, matrices.map((matrix, i) => matrixTable(family, matrix, i))],
      [
        "Error against time",
        NOTES.efficiency,
        [
          ...gallery(races),
          ...(alone.length > 0
            ? [fold(`${counted(alone.length, "plot")} with only one method`, gallery(alone), races.length === 0)]
            : []),
        ],
      ],
      ["Convergence", NOTES.convergence, tables("convergence")],
      ["Cost", NOTES.cost, tables("cost")],
    ];
    return {
      title: family,
      content: [
        ...findingList(findingsOf(results, figures, family)),
        ...parts.flatMap(([title, note, content]) =>
          content.length > 0 ? markup`<div class="part"><h3>${title}</h3><p>${note}</p>${content}</div>` : [],
        ),
      ],
    };
  });
}

function findingList(findings: readonly Finding[]): Markup[] {
  const item = ({ figure, sentences }: Finding): Markup =>
    markup`<li>${figure && markup`${figureLink(figure)}. `}${unbroken(sentences.join(" "))}</li>`;
  const note = findings.some(({ figure }) => figure) && markup`<p><small>${NOTES.findings}</small></p>`;
  return findings.length > 0 ? [markup`<div class="part findings"><ul>${findings.map(item)}</ul>${note}</div>`] : [];
}

function fold(title: string, content: Markup | readonly Markup[], isOpen = false): Markup {
  return markup`<details class="fold"${isOpen && markup` open`}><summary>${title}</summary>${content}</details>`;
}

function foldedIfLong(count: number, noun: string, content: Markup[]): Markup[] {
  return count > MOST_ITEMS ? [fold(`The list, with ${counted(count, noun)} in all`, content)] : content;
}

function ledger(lines: readonly LedgerLine[]): Markup[] {
  const { table, reasons } = ledgerTable(lines);
  const list =
    reasons.length === 0
      ? []
      : [markup`<ol class="table-notes">${reasons.map((reason) => markup`<li>${reason}</li>`)}</ol>`];
  return lines.length === 0 ? [] : [dataTable(table), ...list];
}

function paperSections(results: Results, figures: ReadonlyMap<string, readonly DrawnFigure[]>): Markup[] {
  const papers = byPaper(results.measurements).map(([id, rows]) => {
    const entry = results.papers?.find((paper) => paper.id === id);
    const lines = ledgerOf(rows, entry);
    const content = [...ledger(lines), ...gallery(figures.get(id) ?? []), checkTable(results, id, rows)];
    return { lines, section: folded("paper", { id, title: entry?.citation }, rows, content) };
  });
  const outcomes = outcomeTable(papers.flatMap(({ lines }) => lines));
  return [...(outcomes.rows.length > 0 ? [dataTable(outcomes)] : []), ...papers.map(({ section }) => section)];
}

function methodSections(results: Results): Markup[] {
  const entries = new Map(results.methods?.map((entry) => [entry.id, entry]));
  const subjects = groupBy(results.measurements, ({ subject }) => subject ?? "other");
  const order = [...entries.keys()];
  return subjects
    .filter(([id, rows]) => entries.has(id) || rows.some(({ suite }) => suite !== "papers" && suite !== "relations"))
    .sort(([a], [b]) => order.indexOf(a) - order.indexOf(b))
    .map(([id, rows]) => {
      const entry = entries.get(id) ?? { id };
      const own = rows.filter(({ suite }) => suite !== "papers");
      const papers = byPaper(rows).map(
        ([paper, known]) => markup`<li><a href="#${anchor("paper", paper)}">${paper}</a>: ${tally(known)}</li>`,
      );
      const content = [
        describeMethod(entry, own),
        papers.length > 0 && markup`<h4>Known values</h4><ul>${papers}</ul>`,
        counterexamples(id, own),
        own.length > 0 && markup`<h4>Checks</h4>${checkTable(results, id, own)}`,
      ];
      return folded("method", entry, rows, content);
    });
}

function anchor(kind: string, name: string): string {
  return `${kind}-${encodeURIComponent(name)}`;
}

function folded(
  kind: string,
  { id, title, citation }: Entry,
  rows: readonly Measurement[],
  content: readonly (Markup | false)[],
): Markup {
  const mark = rows.some(isBad) && badge("fail", "");
  const about = [id, title, citation].join(" ");
  return markup`<details id="${anchor(kind, id)}" class="group" data-about="${about}"><summary>${mark}<strong>${id}</strong> <small>${tally(rows)}</small>${title && markup`<span class="title">${title}</span>`}</summary>${content}</details>\n`;
}

function list(items: readonly Markup[]): Markup[] {
  return items.length > 0 ? [markup`<ul class="problems">${items}</ul>`] : [];
}

function caveatItem([subject, rows]: [string, Measurement[]]): Markup {
  return markup`<li><strong>${methodLink(subject)}</strong>${describeCaveats(rows).map((text) => markup`<div>${text}</div>`)}</li>`;
}

function problemItem(results: Results, measurement: Measurement): Markup {
  const { id, status, reason, subject } = measurement;
  return markup`<li data-method="${subject}">${badge(status, status)} <strong>${id}</strong><br>${reason}${commandBlock(results, measurement)}</li>`;
}
