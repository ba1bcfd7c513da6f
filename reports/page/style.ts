export const PAGE_STYLE = `
:root { color-scheme: light; --rule: #d9dde2; --quiet: #566270; --pass: #00694f; --bad: #b3360a; --note: #805b00; }
body { font: 15px/1.5 system-ui, sans-serif; color: #1a2028; background: #fff; max-width: 76rem; margin: 0 auto; padding: 1.5rem 1rem 4rem; }
h1 { overflow-wrap: anywhere; font-size: 1.8rem; line-height: 1.2; margin: 0.2rem 0; }
h2 { font-size: 1.3rem; margin: 2.5rem 0 0.4rem; padding-bottom: 0.2rem; border-bottom: 2px solid var(--rule); }
h3 { font-size: 1.05rem; margin: 1.5rem 0 0.4rem; break-after: avoid; }
h4 { font-size: 0.95rem; margin: 1rem 0 0.2rem; }
[hidden] { display: none !important; }
[id] { scroll-margin-top: 3.5rem; }
p { margin: 0.4rem 0; }
section > p { max-width: 52rem; color: var(--quiet); }
a { color: #005a8e; }
code { font-size: 0.85em; overflow-wrap: anywhere; }
small, .quiet { color: var(--quiet); }
header { padding: 1rem 1.25rem; border-left: 8px solid var(--bad); background: #fdf1ec; }
header.pass { border-color: var(--pass); background: #edf7f3; color: inherit; }
nav { display: flex; flex-wrap: wrap; gap: 0.3rem 1.5rem; margin-top: 0.8rem; }
form { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; align-items: baseline; gap: 0.3rem 0.6rem; padding: 0.5rem 0; margin-top: 0.5rem; background: #fff; }
input, select { font: inherit; padding: 0.25rem 0.5rem; border: 1px solid var(--quiet); border-radius: 4px; background: #fff; }
input { flex: 1 1 10rem; max-width: 24rem; min-width: 0; }
output { font-size: 0.85rem; }
th button { all: unset; cursor: pointer; }
th button:focus-visible { outline: 2px solid #005a8e; }
[aria-sort="ascending"] button::after { content: " ▲"; }
[aria-sort="descending"] button::after { content: " ▼"; }
.scroll { overflow-x: auto; max-width: 100%; }
header td:last-child { min-width: 22rem; }
header td:first-child { overflow-wrap: anywhere; min-width: 12rem; }
table { border-collapse: collapse; font-size: 0.85rem; font-variant-numeric: tabular-nums; margin: 0.6rem 0; }
th, td { padding: 0.3rem 0.6rem; text-align: left; vertical-align: top; border-bottom: 1px solid var(--rule); }
thead th { border-bottom: 1.5px solid #1a2028; vertical-align: bottom; }
tbody th, .status, .number { white-space: nowrap; }
.number { text-align: right; }
.matrix small { display: block; font-weight: normal; }
.matrix th small { white-space: normal; }
.matrix .long .status { white-space: normal; }
.matrix { font-size: 0.8rem; }
.matrix th, .matrix td { padding-inline: 0.4rem; }
.status.pass { color: var(--pass); }
.status.fail, .status.crash { color: var(--bad); font-weight: bold; }
.status.differs, .status.inconclusive, .caveat { color: var(--note); }
.statement { font-weight: 600; }
.status.skip, .status.not-run, .status.snapshot, .status.timed { color: var(--quiet); }
.figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 30rem), 1fr)); gap: 1.5rem; margin-top: 1rem; }
.beside { display: flex; flex-wrap: wrap; align-items: flex-start; gap: 0.5rem 2rem; margin: 0.8rem 0 1.2rem; }
.beside td, figure td { white-space: nowrap; }
section { content-visibility: auto; contain-intrinsic-size: auto 60rem; }
.group { border-bottom: 1px solid var(--rule); padding: 0.3rem 0; }
.group .title { display: block; margin-left: 1.1rem; color: #1a2028; }
.group[open] { padding-bottom: 1.5rem; }
.checks { width: 100%; min-width: 66rem; table-layout: fixed; }
.checks th:nth-child(2) { width: 26%; }
.checks th:nth-child(6) { width: 21%; }
.checks th:nth-child(3) { width: 5.6rem; }
.checks th:nth-child(5) { width: 6.4rem; }
.checks th:nth-child(4) { width: 9.4rem; }
.checks td { white-space: normal; overflow-wrap: anywhere; }
.rerun { display: block; font-size: 0.68rem; line-height: 1.3; color: var(--quiet); user-select: all; }
.equation { font: italic 1.1rem/1.5 Georgia, "Times New Roman", serif; margin: 0.6rem 0 0.6rem 1rem; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: 0.1rem 1rem; margin: 0; font-size: 0.85rem; }
dt { font-family: monospace; }
dd { margin: 0; }
.counts { margin: 0.6rem 0; font-size: 0.9rem; }
.counts dt { font-family: inherit; }
.counts dd { color: var(--quiet); }
figcaption { font-size: 0.85rem; max-width: 30rem; }
figure { margin: 0; min-width: 0; break-inside: avoid; }
figure svg { max-width: 100%; height: auto; }
summary { cursor: pointer; color: #005a8e; }
.problems .rerun { font-size: 0.8rem; }
.problems li { margin-bottom: 0.8rem; overflow-wrap: anywhere; }
@media (max-width: 40rem) { h1 { font-size: 1.4rem; } header { padding: 0.7rem; } form { position: static; } }
@page { margin: 12mm; }
@media print {
  html { font-size: 12px; }
  body { font-size: 1rem; padding: 0; }
  nav, form, .checks .rerun, figure details:not([open]) { display: none; }
  h2, summary, section > p { break-after: avoid; }
  section { content-visibility: visible; }
  thead, tr { break-inside: avoid; }
  /* Whatever is wider than the paper makes the browser shrink every page, so all text may wrap. */
  .scroll { overflow: visible; }
  .beside, .figures { display: block; }
  table, small, .matrix { font-size: 9px; }
  table :is(th, td) { padding: 0.2rem 0.3rem; }
  .matrix :is(th, td) { padding: 0.2rem 1px; }
  .beside td, figure td, tbody th, .status { white-space: normal; }
  td.number { white-space: nowrap; }
  td { overflow-wrap: break-word; }
  th, th button { overflow-wrap: anywhere; }
  thead th.number { white-space: normal; }
  .matrix thead th { font-weight: normal; }
  .matrix { width: 100%; table-layout: fixed; }
  .matrix th:first-child { width: 7rem; }
  .checks td.number { white-space: normal; }
  .checks, header td:first-child, header td:last-child { min-width: 0; }
  .checks th:nth-child(2) { width: 22%; }
  .checks th:nth-child(4) { width: 7.5rem; }
  .checks th:is(:nth-child(3), :nth-child(5)) { width: 5.8rem; }
}
`;
