export const PAGE_STYLE = `
:root { color-scheme: light; --rule: #d9dde2; --quiet: #566270; --pass: #00694f; --bad: #b3360a; --note: #805b00; }
body { font: 15px/1.5 system-ui, sans-serif; color: #1a2028; background: #fff; max-width: 76rem; margin: 0 auto; padding: 1.5rem 1rem 4rem; }
h1 { overflow-wrap: anywhere; font-size: 1.8rem; line-height: 1.2; margin: 0.2rem 0; }
h2 { font-size: 1.3rem; margin: 2.5rem 0 0.4rem; padding-bottom: 0.2rem; border-bottom: 2px solid var(--rule); }
h3 { font-size: 1.05rem; margin: 1.5rem 0 0.4rem; break-after: avoid; }
h4 { font-size: 0.95rem; margin: 1rem 0 0.2rem; }
[hidden], .scroll[hidden] + .table-notes { display: none !important; }
[id] { scroll-margin-top: 3.5rem; }
p { margin: 0.4rem 0; }
section > p, .part > p { max-width: 52rem; color: var(--quiet); }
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
thead th.number { white-space: normal; }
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
.beside .scroll { max-height: 40rem; overflow-y: auto; }
.beside thead th { position: sticky; top: 0; background: #fff; }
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
.equation { font: 1.1rem/2 Georgia, "Times New Roman", serif; margin: 0.6rem 0 0.6rem 1rem; overflow-x: auto; }
math { font-family: "Latin Modern Math", "Cambria Math", "STIX Two Math", "Noto Sans Math", math; math-style: normal; display: inline-flex; flex-wrap: wrap; align-items: baseline; }
.tml-prime { font-feature-settings: "ssty"; }
math > mrow { padding: 0.4ex 0; }
.findings { max-width: 60rem; }
.findings ul, .kept { margin: 0.4rem 0; padding-left: 1.2rem; }
.findings li { margin-bottom: 0.4rem; }
.options td:first-child, .states td:last-child { font-family: monospace; }
.states td:last-child { overflow-wrap: anywhere; min-width: 14rem; }
.tools { display: flex; position: sticky; left: 0; gap: 0.4rem; align-items: baseline; margin: 0.3rem 0; font-size: 0.75rem; color: var(--quiet); }
.tools button, dialog > button { font: inherit; padding: 0.15rem 0.55rem; border: 1px solid var(--rule); border-radius: 4px; color: #005a8e; background: #fff; cursor: pointer; }
.tools + table { margin-top: 0; }
dialog { box-sizing: border-box; width: 100vw; max-width: calc(100vw - 1rem); max-height: calc(100vh - 1rem); padding: 0.5rem; border: 1px solid var(--quiet); border-radius: 6px; }
dialog::backdrop { background: #1a202899; }
dialog > button { position: sticky; left: 0; display: block; margin-left: auto; }
dialog > div { display: flex; flex-wrap: wrap; justify-content: center; align-items: center; gap: 1rem; }
dialog .axes { flex: 1 1 44rem; overflow-x: auto; }
dialog .axes svg { display: block; width: 100%; min-width: 44rem; height: auto; max-height: max(30rem, 100vh - 5rem); }
dialog .key svg { max-width: 100%; height: auto; }
.tip { position: fixed; z-index: 2; max-width: min(22rem, 90vw); padding: 0.3rem 0.6rem; border: 1px solid var(--quiet); border-radius: 4px; background: #fffffff0; font-size: 0.8rem; white-space: pre-line; pointer-events: none; }
.tip::first-line { font-weight: bold; }
.matrix tr > :first-child { position: sticky; left: 0; background: #fff; }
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
@media screen and (max-width: 40rem) {
  h1 { font-size: 1.3rem; }
  header { padding: 0.7rem; }
  form { position: static; }
  .counts { display: block; }
  .counts dd { margin: 0 0 0.3rem 1rem; }
  /* Each change is a block, so that what happened is on the screen. */
  header thead { display: none; }
  header tr { display: block; padding: 0.3rem 0; border-bottom: 1px solid var(--rule); }
  header td { display: inline-block; padding: 0 0.8rem 0 0; border: 0; }
  header td:first-child, header td:last-child:not(:empty) { display: block; min-width: 0; }
  header td:empty { display: none; }
  header .number:nth-child(2)::before { content: "baseline "; color: var(--quiet); }
  header .number:nth-child(3)::before { content: "now "; color: var(--quiet); }
  .problems { padding-left: 1rem; }
  .equation { margin-left: 0; font-size: 1rem; }
  .tools button { padding: 0.4rem 0.7rem; }
  th, td { padding-inline: 0.3rem; }
  .beside td:first-child, figure td:first-child { white-space: normal; min-width: 8rem; }
  /* An option's meaning has the whole width, under its name and its default. */
  .options :is(table, thead, tbody) { display: block; }
  .options tr { display: flex; flex-wrap: wrap; justify-content: space-between; padding: 0.3rem 0; border-bottom: 1px solid var(--rule); }
  .options :is(th, td) { padding-block: 0; border: 0; }
  .options th:nth-child(2) { display: none; }
  .options th:nth-child(3) { flex: 1; text-align: right; }
  .options td:nth-child(2) { order: 1; width: 100%; color: var(--quiet); }
  .matrix tbody th { white-space: normal; min-width: 6rem; }
  /* Each check is a block, so that nothing of it is off the screen. */
  .checks, .checks tbody, .checks td { display: block; min-width: 0; }
  .checks thead, .checks td:empty { display: none; }
  .checks tr { display: flex; flex-wrap: wrap; gap: 0 0.8rem; padding: 0.4rem 0; border-bottom: 1px solid var(--rule); }
  .checks td { padding: 0; border: 0; text-align: left; }
  .checks td:is(:nth-child(1), :nth-child(2), :nth-child(6)) { width: 100%; }
  .checks td:nth-child(2), .checks td:nth-child(3) { font-weight: 600; }
  .checks .rerun { font-weight: normal; }
  .checks td:nth-child(4)::before { content: "held against "; color: var(--quiet); }
}
@page { margin: 12mm; }
@media print {
  html { font-size: 12px; }
  body { font-size: 1rem; padding: 0; }
  nav, form, .tools, .tip, .checks .rerun, figure details:not([open]) { display: none; }
  h2, summary, section > p, .part > p { break-after: avoid; }
  section { content-visibility: visible; }
  p, li, thead, tr { break-inside: avoid; }
  /* Whatever is wider than the paper makes the browser shrink every page, so all text may wrap. */
  .scroll, .beside .scroll, .equation { max-height: none; overflow: visible; }
  .beside, .figures { display: block; }
  table, small, .matrix { font-size: 9px; }
  table :is(th, td) { padding: 0.2rem 0.3rem; }
  .matrix :is(th, td) { padding: 0.2rem 1px; }
  .beside td, figure td, tbody th, .status { white-space: normal; }
  td.number { white-space: nowrap; }
  td { overflow-wrap: break-word; }
  th, th button { overflow-wrap: anywhere; }
  /* Chromium does not repeat a heading on later pages if a button in it has a box. */
  th button { display: contents; }
  .matrix thead th { font-weight: normal; }
  .matrix { width: 100%; table-layout: fixed; }
  .matrix tr > :first-child, .beside thead th { position: static; }
  .matrix th:first-child { width: 7rem; }
  .checks td.number { white-space: normal; }
  .checks, header td:first-child, header td:last-child { min-width: 0; }
  .checks th:nth-child(2) { width: 22%; }
  .checks th:nth-child(4) { width: 7.5rem; }
  .checks th:is(:nth-child(3), :nth-child(5)) { width: 5.8rem; }
}
`;
