/** What the report says, held against the rows that it is made from. */
import { spawnSync } from "node:child_process";
import { chmodSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { beforeAll, expect, it, onTestFinished, vi } from "vitest";
import { inChromium } from "./browser.ts";
import { kinbench } from "./command.ts";
import { scratchFile, scratchFolder } from "./scratch.ts";

const released = JSON.parse(readFileSync("tests/fixtures/results-format-1.json", "utf8"));

function promised(id, property, level, kind, value, more = {}) {
  const [, subject, setting] = id.split("/");
  const status = level === "not held" ? "skip" : "pass";
  return {
    id,
    suite: "convergence",
    subject,
    setting,
    title: "Observed",
    kind,
    value,
    status,
    promise: { property, level },
    ...more,
  };
}

function known(name, subject, status, tables) {
  const about = { suite: "papers", subject, setting: "Two bumps", title: "Error of T" };
  return { id: `papers/hu-ma/${name}`, ...about, kind: "error", value: 1e-3, status, tables };
}

function curve(label, seconds, errors) {
  const extra = [..."abcdefgh"].map((letter) => ({ label: `Largest drift of the moment ${letter}`, values: errors }));
  const axes = { x: { label: "Seconds", values: seconds }, y: { label: "Error", values: errors }, extra };
  return { id: label, suite: "cost", topic: "efficiency", figure: "Race", subject: "lattice", label, ...axes };
}

const exponent = { expected: { relation: "within", value: 2, tolerance: 0.5, source: "the promise" } };
const results = {
  ...released,
  methods: [...released.methods, { id: "lattice", title: "Farey sums", citation: "Mouhot, Pareschi and Rey" }],
  papers: [{ id: "hu-ma", citation: "Heated granular gases", tables: [{ title: "Table 6" }, { title: "Table 7" }] }],
  measurements: [
    ...released.measurements,
    promised("c/lattice/maxwell/bkw/order", "accuracy", "order 1", "order", 1.73),
    promised("c/lattice/maxwell/beams/order", "accuracy", "order 1", "order", 1.91, { status: "inconclusive" }),
    promised("c/lattice/maxwell/mixture/order", "accuracy", "not held", "order", 0.13),
    promised("c/lattice/spheres/bkw/order", "accuracy", "not held", "order", -0.02),
    promised("c/lattice/spheres/mixture/order", "accuracy", "not held", "order", -0.5),
    promised("c/lattice/spheres/a/exponent", "cost", "N^2", "value", 2.1, exponent),
    promised("c/lattice/spheres/b/exponent", "cost", "N^2", "value", 1.7, exponent),
    ...[..."abcd"].map((letter) =>
      promised(`c/lattice/spheres/${letter}`, `momentum${letter}`, "round-off", "error", 1e-16),
    ),
    known("table-6/error", "lattice", "differs", ["Table 6"]),
    known("table-6/error-independent", "lattice", "pass"),
    known("table-6-rk4/error", "rk4", "pass", ["Table 6"]),
  ],
  series: [
    ...released.series,
    curve("rough", [1, 2], [0.1, 0.0149]),
    curve("a method with a long name, and a setting after it", [3, 4], [1e-4, 1.35e-6]),
  ],
};

function reportOf(runs, flags = [], out = scratchFolder()) {
  const files = runs.map((run) => scratchFile("results.json", JSON.stringify(run)));
  const { status, stdout, stderr } = kinbench("report", ...files, ...flags, "--out", out);
  expect(status, stderr).toBe(0);
  return { out, stdout, html: readFileSync(join(out, "index.html"), "utf8") };
}

let project;
let folder;

beforeAll(() => {
  project = scratchFolder();
  folder = reportOf([results], [], join(project, "kinbench-out")).out;
});

it("compares only what the last run measured, and gives each row the command of its own run", () => {
  const row = (id, status = "pass") => ({ id, kind: "error", value: 1, status });
  const run = (commit, day, tier, measurements) => ({
    format: 1,
    provenance: { commit, date: `2026-01-0${day}T00:00:00Z` },
    rerun: `kinbench run --tier ${tier}`,
    measurements,
  });
  const costly = {
    ...row("s/e/not-run", "not-run"),
    suite: "papers",
    value: null,
    reason: "Too costly for this tier: about 1 h.",
  };
  const first = run("aaaaaaa", 1, "standard", [
    row("s/a/x"),
    row("s/b/x"),
    row("s/c/x", "fail"),
    costly,
    { ...costly, id: "s/f/not-run", suite: "properties" },
  ]);
  const runs = [first, run("bbbbbbb", 2, "quick", [row("s/a/x"), row("s/d/x")])];
  const counts = "1 compared, 0 worse, 0 better, 1 new, 2 not run again";
  const { html, stdout } = reportOf(runs);
  expect(stdout).toMatch(/^1 check failed/);
  for (const text of [html, stdout]) {
    expect(text).toContain(counts);
    expect(text).toContain("The baseline is the earlier run, aaaaaaa.");
  }
  for (const words of ["quick --only s/a/x", "standard --only s/b/x", "full --only s/e/"]) {
    expect(html).toContain(`npx kinbench run --tier ${words} --out`);
  }
  expect(html).not.toContain("--only s/f");
  const baseline = scratchFile("before.json", JSON.stringify(first));
  expect(reportOf(runs, ["--baseline", baseline]).stdout).toContain(
    `${counts}.\nThe baseline is ${baseline}: 2026-01-01.`,
  );
});

it.each([
  [undefined, "npx kinbench"],
  ["kinbench", "kinbench"],
])("with KINBENCH_COMMAND = %s, every printed command starts with %s", (variable, command) => {
  vi.stubEnv("KINBENCH_COMMAND", variable);
  onTestFinished(() => void vi.unstubAllEnvs());
  const out = scratchFolder();
  const texts = [
    kinbench("--help").stdout.match(/Start with:.*Exit/s)[0],
    kinbench("init", "matlab", "--out", out).stdout,
    readFileSync(join(out, "solver.yaml"), "utf8"),
    reportOf([{ ...released, series: [] }]).html.replace(/<script>.*/s, ""),
  ];
  for (const text of texts) {
    expect(text).toContain(`${command} `);
    expect(text.replaceAll(command, "")).not.toMatch(/(kinbench|npx) +(run|init|solve|verify) /);
  }
});

inChromium((open) => {
  const rowsOf = (page) =>
    page.$$eval(".checks tbody tr", (rows) =>
      rows.map((row) => ({
        ...row.dataset,
        label: [row.closest(".group").id, row.cells[0].textContent, row.cells[1].firstChild.textContent].join(),
        shown: row.cells[2].textContent,
        word: row.cells[4].textContent,
      })),
    );
  const shownIds = (page) => page.$$eval(".checks tbody tr:not([hidden])", (rows) => rows.map((row) => row.dataset.id));
  async function filterBy(page, words) {
    await page.fill("input", words);
    await page.waitForURL((url) => url.searchParams.get("words") === words);
  }

  it("each claim in the table of promises has the worst value and status of its rows", async () => {
    const page = await open(folder);
    const claims = await page.$$eval(".matrix td > div", (all) =>
      all.map((claim) => {
        const heading = claim.closest("table").rows[0].cells[claim.parentNode.cellIndex];
        const parts = [...claim.closest("tr").cells[0].children, heading, ...claim.children];
        return parts.map((part) => part.textContent);
      }),
    );
    expect(claims.filter(([method, , property]) => method === "lattice" && !property.startsWith("mom"))).toEqual([
      ["lattice", "maxwell", "accuracy", "? order 1", "order 1.73"],
      ["lattice", "maxwell", "accuracy", "– not held", "order 0.13"],
      ["lattice", "spheres", "accuracy", "– not held", "order -0.5"],
      ["lattice", "spheres", "cost", "✓ N^2", "1.7"],
    ]);
    const shown = new Map((await rowsOf(page)).map((row) => [row.id, row.shown]));
    for (const row of results.measurements.filter(({ promise, value, kind }) => promise && value && kind !== "value")) {
      const { property, level } = row.promise;
      const [, , , , text] = claims.find(
        (claim) =>
          claim[0] === row.subject &&
          claim[1] === (row.setting ?? "") &&
          claim[2].replace(" ", "") === property.toLowerCase() &&
          claim[3].endsWith(level),
      );
      const worst = text.split(", ").find((part) => part.startsWith("order") === (row.kind === "order"));
      const excess = Number(worst.replace(/order|error/, "")) - Number(shown.get(row.id));
      expect(row.kind === "order" ? -excess : excess, row.id).toBeGreaterThanOrEqual(0);
    }
  });

  it("each caption names errors that its methods have reached", async () => {
    const page = await open(folder);
    const captions = await page.$$eval("figcaption", (all) => all.map((c) => [c.parentNode.ariaLabel, c.textContent]));
    const claims = captions.flatMap(([figure, text]) =>
      [...text.matchAll(/[:;] (.+?) down to (\S+)/g)].map(([, label, error]) => ({
        figure,
        label,
        error: Number(error),
      })),
    );
    expect(claims.map(({ error }) => error)).toEqual([0.015, 1.4e-6]);
    for (const { figure, label, error } of claims) {
      const { y } = results.series.find((each) => each.figure === figure && each.label === label);
      expect(Math.min(...y.values)).toBeLessThanOrEqual(error);
    }
  });

  it("each finding names the fastest row of its figure that reaches the error, and links to that figure", async () => {
    const page = await open(folder);
    const finding = page.locator(".findings li", { hasText: "Race" });
    expect(await finding.textContent()).toContain(
      "a method with a long name, and a setting after it is the cheapest method for an error of 1e-3 (3 s). " +
        "No method reached 1e-6: the least error is 1.4e-6,",
    );
    await finding.locator("a").click();
    expect(await page.getAttribute(":target", "aria-label")).toBe("Race");
  });

  it("only a match with a published number is reproduced, and no two rows share a label", async () => {
    const page = await open(folder);
    const rows = await rowsOf(page);
    expect(rows.filter(({ word }) => word.includes("reproduced")).map(({ id }) => id)).toEqual([
      "papers/hu-ma/table-6-rk4/error",
    ]);
    expect(new Set(rows.map(({ label }) => label)).size).toBe(results.measurements.length);
    expect(await page.textContent("#paper-hu-ma")).toMatch(
      /Heated granular gases.*Table 6unexplained1 of 2.*Table 7not run/s,
    );
  });

  it("a copied command prints its value, and leaves the report as it is", async () => {
    // What `npm install` of the packed file leaves in a project.
    const bin = resolve("dist/scripts/cli.js");
    chmodSync(bin, 0o755);
    mkdirSync(join(project, "node_modules", ".bin"), { recursive: true });
    symlinkSync(bin, join(project, "node_modules", ".bin", "kinbench"));
    writeFileSync(join(project, "package.json"), "{}");
    const id = "convergence/rk4/time/order";
    const row = (await open(folder)).locator(`tr[data-id="${id}"]`);
    const before = readFileSync(join(folder, "index.html"), "utf8");
    const { status, stdout, stderr } = spawnSync(await row.locator(".rerun").textContent(), {
      cwd: project,
      shell: true,
      encoding: "utf8",
      env: { ...process.env, npm_config_offline: "true" },
    });
    expect(status, stderr).toBe(0);
    expect(stdout).toMatch(new RegExp(`^${id} +${await row.locator("td[data-value]").textContent()} .* pass$`, "m"));
    expect(readFileSync(join(folder, "index.html"), "utf8")).toBe(before);
  });

  it("the filter finds a method's rows, also in papers, by its id, title or citation", async () => {
    const page = await open(folder);
    const ids = (isWanted) =>
      results.measurements
        .filter(isWanted)
        .map(({ id }) => id)
        .sort();
    for (const words of ["Farey", "mouhot rey", "lattice farey"]) {
      await filterBy(page, words);
      expect((await shownIds(page)).sort()).toEqual(ids(({ subject }) => subject === "lattice"));
    }
    await filterBy(page, "heated granular");
    expect((await shownIds(page)).sort()).toEqual(ids(({ id }) => id.startsWith("papers/hu-ma/")));
    await filterBy(page, "npx");
    expect(await shownIds(page)).toEqual([]);
  });

  it("the filter takes a table's number as part of its name, and hides the notes of a hidden table", async () => {
    const rows = [
      ["Table 6", "N = 8"],
      ["Table 1", "N = 6"],
      ["Table 16", "N = 8"],
      ["Table 62", "N = 8"],
      ["Tables 5 and 6", "N = 8"],
    ].map(([table, size], i) => ({
      id: `papers/hu-ma/${i}`,
      suite: "papers",
      setting: `${table}: ${size}`,
      kind: "error",
      value: 0,
      status: "pass",
    }));
    const numbered = await open(reportOf([{ ...results, measurements: rows }]).out);
    await filterBy(numbered, "hu Table 6");
    expect(await shownIds(numbered)).toEqual(["papers/hu-ma/0", "papers/hu-ma/4"]);

    const explained = results.measurements.map((m) => (m.status === "differs" ? { ...m, reason: "Why." } : m));
    const page = await open(reportOf([{ ...results, measurements: explained }]).out);
    await page.click("#paper-hu-ma summary");
    expect(await page.isVisible(".table-notes")).toBe(true);
    await page.click(".counts >> text=differing");
    expect(await page.isVisible("#paper-hu-ma .checks")).toBe(true);
    expect(await page.isVisible(".table-notes")).toBe(false);
  });

  it("the filter is applied again after Back, from another page or from a part that it hid", async () => {
    const page = await open(folder);
    await page.selectOption("select", "differs");
    await filterBy(page, "farey");
    for (const leave of [() => page.goto("about:blank"), () => page.click("nav >> text=Each method")]) {
      await leave();
      expect(await page.locator("section[hidden]").count()).toBe(0);
      await page.goBack();
      await page.waitForSelector("output >> text=/^1 of/");
      expect(await page.inputValue("input")).toBe("farey");
      expect(await shownIds(page)).toEqual(["papers/hu-ma/table-6/error"]);
    }
  });

  it("the first screen names the solver, and each count leads to that many rows, with none of a peer", async () => {
    const selection = { ...results.selection, methods: ["lattice"], peers: ["spectral-carleman", "rk4"] };
    const page = await open(reportOf([{ ...results, selection }]).out);
    expect(await page.textContent(".scope")).toMatch(/^Checked: lattice;.*not counted: spectral-carleman; rk4\.$/s);
    const counts = [];
    for (const link of await page.locator(".counts a").all()) {
      await link.click();
      counts.push([await link.textContent(), (await shownIds(page)).length]);
    }
    expect(counts).toEqual([
      ["? 1 inconclusive", 1],
      ["≠ 1 differing", 1],
      ["✓ 8 passed", 8],
      ["– 3 skipped", 3],
    ]);
  });

  it("printed on A4, every cell is on the paper and keeps to its column, in type of over 6 points", async () => {
    // 210 mm less two margins of 12 mm, at 96 pixels an inch.
    const width = 702;
    const page = await open(folder, width);
    await page.emulateMedia({ media: "print" });
    await page.$$eval("details", (all) => all.map((each) => each.setAttribute("open", "")));
    const misfits = await page.$$eval("td, th, td *", (all) =>
      all
        .filter((cell) => cell.checkVisibility())
        .filter(
          (cell) =>
            cell.getBoundingClientRect().right > innerWidth ||
            cell.scrollWidth > cell.offsetWidth + 1 ||
            0.75 * Number.parseFloat(getComputedStyle(cell).fontSize) < 6.5,
        )
        .map((cell) => cell.textContent),
    );
    expect(misfits).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    // A button with a box of its own keeps a heading from being repeated on later pages.
    expect(await page.$$eval("th button", (all) => all.flatMap((each) => [...each.getClientRects()]).length)).toBe(0);
  });
});
