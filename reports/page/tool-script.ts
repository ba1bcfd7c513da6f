/** Runs in the reader's browser: saves files, enlarges a figure, and shows the values of the curve under the pointer. */
export const TOOL_SCRIPT = `
const dialog = document.querySelector("dialog");

function unpacked(text) {
  const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
}

function element(name, properties, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

function drawingOf(button) {
  hideTip();
  return button.closest("figure").querySelector("svg");
}

async function save(button) {
  const { file, packed } = button.dataset;
  const text = packed ? await unpacked(packed) : new XMLSerializer().serializeToString(drawingOf(button));
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  element("a", { href, download: file }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

// Two copies of the drawing: one shows the axes, as large as the window allows, and the other the legend.
function enlarge(button) {
  const drawing = drawingOf(button);
  const { width, height } = drawing.viewBox.baseVal;
  const legend = drawing.querySelector(".legend");
  const top = legend.parentNode.transform.baseVal[0].matrix.f;
  const part = (className, ...box) => {
    const copy = drawing.cloneNode(true);
    copy.setAttribute("viewBox", box.join(" "));
    copy.setAttribute("width", box[2]);
    copy.setAttribute("height", box[3]);
    return element("div", { className }, copy);
  };
  const [axes, key] = [part("axes", 0, 0, width, top), part("key", 0, top, legend.getBBox().width + 15, height - top)];
  axes.querySelector(".legend").remove();
  dialog.dataset.curves = button.closest("figure").dataset.curves;
  dialog.replaceChildren(element("button", { onclick: () => dialog.close() }, "Close"), element("div", {}, axes, key));
  dialog.showModal();
}

// In pixels of the screen. A point that is this near wins over any line.
const [NEAR_POINT, NEAR_LINE] = [7, 24];
const tip = element("div", { className: "tip", role: "tooltip" });
const highlight = document.createElementNS("http://www.w3.org/2000/svg", "g");
const knownCurves = new Map();
let pointing;

function hideTip() {
  pointing = undefined;
  tip.remove();
  highlight.remove();
}

function distanceToSegment([x, y], [ax, ay], [bx, by]) {
  const [dx, dy] = [bx - ax, by - ay];
  const share = Math.max(0, Math.min(1, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy) || 0));
  return Math.hypot(x - ax - share * dx, y - ay - share * dy);
}

function nearest(curves, place, zoom) {
  const least = (items) => items.reduce((best, item) => (item.distance < best.distance ? item : best), { distance: Infinity });
  const pointOf = (curve) =>
    least(curve.points.map((point) => ({ curve, point, distance: zoom * distanceToSegment(place, point.at, point.at) })));
  const lineOf = (curve) =>
    least(curve.points.map(({ at }, i, all) => ({ curve, distance: zoom * distanceToSegment(place, at, (all[i + 1] ?? all[i]).at) })));
  const [point, line] = [least(curves.map(pointOf)), least(curves.map(lineOf))];
  return point.distance <= NEAR_POINT ? point : line.distance <= NEAR_LINE ? pointOf(line.curve) : {};
}

async function point(event) {
  const drawing = event.target.closest?.("svg");
  const owner = drawing?.closest("[data-curves]");
  if (!owner) {
    return hideTip();
  }
  pointing = event;
  const packed = owner.dataset.curves;
  knownCurves.set(packed, knownCurves.get(packed) ?? unpacked(packed).then(JSON.parse));
  const curves = await knownCurves.get(packed);
  if (pointing !== event) {
    return;
  }
  const toScreen = drawing.getScreenCTM();
  const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(toScreen.inverse());
  const entry = event.target.closest(".legend > g");
  const found = entry ? { curve: curves[[...entry.parentNode.children].indexOf(entry)] } : nearest(curves, [x, y], toScreen.a);
  hideTip();
  if (found.curve) {
    showTip(owner, found, event);
  }
}

function showTip(owner, { curve, point }, { clientX, clientY }) {
  const line = '<polyline points="' + curve.points.map(({ at }) => at).join(" ") + '" stroke-width="7" opacity="0.25"/>';
  const ring = point ? '<circle r="6" stroke-width="2" cx="' + point.at[0] + '" cy="' + point.at[1] + '"/>' : "";
  highlight.innerHTML = '<g fill="none" stroke="#1a2028" stroke-linejoin="round" pointer-events="none">' + line + ring + "</g>";
  owner.querySelector("svg").append(highlight);
  if (point) {
    tip.textContent = [curve.label, ...point.lines].join("\\n");
    (dialog.open ? dialog : document.body).append(tip);
    tip.style.left = tip.style.top = 0;
    const beside = (at, size, room) => Math.max(0, at + 16 + size > room ? at - 16 - size : at + 16) + "px";
    const { clientWidth, clientHeight } = document.documentElement;
    const [left, top] = [beside(clientX, tip.offsetWidth, clientWidth), beside(clientY, tip.offsetHeight, clientHeight)];
    Object.assign(tip.style, { left, top });
  }
}

document.addEventListener("click", ({ target }) => {
  if (target.matches("[data-file]")) {
    save(target);
  } else if (target.matches(".enlarge")) {
    enlarge(target);
  }
});
document.addEventListener("pointermove", point);
document.addEventListener("pointerdown", point);
document.addEventListener("scroll", hideTip, true);
dialog.addEventListener("close", hideTip);
`;
