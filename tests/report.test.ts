/** The report, made from saved results alone and opened in a browser. */
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { inChromium } from "./browser.ts";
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
  expect(readdirSync(passing)).toEqual([
    ".kinbench-files",
    "figures",
    "index.html",
    "junit.xml",
    "summary.md",
    "tables",
  ]);
  expect(readdirSync(join(passing, "figures"))).toHaveLength(figureCount);
  expect(readdirSync(join(passing, "tables"))).toEqual(
    expect.arrayContaining(["all.tex", "promises-methods.csv", "promises-methods.md", "promises-methods.tex"]),
  );
  expect(readFileSync(join(passing, "summary.md"), "utf8")).toMatch(/^# kinbench: All checks passed/);
  expect(readdirSync(join(failing, "figures"))).toEqual(["img-src-x-quotes-svg.svg"]);
});

/** The fixture at a commit, with its errors and times multiplied. */
function atCommit(commit, day, factor) {
  const scaled = (m) => (m.kind === "error" || m.kind === "time" ? { ...m, value: m.value && factor * m.value } : m);
  const provenance = { ...results.provenance, commit, date: `2026-01-0${day}T00:00:00Z` };
  return scratchFile(
    "results.json",
    JSON.stringify({ ...results, provenance, measurements: results.measurements.map(scaled) }),
  );
}

it("plots errors and times by commit and date, in the order of their dates", () => {
  const folder = reportOf(atCommit("ccccccc", 3, 4), atCommit("aaaaaaa", 1, 1), atCommit("bbbbbbb", 2, 2));
  const rows = readFileSync(join(folder, "tables", "time-by-commit-methods.csv"), "utf8").match(/spectral-carleman.*/g);
  expect(
    rows.map((row) => row.split(",").slice(1)).map(([commit, ratio, date]) => [commit, Number(ratio), date]),
  ).toEqual([
    ["aaaaaaa", 1, "2026-01-01"],
    ["bbbbbbb", expect.closeTo(2), "2026-01-02"],
    ["ccccccc", expect.closeTo(4), "2026-01-03"],
  ]);
  expect(readFileSync(join(folder, "figures", "error-by-commit-methods.svg"), "utf8")).toMatch(
    />bbbbbbb<\/tspan><tspan[^>]*>2026-01-02</,
  );
  expect(readFileSync(join(folder, "summary.md"), "utf8")).toMatch(
    /Against the baseline: \d+ compared, [1-9]\d* worse/,
  );
});

it("prints a failed gate as a short Markdown table", () => {
  const { status, stdout } = kinbench("gate", "--baseline", FIXTURE, "--results", atCommit("bbbbbbb", 2, 2));
  expect(status).toBe(1);
  expect(stdout).toMatch(/^Regression: .*\n\| Check \| Baseline \| Now \| What happened \|\n.*The error grew/s);
  expect(stdout.split("\n").length).toBeLessThan(24);
});

it("writes tables that pdflatex compiles", ({ skip }) => {
  skip(spawnSync("pdflatex", ["--version"]).status !== 0 && !process.env.CI, "It needs pdflatex, with booktabs.");
  const title = "a_b & 50% #1 {x} ~^\\ $ ×/÷ 5 µs γ [1] Fejér";
  const row = { ...results.measurements[0], id: "papers/odd/one", suite: "papers", title, setting: title };
  const long = { ...row, id: "papers/odd/two", title: `${"WM".repeat(60)} ${"one/two/".repeat(20)}` };
  const promises = [..."abcdefghijklmn"].map((letter) => ({
    ...results.measurements[0],
    id: `properties/wide/${letter}`,
    status: "inconclusive",
    promise: { property: `momentum${letter}`, level: "round-off" },
  }));
  const file = scratchFile(
    "results.json",
    JSON.stringify({ ...results, measurements: [...results.measurements, row, long, ...promises] }),
  );
  const cwd = join(reportOf(file), "tables");
  const { status, stdout } = spawnSync("pdflatex", ["-halt-on-error", "all.tex"], { cwd, encoding: "utf8" });
  expect(status, stdout).toBe(0);
  expect(stdout).not.toMatch(/Overfull/);
  expect(readFileSync(join(cwd, "all.tex"), "utf8").match(/momentum[a-n]\b/g)).toHaveLength(promises.length);
});

inChromium((open) => {
  it("the page gives the verdict first, then the matrix, the plots and the tables", async () => {
    const page = await open(passing);
    expect(await page.textContent("h1")).toBe("All checks passed");
    expect(await page.locator("h3").allTextContents()).toEqual([
      "Promises",
      "Error against time",
      "Convergence",
      "Cost",
    ]);
    expect(await page.locator(".matrix tr", { hasText: "spectral-carleman" }).innerText()).toMatch(
      /✓ round-off.*not held/s,
    );
    expect(await page.locator("figure svg").count()).toBe(figureCount);
    expect(await page.locator("#methods").textContent()).toMatch(/rk4: order 4.1.*Memory/s);
  });

  it("a method's link opens its section, whose rows sort", async () => {
    const page = await open(passing);
    await page.click(".matrix a >> text=spectral-carleman");
    const section = page.locator("#method-spectral-carleman");
    await section.locator(".checks button", { hasText: "Computed" }).click();
    const cells = await section
      .locator(".checks td[data-value]")
      .evaluateAll((all) => all.map((td) => td.dataset.value));
    const values = cells.filter(Boolean).map(Number);
    expect(values).toEqual(values.toSorted((a, b) => a - b));
  });

  it("a filter leaves only the rows with all its words", async () => {
    const page = await open(passing);
    await page.fill("input", "carleman momentum");
    await page.waitForSelector("output >> text=/\\d+ of \\d+ checks/");
    const rows = await page.locator(".checks tbody tr:visible").allTextContents();
    expect(rows.length).toBeGreaterThan(0);
    expect(rows.filter((row) => !(/carleman/i.test(row) && /momentum/i.test(row)))).toEqual([]);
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
