import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import axe from "axe-core";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { COMMAND, findProgram } from "./programs.js";

export const SIZES = {
  desk: { viewport: { width: 1280, height: 900 } },
  phone: { viewport: { width: 390, height: 844 }, hasTouch: true, colorScheme: "dark" },
};

/** Serves the built page for a file's tests, with these arguments of `boolbasis web`. Each test opens its own tab. */
export function servedPage(...args) {
  const executablePath = process.env.CHROMIUM ?? findProgram("chromium", "chromium-browser", "google-chrome");
  let server, browser, page;
  const troubles = [];

  const site = {
    origin: "",
    async newPage(options) {
      browser ??= await chromium.launch({
        executablePath,
        args: ["--disable-background-networking", "--disable-component-update", "--disable-quic"],
      });
      page = await browser.newPage(options);
      return page;
    },
    /** An error in the page, or a request to another host, fails the test. */
    async open(fields, options) {
      await site.newPage(options);
      page.on("pageerror", (error) => troubles.push(error.message));
      page.on("console", (message) => message.type() === "error" && troubles.push(message.text()));
      page.on("request", (request) => {
        if (!request.url().replace("blob:", "").startsWith(site.origin)) troubles.push(request.url());
      });
      await page.goto(`${site.origin}/#${typeof fields === "string" ? fields : new URLSearchParams(fields)}`);
      await page.waitForSelector("main");
      return page;
    },
    press: (name) => page.getByRole("button", { name, exact: true }).first().click(),
    textOf: (selector) => expect.poll(() => page.locator(selector).first().innerText()),
    settled: () => page.waitForFunction(() => !document.body.textContent.includes("Working")),
    async downloaded(button) {
      const [download] = await Promise.all([page.waitForEvent("download"), site.press(button)]);
      return readFileSync(await download.path(), "utf8");
    },
    /** What axe-core finds wrong with the page as it stands. */
    async faults() {
      await site.settled();
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate(() => window.axe.run());
      return violations.map(({ id, nodes }) => `${id} ${nodes[0].html}`);
    },
    fieldOf: (name) => new URLSearchParams(new URL(page.url()).hash.slice(1)).get(name),
  };

  beforeAll(async () => {
    server = spawn(process.execPath, [COMMAND, "web", "--port", "0", ...args]);
    [site.origin] = /http:\/\/127\.0\.0\.1:\d+/.exec(await once(server.stdout, "data"));
  });
  afterEach(async () => {
    await page?.close();
    expect(troubles.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    server.kill();
    await browser?.close();
  });
  return { site, hasBrowser: Boolean(executablePath) };
}
