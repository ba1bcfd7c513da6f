/**
 * Runs in the reader's browser. A filter hides what lacks one of its words, and opens what is left if that is little.
 * The filter is kept in the address, so Back, a reload and a bookmark all bring it back.
 */
export const PAGE_SCRIPT = `
const form = document.querySelector("form");
const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const hint = form.count.value;
const MOST_OPENED_ROWS = 300;
const FIELDS = ["words", "status"];

// The id, title and citation of a method or a paper.
const aboutOf = (group) => group?.dataset.about ?? "";
const aboutMethod = (id) => aboutOf(document.getElementById("method-" + encodeURIComponent(id)));

// What a row shows, without its command, and what it stands under.
function searchedText(row) {
  const shown = [...row.childNodes].map((cell) => [...cell.childNodes].map(textOf).join(" ") || textOf(cell));
  const figure = row.closest("figure, .beside")?.querySelector("svg")?.closest("figure").ariaLabel;
  const method = row.dataset.method ?? row.firstChild.textContent;
  return [...shown, row.dataset.id, row.dataset.tables, figure, aboutOf(row.closest(".group")), aboutMethod(method)]
    .join(" ")
    .toLowerCase();
}

function textOf(node) {
  return node.matches?.(".rerun") ? "" : node.textContent;
}

// As on the first screen, the rows of peers are not counted under any status.
const peers = JSON.parse(form.dataset.peers);
const hasStatus = (row, status) => !peers.includes(row.dataset.method) && row.querySelector(".status." + status) !== null;

// A word may stand anywhere. But "table 6" is one term, or it would find every table that has a 6 among its numbers.
function termsOf(query) {
  return [...query.matchAll(/(table|figure)s?\\s+(\\d+(?:\\.\\d+)*)(?!\\S)|\\S+/g)].map(([word, noun, number]) => {
    const named = noun && new RegExp(noun + "s? ([0-9.]+(,| and| to) )*" + number.replaceAll(".", "[.]") + "(?![0-9])");
    return (text) => (named ? named.test(text) : text.includes(word));
  });
}

let texts;
let applied = ["", ""];

function filter() {
  const wanted = FIELDS.map((name) => form[name].value.trim().toLowerCase());
  if (wanted.every((value, i) => value === applied[i])) {
    return;
  }
  applied = wanted;
  const [terms, status] = [termsOf(wanted[0]), wanted[1]];
  const isActive = terms.length > 0 || status !== "";
  const hasWords = (text) => terms.every((isIn) => isIn(text));
  texts ??= all("section tbody tr, section :is(.problems, .findings) li").map((row) => [row, searchedText(row)]);
  for (const [row, text] of texts) {
    row.hidden = !(hasWords(text) && (status === "" || hasStatus(row, status)));
  }
  const isNamed = (text) => status === "" && hasWords(text.toLowerCase());
  const named = all("section figure").filter((figure) => isNamed(figure.ariaLabel + " " + figure.querySelector("svg").textContent + aboutOf(figure.closest(".group"))));
  named.push(...all(".group").filter((group) => isNamed(aboutOf(group))));
  for (const block of all("section, section :is(.scroll, figure, details, .beside, .part)")) {
    const owner = block.closest(".beside") ?? block;
    const hasMatch = () => owner.querySelector("tbody tr:not([hidden]), :is(.problems, .findings) li:not([hidden])");
    block.hidden = isActive && !hasMatch() && !named.some((each) => owner.contains(each));
  }
  const shown = all(".checks tbody tr:not([hidden])").length;
  for (const group of all(".group")) {
    group.open = isActive && shown <= MOST_OPENED_ROWS;
  }
  for (const fold of all("section > .fold")) {
    fold.open = isActive;
  }
  form.count.value = isActive ? shown + " of " + all(".checks tbody tr").length + " checks" : hint;
}

function writeAddress() {
  const address = new URL(location);
  address.search = new URLSearchParams(FIELDS.map((name) => [name, form[name].value]).filter(([, value]) => value));
  history.replaceState(null, "", address);
}

function readAddress() {
  const query = new URLSearchParams(location.search);
  for (const name of FIELDS) {
    form[name].value = query.get(name) ?? "";
  }
  filter();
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

function openTarget(hash = location.hash) {
  const target = document.getElementById(hash.slice(1));
  for (let fold = target?.closest("details"); fold; fold = fold.parentNode.closest("details")) {
    fold.open = true;
  }
}

// A link to what the filter hides ends the filter. Back returns to it.
function follow(event) {
  const link = event.target.closest('a[href^="#"]');
  const target = link && document.getElementById(link.hash.slice(1));
  if (target?.closest("[hidden]")) {
    event.preventDefault();
    history.pushState(null, "", location.pathname + link.hash);
    readAddress();
    openTarget();
    target.scrollIntoView();
  } else if (target) {
    openTarget(link.hash);
  }
}

// A count on the first screen shows its rows.
function showCounted(event) {
  const link = event.target.closest('a[href^="?"]');
  if (link && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    history.pushState(null, "", link.href);
    readAddress();
    document.querySelector("nav").scrollIntoView();
  }
}

let pause;
form.hidden = false;
form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("input", () => {
  clearTimeout(pause);
  pause = setTimeout(() => {
    filter();
    writeAddress();
  }, 150);
});
document.addEventListener("click", ({ target }) => target.matches("th button") && sort(target.parentNode));
document.addEventListener("click", follow);
document.addEventListener("click", showCounted);
// What needs attention is folded only to save room on a screen.
addEventListener("beforeprint", () => all("section > .fold").forEach((fold) => (fold.open = true)));
addEventListener("popstate", readAddress);
addEventListener("hashchange", () => openTarget());
readAddress();
openTarget();
`;
