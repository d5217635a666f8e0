// Drives the built page, as `boolbasis web` serves it, in a real browser.
import { once } from "node:events";
import { get } from "node:http";
import { describe, expect, test } from "vitest";
import { denseQuadratic } from "../../bench/systems.js";
import { exportSystem, readPuzzle, solve } from "../../src/index.js";
import { KIND_NAMES } from "../helpers/boards.js";
import { servedPage } from "../helpers/browser.js";
import { boolbasis, file } from "../helpers/programs.js";

const { site, hasBrowser } = servedPage();

test.each([
  ["/", 200],
  ["/icon.svg?x=1", 200],
  ["/../boolbasis.cjs", 404],
  ["/%2e%2e/%2e%2e/package.json", 404],
  ["/assets/", 404],
])("the server answers %s with %i", async (path, status) => {
  const [response] = await once(get(site.origin, { path }), "response");
  expect(response.resume().statusCode).toBe(status);
});

describe.skipIf(!hasBrowser)("the page", () => {
  let page;
  const { press, textOf, settled, downloaded, fieldOf: field } = site;
  async function open(fields, options) {
    page = await site.open(fields, options);
  }
  const keys = async (...names) => {
    for (const name of names) await page.keyboard.press(name);
  };
  async function centreOf(cell) {
    const { x, y, width } = await page.locator(`#board [data-cell="${cell}"]`).boundingBox();
    return [x + width / 2, y + width / 2];
  }
  async function drag(first, ...cells) {
    await page.mouse.move(...(await centreOf(first)));
    await page.mouse.down();
    for (const cell of cells) await page.mouse.move(...(await centreOf(cell)));
    await page.mouse.up();
  }
  const SMALL = "00..\n...0\n....\n0.1.";
  const digits = () => page.locator("#board .picture text").count();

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
    await textOf("#puzzle-steps h2").toBe("The puzzle");
    await expect.poll(digits).toBe(5);
    await settled();
    await press("Next step");
    await page.keyboard.press("ArrowRight");
    await textOf("#puzzle-steps h2").toContain("Deduction 2");
    const later = await digits();
    expect(later).toBeGreaterThan(5);
    await page.reload();
    await textOf("#puzzle-steps h2").toContain("Deduction 2");
    await expect.poll(digits).toBe(later);
    await settled();
    await press("Last step");
    await expect.poll(digits).toBe(16);
  });

  test("ties polynomials to cells both ways, and opens a step into its run", async () => {
    await open("v=1&view=puzzle&kind=binary&step=2&puzzle=00..%0A...0%0A....%0A0.1.");
    await textOf("#puzzle-steps h2").toBe("Deduction 1: r1c3");
    await page.locator("#puzzle-steps .pointable").first().hover();
    await expect.poll(() => page.locator("#board .lit").getAttribute("data-cell")).toBe("2");
    await page.hover('[data-cell="2"]');
    await expect.poll(() => page.locator(".math.lit").count()).toBeGreaterThan(0);
    await page.hover('[data-cell="9"]');
    await expect.poll(() => page.locator(".math.lit").count()).toBe(0);
    await press("Open this step's Buchberger run");
    await textOf("#run-steps").toContain("Buchberger's algorithm");
  });

  test("takes clues by mouse and keyboard, a pasted URL, and a generated puzzle", async () => {
    await open({ puzzle: "...\n...", kind: "binary" });
    await page.click('[data-cell="1"]');
    for (const key of ["ArrowDown", "1", "ArrowRight", "Space"]) await page.keyboard.press(key);
    await expect.poll(() => page.inputValue("#puzzle-text")).toBe(".0.\n.10");
    await page.fill("#puzzle-text", "https://puzz.link/p?mashu/4/3/l002");
    await expect.poll(() => page.locator("#board .stone").count()).toBe(3);
    expect(await page.inputValue("#kind")).toBe("masyu");
    await press("New puzzle");
    await textOf("#generator-status").toContain("Generated");
    await expect.poll(() => page.locator("#board .cell").count()).toBe(64);
  });

  test("shows errors in place, with users' text as text", async () => {
    await open({ puzzle: "<img src=x onerror=alert(1)> title\n0.\n.<" });
    await textOf("#puzzle-error").toContain('line 3: unexpected symbol "<"');
    await page.fill("#puzzle-text", "<img src=x onerror=alert(1)> title\n0.\n..");
    await press("Algebra");
    await page.fill("#system-text", "a + b\n(<img src=x>");
    await press("Compute");
    await textOf("#algebra-error").toContain('line 2: "<" has no meaning');
    await expect.poll(() => page.locator("main img").count()).toBe(0);
  });

  test("draws F4's matrices and ends on the basis", async () => {
    await open({ view: "algebra", algorithm: "f4", step: "3", system: "a*b + c\nb or c\na*c + b*d" });
    await textOf("#algebra-steps h2").toBe("Round 2");
    await expect.poll(() => page.locator(".matrix td.one").count()).toBeGreaterThan(5);
    await page.fill("#system-text", denseQuadratic(9, 9));
    await press("Compute");
    await textOf("#algebra-steps h2").toBe("The system");
    await expect.poll(() => page.locator("#algebra-status").isHidden()).toBe(true);
    await press("Next step");
    await expect.poll(() => page.locator("#algebra-steps canvas").count()).toBe(2);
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
    await expect.poll(() => page.locator("#anf annotation").first().textContent()).toBe("a b");
    await expect.poll(() => page.url()).toContain("bits=0001");
  });

  test("keeps a step that the address gives, even if the page is reloaded at once", async () => {
    await open({});
    await page.evaluate(() => {
      location.hash = "v=1&view=puzzle&kind=masyu&step=7";
    });
    await page.waitForSelector("#board .stone");
    await page.reload();
    await textOf("#puzzle-steps output").toMatch(/^7 \//);
  });

  test("is played by keyboard alone: entries, a mistake, undo, a hint, and a link that keeps the board", async () => {
    await open({ puzzle: SMALL });
    await page.locator("#board").focus();
    await keys("ArrowUp", "ArrowRight", "0", "Tab", "Enter");
    await textOf("#advice").toContain("No solution has what is entered at r1c3");
    await expect.poll(() => page.locator("#board .faulty").getAttribute("data-cell")).toBe("2");
    await keys("Tab", "Enter");
    await expect.poll(() => page.locator("#board .faulty").count()).toBeGreaterThan(2);
    await keys("Control+z");
    await expect.poll(() => field("play")).toBe(null);
    await press("Hint");
    for (const stage of ["Why?", "So what?"]) await press(stage);
    await textOf("#advice").toMatch(/^r\dc\d is [01]: /);
    await press("Enter it");
    await expect.poll(() => field("play")).toBe("2_1");
    await page.reload();
    await expect.poll(digits).toBeGreaterThan(5);
  });

  test.each([
    ["masyu", "b..\n...\n...", () => drag(0, 2, 8, 6, 0)],
    ["tatamibari", "-.\n.-", () => drag(0, 1)],
    ["yajilin", "0e . . .\n1e . . .", () => drag(2, 3, 7, 6, 2)],
  ])("takes a drag on a %s board", async (kind, puzzle, gesture) => {
    await open({ kind, puzzle });
    await gesture();
    if (kind === "yajilin") await page.click('[data-cell="5"]');
    await press("Check");
    await textOf("#advice").toMatch(kind === "yajilin" ? /^No rule is broken so far.\s+1 cell is open/ : "Solved");
  });

  test("takes lines by touch and by keys", async () => {
    await open({ kind: "masyu", puzzle: "b..\n...\n..." }, { hasTouch: true, viewport: { width: 390, height: 844 } });
    const [[x, y], [u]] = [await centreOf(0), await centreOf(1)];
    await page.touchscreen.tap(0.6 * x + 0.4 * u, y);
    await expect.poll(() => field("play")).toBe("0-1_1");
    await page.locator("#board").focus();
    await keys("Shift+ArrowDown", "Shift+ArrowUp");
    await expect.poll(() => field("play")).toBe("0-1_1.3-0_0");
  });

  test("names a link's entries that do not fit, and keeps the others", async () => {
    await open({ puzzle: SMALL, play: "2_1.0_1.99_0.x" });
    await textOf("#puzzle-error").toContain("0_1, 99_0, x");
    await expect.poll(digits).toBe(6);
  });

  test("outlines a window, maps the degrees, and shows what all solutions share", async () => {
    const puzzle = "00..\n....\n....\n..1.";
    await open({ puzzle, step: "999" });
    await textOf("#puzzle-steps h2").toBe("What all solutions share");
    const { common } = solve(readPuzzle(puzzle), { common: true });
    await expect.poll(digits).toBe(common.join("").match(/[01]/g).length);
    await page.getByRole("button", { name: /^Degree 3/ }).click();
    await textOf("#degrees").toContain("degree 3");
    await expect.poll(() => page.locator("#board .window").count()).toBe(1);
  });

  test("inspects the system, and downloads every export and a proof that it can check", async () => {
    await open({ view: "system", puzzle: SMALL });
    await textOf("#families").toContain("no three alike");
    await page.click('[data-cell="2"]');
    await textOf(".cell-algebra h2").toContain("r1c3");
    await expect.poll(() => page.locator("dd annotation").nth(1).textContent()).toBe("x_{1,3} + 1");
    const names = {
      anf: "Plain ANF",
      sage: "Sage",
      singular: "Singular",
      macaulay2: "Macaulay2",
      magma: "Magma",
      msolve: "msolve",
      latex: "LaTeX",
      dimacs: "DIMACS",
    };
    for (const [format, name] of Object.entries(names))
      expect(await downloaded(name)).toBe(exportSystem(readPuzzle(SMALL), format));
    const proof = await downloaded("Download the proof");
    await textOf("#proof-status").toContain("proved");
    expect(boolbasis(["verify", file("p.txt", SMALL), file("p.jsonl", proof)]).status).toBe(0);
    await page.setInputFiles("#proof-file", file("cut.jsonl", proof.split("\n").toSpliced(2, 1).join("\n")));
    await textOf("#proof-status").toContain("rejected");
    await page.selectOption("select", "tatamibari");
    expect(await downloaded("DLX")).toContain("| System: ");
  });

  test("marks a student's steps, by keyboard", async () => {
    await open({ view: "algebra", mode: "practise", system: "a*b + c\na*c + b" });
    await textOf("#question").toContain("Write out");
    await page.fill("#answer", "a^2");
    await keys("Enter");
    await textOf("#verdict").toContain("A square is left");
    await page.fill("#answer", "ac + bc");
    await keys("Enter");
    await textOf("#verdict").toContain("Right");
    await keys("Enter");
    await textOf("#practice output").toMatch(/^2 \//);
    expect(await page.evaluate(() => document.activeElement.closest("form") !== null)).toBe(true);
  });

  test("opens the command's exercise, and downloads the same sheet", async () => {
    const { stdout, stderr } = boolbasis(["exercises", "--variables", "4", "--seed", "7"]);
    await open(stderr.trim().split("#")[1]);
    expect(await downloaded("LaTeX sheet")).toBe(stdout);
  });

  test("draws the butterfly and the triangle", async () => {
    await open({ view: "table", bits: "0110" });
    await expect.poll(() => page.locator("#butterfly .term").allTextContents()).toEqual(["", "b", "a", ""]);
    await press("Balance");
    await page.selectOption("#length", "12");
    await expect.poll(() => page.locator("#triangle .term").allTextContents()).toEqual(["e6", "e7"]);
  });

  test.each([
    [390, "light"],
    [1440, "dark"],
  ])("passes axe-core in every view and fits %i pixels, %s", async (width, colorScheme) => {
    await open({}, { viewport: { width, height: 900 }, colorScheme });
    const links = [
      "kind=yajilin",
      "kind=binary&step=48",
      "kind=masyu&step=999",
      "kind=sudoku",
      "view=system",
      "view=algebra&step=9",
      "view=algebra&algorithm=f4&step=3",
      "view=algebra&exercise=3&step=6",
      "view=algebra&system=x^2-1",
      "view=table",
      "view=balance",
    ];
    for (const link of links) {
      await page.evaluate((hash) => {
        location.hash = hash;
        return new Promise((resolve) => setTimeout(resolve, 100));
      }, link);
      expect(await site.faults(), link).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    }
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
