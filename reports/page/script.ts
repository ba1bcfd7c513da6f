/** Runs in the reader's browser. A filter hides what lacks one of its words, and opens what is left if that is little. */
export const PAGE_SCRIPT = `
const form = document.querySelector("form");
const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const hint = form.count.value;
const MOST_OPENED_ROWS = 300;

function filter() {
  const words = form.words.value.toLowerCase().split(/\\s+/).filter(Boolean);
  const status = form.status.value;
  const isActive = words.length > 0 || status !== "";
  const hasWords = (text) => words.every((word) => text.toLowerCase().includes(word));
  for (const row of all("section tbody tr, .problems li")) {
    const context = row.closest("figure, .beside")?.querySelector("svg")?.parentNode.ariaLabel ?? "";
    const hasStatus = status === "" || row.querySelector(".status." + status) !== null;
    row.hidden = !(hasStatus && hasWords(row.textContent + context + (row.closest(".group")?.id ?? "")));
  }
  for (const block of all("section, section :is(.scroll, figure, details, .beside)")) {
    const owner = block.closest(".beside") ?? block;
    const isNamed = block.matches("figure") && status === "" && hasWords(block.textContent);
    block.hidden = isActive && !isNamed && !owner.querySelector("tbody tr:not([hidden]), .problems li:not([hidden])");
  }
  const shown = all(".checks tbody tr:not([hidden])").length;
  for (const group of all(".group")) {
    group.open = isActive && shown <= MOST_OPENED_ROWS;
  }
  form.count.value = isActive ? shown + " of " + all(".checks tbody tr").length + " checks" : hint;
}

function sort(heading) {
  const sign = heading.ariaSort === "ascending" ? -1 : 1;
  for (const other of heading.parentNode.cells) {
    other.ariaSort = null;
  }
  heading.ariaSort = sign > 0 ? "ascending" : "descending";
  const [body] = heading.closest("table").tBodies;
  const keyOf = ({ cells }) => cells[heading.cellIndex].dataset.value ?? cells[heading.cellIndex].textContent;
  const compare = (a, b) => (a === "") - (b === "") || sign * (Number.isNaN(a - b) ? a.localeCompare(b) : a - b);
  body.append(...[...body.rows].sort((a, b) => compare(keyOf(a), keyOf(b))));
}

function openTarget() {
  const target = document.getElementById(location.hash.slice(1));
  if (target?.matches("details")) {
    target.open = true;
  }
}

let pause;
form.hidden = false;
form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("input", () => {
  clearTimeout(pause);
  pause = setTimeout(filter, 150);
});
document.addEventListener("click", ({ target }) => target.matches("th button") && sort(target.parentNode));
addEventListener("hashchange", openTarget);
openTarget();
`;
