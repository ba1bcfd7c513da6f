/** The report, made from saved results alone and opened in a browser. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { kinbench } from "./command.ts";
import { scratchFile, scratchFolder } from "./scratch.ts";

const FIXTURE = "tests/fixtures/results-format-1.json";
const results = JSON.parse(readFileSync(FIXTURE, "utf8"));
const figureCount = new Set(results.series.map(({ figure }) => figure)).size;

const ODD = '<img src="x"> & "quotes" </svg>';
const odd = {
  ...results,
  measurements: [
    ...results.measurements,
    { id: ODD, kind: "error", value: null, status: "fail", reason: ODD, subject: ODD },
  ],
  series: results.series.slice(0, 1).map((series) => ({ ...series, label: ODD, figure: `../${ODD}` })),
};

function reportOf(...files) {
  const out = scratchFolder();
  expect(kinbench("report", ...files, "--out", out)).toMatchObject({ status: 0, stderr: "" });
  return out;
}

let passing;
let failing;

beforeAll(() => {
  passing = reportOf(FIXTURE);
  failing = reportOf(scratchFile("results.json", JSON.stringify(odd)));
});

it("writes every output", () => {
  expect(readdirSync(passing)).toEqual(["figures", "index.html", "junit.xml", "summary.md", "tables"]);
  expect(readdirSync(join(passing, "figures"))).toHaveLength(figureCount);
  expect(readdirSync(join(passing, "tables"))).toEqual(
    expect.arrayContaining(["promises.csv", "promises.md", "promises.tex"]),
  );
  expect(readFileSync(join(passing, "summary.md"), "utf8")).toMatch(/^# kinbench: All checks passed/);
  expect(readdirSync(join(failing, "figures"))).toEqual(["img-src-x-quotes-svg.svg"]);
});

it("shows several runs side by side", () => {
  const table = readFileSync(join(reportOf(FIXTURE, FIXTURE), "tables", "promises.csv"), "utf8");
  expect(table).toMatch(/spectral-carleman \[run 1\].*spectral-carleman \[run 2\]/s);
});

const executablePath = process.env.PATH.split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
  .find(existsSync);

// CI installs the browser, so there its absence is a failure.
describe.skipIf(executablePath === undefined && !process.env.CI)("in Chromium, which must be on the PATH,", () => {
  let browser;

  beforeAll(async () => {
    browser = await chromium.launch({
      executablePath,
      args: ["--disable-background-networking", "--disable-component-update"],
    });
  });
  afterAll(() => browser?.close());

  async function open(folder, width = 1280) {
    const page = await browser.newPage({ viewport: { width, height: 800 }, offline: true });
    const requests = [];
    page.on("request", (request) => requests.push(request.url()));
    const url = pathToFileURL(join(folder, "index.html")).href;
    await page.goto(url);
    expect(requests).toEqual([url]);
    return page;
  }

  it("the page gives the verdict first, then the matrix, the plots and the tables", async () => {
    const page = await open(passing);
    expect(await page.textContent("h1")).toBe("All checks passed");
    expect((await page.locator("h2").allTextContents()).slice(0, 4)).toEqual([
      "Promises",
      "Convergence",
      "Error against time",
      "Cost",
    ]);
    expect(await page.locator(".matrix tr", { hasText: "spectral-carleman" }).innerText()).toMatch(
      /✓ round-off.*not held/s,
    );
    expect(await page.locator("figure svg:visible").count()).toBe(figureCount);
    expect(await page.locator("#convergence").textContent()).toContain("rk4: order 4.1");
    expect(await page.locator("#cost table").first().innerText()).toContain("Memory");
  });

  it("a plot's numbers open on a click", async () => {
    const figure = (await open(passing)).locator("#convergence figure").first();
    expect(await figure.locator("table").isVisible()).toBe(false);
    await figure.locator("summary").click();
    expect(await figure.locator("table").innerText()).toContain("Observed order");
  });

  it.each([1280, 390])("nothing sticks out of a window %i wide", async (width) => {
    const page = await open(passing, width);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  });

  it("failures come first, and names stay text in HTML, SVG and XML", async () => {
    const page = await open(failing);
    expect(await page.textContent("h1")).toBe("1 check failed");
    expect(await page.locator("section").first().innerText()).toContain(ODD);
    expect(await page.locator("figure svg").textContent()).toContain(ODD);
    expect(await page.locator("img").count()).toBe(0);
    const junit = await page.evaluate(
      (xml) => {
        const parsed = new DOMParser().parseFromString(xml, "text/xml");
        return [parsed.querySelectorAll("testcase").length, parsed.querySelector("failure").getAttribute("message")];
      },
      readFileSync(join(failing, "junit.xml"), "utf8"),
    );
    expect(junit).toEqual([odd.measurements.length, ODD]);
  });
});
