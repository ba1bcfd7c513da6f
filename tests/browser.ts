import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect } from "vitest";

const executablePath = process.env.PATH.split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
  .find(existsSync);

/** Tests that share one browser. `define` gets a function that opens the report in a folder. */
export function inChromium(define) {
  // CI installs the browser, so there its absence is a failure.
  describe.skipIf(executablePath === undefined && !process.env.CI)("in Chromium, which must be on the PATH,", () => {
    let browser: Browser;

    beforeAll(async () => {
      browser = await chromium.launch({
        executablePath,
        args: ["--disable-background-networking", "--disable-component-update"],
      });
    });
    afterAll(() => browser?.close());

    define(async (folder, width = 1280) => {
      const page = await browser.newPage({ viewport: { width, height: 800 }, offline: true });
      const requests = [];
      page.on("request", (request) => requests.push(request.url()));
      const url = pathToFileURL(join(folder, "index.html")).href;
      await page.goto(url);
      expect(requests).toEqual([url]);
      return page;
    });
  });
}
