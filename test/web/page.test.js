// Drives the built page, as `boolbasis web` serves it, in a real browser.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { get } from "node:http";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { denseQuadratic } from "../../bench/systems.js";
import { KIND_NAMES } from "../helpers/boards.js";
import { COMMAND, findProgram } from "../helpers/programs.js";

let server;
let origin;

beforeAll(async () => {
  server = spawn(process.execPath, [COMMAND, "web", "--port", "0"]);
  [origin] = /http:\/\/127\.0\.0\.1:\d+/.exec(await once(server.stdout, "data"));
});
afterAll(() => server.kill());

test.each([
  ["/", 200],
  ["/icon.svg?x=1", 200],
  ["/../boolbasis.cjs", 404],
  ["/%2e%2e/%2e%2e/package.json", 404],
  ["/assets/", 404],
])("the server answers %s with %i", async (path, status) => {
  const [response] = await once(get(origin, { path }), "response");
  expect(response.resume().statusCode).toBe(status);
});

const executablePath = process.env.CHROMIUM ?? findProgram("chromium", "chromium-browser", "google-chrome");

describe.skipIf(!executablePath)("the page", () => {
  let browser;
  let page;
  let troubles = [];

  beforeAll(async () => {
    browser = await chromium.launch({
      executablePath,
      args: ["--disable-background-networking", "--disable-component-update", "--disable-quic"],
    });
  });
  afterAll(() => browser?.close());
  afterEach(async () => {
    await page.close();
    expect(troubles).toEqual([]);
  });

  async function open(fields, options) {
    troubles = [];
    page = await browser.newPage(options);
    page.on("pageerror", (error) => troubles.push(error.message));
    page.on("console", (message) => message.type() === "error" && troubles.push(message.text()));
    page.on("request", (request) => request.url().startsWith(origin) || troubles.push(request.url()));
    await page.goto(`${origin}/#${typeof fields === "string" ? fields : new URLSearchParams(fields)}`);
  }
  const press = (name) => page.getByRole("button", { name, exact: true }).first().click();
  const textOf = (selector) => expect.poll(() => page.locator(selector).first().innerText(), { timeout: 30_000 });
  const digits = () => page.locator("#board text").count();

  test.each(KIND_NAMES)("solves the %s example", async (kind) => {
    await open({});
    await page.selectOption("#kind", kind);
    await press("Solve");
    await textOf("#puzzle-status").toContain("One solution");
    await textOf("#puzzle-steps h2").toBe("The only solution");
  });

  test("steps back and forth while the board fills, and a link returns to the same step", async () => {
    await open({ puzzle: "00..\n...0\n....\n0.1.", step: "1" });
    await textOf("#puzzle-status").toContain("One solution");
    expect(await digits()).toBe(5);
    await press("Next step");
    await page.keyboard.press("ArrowRight");
    const later = await digits();
    expect(later).toBeGreaterThan(5);
    await page.reload();
    await textOf("#puzzle-steps h2").toContain("Deduction 2");
    expect(await digits()).toBe(later);
    await press("Last step");
    expect(await digits()).toBe(16);
  });

  test("ties polynomials to cells both ways, and opens a step into its run", async () => {
    await open("v=1&view=puzzle&kind=binary&step=2&puzzle=00..%0A...0%0A....%0A0.1.");
    await textOf("#puzzle-steps h2").toBe("Deduction 1: r1c3");
    await page.locator("#puzzle-steps .pointable").first().hover();
    expect(await page.locator("#board .lit").getAttribute("data-cell")).toBe("2");
    await page.hover('[data-cell="2"]');
    expect(await page.locator(".math.lit").count()).toBeGreaterThan(0);
    await page.hover('[data-cell="9"]');
    expect(await page.locator(".math.lit").count()).toBe(0);
    await press("Open this step's Buchberger run");
    await textOf("#run-steps").toContain("Buchberger's algorithm");
  });

  test("takes clues by mouse and keyboard, a pasted URL, and a generated puzzle", async () => {
    await open({ puzzle: "...\n...", kind: "binary" });
    await page.click('[data-cell="1"]');
    for (const key of ["ArrowDown", "1", "ArrowRight", "Space"]) await page.keyboard.press(key);
    expect(await page.inputValue("#puzzle-text")).toBe(".0.\n.10");
    await page.fill("#puzzle-text", "https://puzz.link/p?mashu/4/3/l002");
    expect([await page.inputValue("#kind"), await page.locator("#board .stone").count()]).toEqual(["masyu", 3]);
    await press("Generate");
    await textOf("#puzzle-status").toContain("Generated");
    expect(await page.locator("#board .cell").count()).toBe(64);
  });

  test("shows errors in place, with users' text as text", async () => {
    await open({ puzzle: "<img src=x onerror=alert(1)> title\n0.\n.<" });
    await textOf("#puzzle-error").toContain('line 3: unexpected symbol "<"');
    await page.fill("#puzzle-text", "<img src=x onerror=alert(1)> title\n0.\n..");
    await press("Algebra");
    await page.fill("#system-text", "a + b\n(<img src=x>");
    await press("Compute");
    await textOf("#algebra-error").toContain('line 2: cannot read the formula "(<img src=x>"');
    expect(await page.locator("main img").count()).toBe(0);
  });

  test("draws F4's matrices and ends on the basis", async () => {
    await open({ view: "algebra", algorithm: "f4", step: "3", system: "a*b + c\nb or c\na*c + b*d" });
    await textOf("#algebra-steps h2").toBe("Round 2");
    expect(await page.locator(".matrix td.one").count()).toBeGreaterThan(5);
    await page.fill("#system-text", denseQuadratic(9, 9));
    await press("Compute");
    await textOf("#algebra-steps h2").toBe("The system");
    await expect.poll(() => page.locator("#algebra-status").isHidden(), { timeout: 30_000 }).toBe(true);
    await press("Next step");
    expect(await page.locator("#algebra-steps canvas").count()).toBe(2);
  });

  test("shows progress, cancels, and works afterwards", async () => {
    await open({ view: "algebra", algorithm: "f4", system: denseQuadratic(26, 26) });
    await textOf("#algebra-status").toContain("degree");
    await press("Cancel");
    await textOf("#algebra-status").toBe("Cancelled.");
    await page.fill("#system-text", "p*q + 1");
    await press("Compute");
    await textOf("#algebra-steps output").toMatch(/^1 \/ \d$/);
  });

  test("transforms a truth table as it is toggled", async () => {
    await open({ view: "table", bits: "0000" });
    await press("Value at 11");
    expect(await page.locator("#transform annotation").first().textContent()).toBe("a b");
    expect(page.url()).toContain("bits=0001");
  });

  test("fits a phone, in the dark", async () => {
    await open({ kind: "yajilin", step: "30" }, { viewport: { width: 360, height: 700 }, colorScheme: "dark" });
    await textOf("#puzzle-status").toContain("One solution");
    expect(
      await page.evaluate(() => [
        document.documentElement.scrollWidth,
        getComputedStyle(document.body).backgroundColor,
      ]),
    ).toEqual([360, "rgb(20, 23, 29)"]);
  });
});
