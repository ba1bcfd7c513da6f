/** What a reader can do with the page: point, enlarge, save, and read a method's description. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { builtIn } from "../solvers/registry.ts";
import { fullEntryOf } from "../suites/catalogue.ts";
import { inChromium } from "./browser.ts";
import { documentOf, kinbench } from "./command.ts";
import { scratchFile, scratchFolder } from "./scratch.ts";

const TITLE =
  "Efficiency: 3D Boltzmann, angular = 3 (1 + cos(theta)^2) / 4, gamma = 0, with a title that goes on and on";
const LONG_LABEL = "a curve whose label is much too long for one line of the legend, and so must be wrapped";

const entries = Object.values(builtIn).flatMap((items) => items.map(fullEntryOf));
const labels = [...entries.slice(0, 19).map(({ id }) => id), LONG_LABEL];
const curve = (label, i) => ({
  id: label,
  suite: "cost",
  topic: "efficiency",
  figure: TITLE,
  subject: entries[i].id,
  label,
  x: { label: "Seconds", values: [0.5, 2.5, 12.5] },
  y: { label: "Error", values: [1, 0, 0.25].map((share) => share * 2 ** -i) },
  extra: [{ label: "Size N", values: [8, 16, 32] }],
});

let folder;

beforeAll(() => {
  const only = ["--only", "properties/spectral-carleman/maxwell-2d/mass"];
  const ran = documentOf(["run", ...only, "--out", scratchFolder()]);
  const methods = [
    ...entries.map((entry) => ran.methods.find(({ id }) => id === entry.id) ?? entry),
    { id: "plug-in", equation: String.raw`Q = <b> costs $\nonsense{$ or $5` },
  ];
  const rows = methods.map(({ id }) => ({
    id: `s/${id}/x`,
    subject: id,
    kind: "error",
    value: 0.123456789,
    status: "pass",
  }));
  const results = { ...ran, methods, measurements: [...ran.measurements, ...rows], series: labels.map(curve) };
  folder = scratchFolder();
  expect(kinbench("report", scratchFile("results.json", JSON.stringify(results)), "--out", folder).status).toBe(0);
});

inChromium((open) => {
  /** The middle of the marker that is drawn last, which is the last point of the last curve. */
  async function lastMarker(drawing) {
    await drawing.scrollIntoViewIfNeeded();
    // The page hears of a scroll only in its next frame, and then hides the tip.
    await drawing.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
    const markers = drawing.locator('path[opacity="0.9"]');
    const { x, y, width, height } = await markers.last().boundingBox();
    return [x + width / 2, y + height / 2];
  }
  const LAST_POINT = `${LONG_LABEL}\nSeconds: 12.5\nError: 4.768e-7\nSize N: 32`;

  async function saved(page, button) {
    const [download] = await Promise.all([page.waitForEvent("download"), button.click()]);
    return { name: download.suggestedFilename(), text: readFileSync(await download.path(), "utf8") };
  }

  it("a figure has its whole title and legend, and names the point under the pointer, also when enlarged", async () => {
    const page = await open(folder);
    const drawing = page.locator("figure svg");
    await page.mouse.move(...(await lastMarker(drawing)));
    expect(await page.textContent(".tip")).toBe(LAST_POINT);
    const { text, outside } = await drawing.evaluate((svg) => {
      const lines = [...svg.querySelectorAll("tspan, text:not(:has(tspan))")];
      const box = svg.getBoundingClientRect();
      const isOutside = ({ right, bottom }) => right > box.right || bottom > box.bottom;
      return {
        text: lines.map((line) => line.textContent).join(" "),
        outside: lines.filter((line) => isOutside(line.getBoundingClientRect())).length,
      };
    });
    expect([TITLE, ...labels].filter((words) => !text.includes(words))).toEqual([]);
    expect(outside).toBe(0);

    await page.click(".enlarge");
    const large = page.locator("dialog .axes svg");
    const zoomOf = (svg) => svg.getScreenCTM().a;
    expect(await large.evaluate(zoomOf)).toBeGreaterThan(1.5 * (await drawing.evaluate(zoomOf)));
    await page.mouse.move(...(await lastMarker(large)));
    expect(await page.textContent("dialog .tip")).toBe(LAST_POINT);
    await page.keyboard.press("Escape");
    expect(await page.isVisible("dialog")).toBe(false);
  });

  it("a figure is saved as the report's own files, and every table can be saved", async () => {
    const page = await open(folder);
    const [svg, csv, tex] = await page.locator("figure [data-file]").all();
    for (const button of [csv, tex]) {
      const { name, text } = await saved(page, button);
      expect(text).toBe(readFileSync(join(folder, "tables", name), "utf8"));
    }
    await page.mouse.move(...(await lastMarker(page.locator("figure svg"))));
    const { name, text } = await saved(page, svg);
    const canonical = (xml) =>
      new XMLSerializer().serializeToString(new DOMParser().parseFromString(xml, "image/svg+xml"));
    expect(text).toBe(await page.evaluate(canonical, readFileSync(join(folder, "figures", name), "utf8")));

    await page.click("#method-rk4 summary");
    const checks = await saved(page, page.locator("#method-rk4 [data-file$=csv]"));
    expect(checks).toMatchObject({
      name: "checks-rk4.csv",
      text: expect.stringMatching(/0\.123456789,.*s\/rk4\/x\n$/),
    });
    const formats = await page.$$eval("table", (tables) =>
      tables.map((table) => {
        const buttons = (table.closest("figure, .beside") ?? table.parentNode).querySelectorAll("[data-packed]");
        return [...buttons].map(({ textContent }) => textContent).join();
      }),
    );
    expect(new Set(formats)).toEqual(new Set(["Save CSV,Save LaTeX"]));
  });

  it("each built-in method has its equation typeset, and its options with their defaults", async () => {
    const page = await open(folder);
    const plain = await page.$$eval(".equation", (all) =>
      all.filter((p) => !p.querySelector("math") || /[$\\]/.test(p.textContent)).map((p) => p.textContent),
    );
    expect(plain).toEqual([String.raw`Q = <b> costs $\nonsense{$ or $5`]);
    expect(await page.locator(".equation").count()).toBe(entries.length + 1);
    const defaults = (id) =>
      page.$$eval(`#method-${id} .options tbody tr`, (rows) =>
        Object.fromEntries(rows.map(({ cells }) => [cells[0].textContent, cells[2].textContent])),
      );
    expect(await defaults("spectral-carleman")).toMatchObject({
      scheme: "collocation",
      directions: expect.stringMatching(/^\d+$/),
    });
    expect(await defaults("implicit-theta")).toMatchObject({ theta: "1/2" });
    expect(await page.textContent("#method-spectral-carleman .kept")).toContain("It keeps mass to round-off.");
  });

  it("on a phone, with everything unfolded, the page and each check keep to the screen", async () => {
    const page = await open(folder, 360);
    await page.$$eval("details", (all) => all.map((each) => each.setAttribute("open", "")));
    const widest = await page.$$eval(".checks td, .equation, .findings li, figure svg", (all) =>
      Math.max(...all.map((each) => each.getBoundingClientRect().right)),
    );
    expect(widest).toBeLessThanOrEqual(360);
    const meaning = await page.locator("#method-spectral-carleman .options td:nth-child(2)").first().boundingBox();
    expect(meaning.width).toBeGreaterThan(300);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });
});
