export const PAGE_STYLE = `
:root { color-scheme: light; --rule: #d9dde2; --quiet: #566270; --pass: #00694f; --bad: #b3360a; --note: #805b00; }
body { font: 15px/1.5 system-ui, sans-serif; color: #1a2028; background: #fff; max-width: 76rem; margin: 0 auto; padding: 1.5rem 1rem 4rem; }
h1 { font-size: 1.8rem; line-height: 1.2; margin: 0.2rem 0; }
h2 { font-size: 1.3rem; margin: 2.5rem 0 0.4rem; padding-bottom: 0.2rem; border-bottom: 2px solid var(--rule); }
h3 { font-size: 1rem; margin: 1.5rem 0 0.4rem; }
p { margin: 0.4rem 0; }
section > p { max-width: 52rem; color: var(--quiet); }
a { color: #005a8e; }
code { font-size: 0.85em; overflow-wrap: anywhere; }
small, .quiet { color: var(--quiet); }
header { padding: 1rem 1.25rem; border-left: 8px solid var(--bad); background: #fdf1ec; }
header.pass { border-color: var(--pass); background: #edf7f3; color: inherit; }
nav { display: flex; flex-wrap: wrap; gap: 0.3rem 1.5rem; margin-top: 0.8rem; }
.scroll { overflow-x: auto; }
table { border-collapse: collapse; font-size: 0.85rem; font-variant-numeric: tabular-nums; margin: 0.6rem 0; }
th, td { padding: 0.3rem 0.6rem; text-align: left; vertical-align: top; border-bottom: 1px solid var(--rule); }
thead th { border-bottom: 1.5px solid #1a2028; vertical-align: bottom; }
tbody th, .status, .number { white-space: nowrap; }
.number { text-align: right; }
.matrix small { display: block; white-space: nowrap; }
.matrix { font-size: 0.8rem; }
.matrix th, .matrix td { padding-inline: 0.4rem; }
.status.pass { color: var(--pass); }
.status.fail, .status.crash { color: var(--bad); font-weight: bold; }
.status.differs { color: var(--note); }
.status.skip, .status.not-run { color: var(--quiet); }
.figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 30rem), 1fr)); gap: 1.5rem; margin-top: 1rem; }
figure { margin: 0; min-width: 0; break-inside: avoid; }
figure svg { max-width: 100%; height: auto; }
summary { cursor: pointer; color: #005a8e; }
.problems li { margin-bottom: 0.8rem; overflow-wrap: anywhere; }
@media print { nav, details:not([open]) { display: none; } body { font-size: 11px; } .scroll { overflow: visible; } }
`;
