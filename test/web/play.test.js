// The page as a player and a teacher use it, at a desk and on a phone.
import { resolve } from "node:path";
import axe from "axe-core";
import { describe, expect, test } from "vitest";
import { generate, writePuzzle } from "#lib/index.js";
import { KIND_NAMES } from "../helpers/boards.js";
import { servedPage } from "../helpers/browser.js";

const { site, hasBrowser } = servedPage("--kind", "examples/four.mjs");
const SIZES = {
  desk: { viewport: { width: 1280, height: 900 } },
  phone: { viewport: { width: 390, height: 844 }, hasTouch: true, colorScheme: "dark" },
};

describe.skipIf(!hasBrowser)("playing and teaching", () => {
  let page;
  const { press, textOf, fieldOf } = site;
  async function open(fields, size = "desk") {
    page = await site.open(fields, SIZES[size]);
  }
  const field = (name) => expect.poll(() => fieldOf(name));
  /** A cell's centre, or just on its side of the edge to another. */
  async function pointAt(cell, other = cell) {
    const [a, b] = await Promise.all(
      [cell, other].map((each) => page.locator(`#board [data-cell="${each}"]`).boundingBox()),
    );
    return [0.6 * a.x + 0.4 * b.x + a.width / 2, 0.6 * a.y + 0.4 * b.y + a.width / 2];
  }
  async function drag(cells, button) {
    await page.mouse.move(...(await pointAt(cells[0])));
    await page.mouse.down({ button });
    for (const cell of cells.slice(1)) await page.mouse.move(...(await pointAt(cell)));
    await page.mouse.up({ button });
  }
  async function takeHint() {
    await press("Hint");
    await textOf("#advice").toContain("Look at");
    for (const button = page.locator(".dock .primary"); (await button.innerText()) !== "Enter it"; )
      await button.click();
    await press("Enter it");
  }

  /** The places to press for a solution, each with the value that it needs. */
  function movesOf({ puzzle: { kind, grid, clues }, solution }) {
    const tokens = solution.flatMap((row) => row.split(" "));
    const edges = grid.cells.flatMap((cell) =>
      grid
        .neighbours(cell)
        .filter((other) => other > cell)
        .map((other) => [cell, other]),
    );
    if (kind.name === "tatamibari")
      return edges.filter(([a, b]) => tokens[a] !== tokens[b]).map((cells) => ({ cells, presses: 1 }));
    const free = grid.cells.filter((cell) => clues[cell] === ".");
    if (kind.name === "binary" || kind.name === "yinyang")
      return free.map((cell) => ({ cells: [cell], presses: /[1b]/.test(tokens[cell]) ? 2 : 1 }));
    const lines = edges.filter(([a, b]) => tokens[a].includes(b - a === 1 ? "e" : "s"));
    return [...lines, ...free.filter((cell) => tokens[cell] === "x").map((cell) => [cell])].map((cells) => ({
      cells,
      presses: 1,
    }));
  }

  test.each(KIND_NAMES.flatMap((kind) => Object.keys(SIZES).map((size) => [kind, size])))(
    "%s is played to its end on a %s",
    async (kind, size) => {
      const made = generate(kind, { rows: 4, columns: 4, seed: 2, difficulty: "easy" });
      await open({ kind, puzzle: writePuzzle(made.puzzle) }, size);
      await takeHint();
      await field("play").not.toBe(null);
      const entered = fieldOf("play")
        .split(".")
        .map((mark) => mark.split("_")[0]);
      await page.evaluate(() => scrollTo(0, 0));
      for (const { cells, presses } of movesOf(made).filter((move) => !entered.includes(move.cells.join("-")))) {
        const point = await pointAt(...cells);
        for (let i = 0; i < presses; i++)
          await (size === "phone" ? page.touchscreen.tap(...point) : page.mouse.click(...point));
      }
      await textOf("#advice").toContain("Solved");
    },
  );

  test("a reason is drawn line by line, in view with its cells on a phone, and opens into algebra", async () => {
    await open({ kind: "binary", puzzle: "110100\n001..1\n1.0.10\n......\n011001\n.0..1." }, "phone");
    await press("Hint");
    await press("Why?");
    await textOf("#advice").toMatch(/^Suppose|, (or|since) /);
    await expect.poll(() => page.locator("#board .ghosts text").count()).toBeGreaterThan(0);
    const [board, advice] = await Promise.all(["#board", "#advice"].map((id) => page.locator(id).boundingBox()));
    expect([board.y >= 0, board.y + board.height <= advice.y, advice.y + advice.height <= 845]).toEqual([
      true,
      true,
      true,
    ]);
    await press("Show the algebra");
    await page.waitForSelector(".passage .katex");
    await page.evaluate(axe.source);
    expect((await page.evaluate(() => window.axe.run())).violations.map(({ id }) => id)).toEqual([]);
  });

  test("a broken rule shows at once, unless that is turned off; painting, notes, undo and redo", async () => {
    await open({ kind: "binary", puzzle: "....\n....\n....\n...1" });
    await drag([0, 1, 2, 3, 2]);
    await field("play").toBe("0_0.1_0.2_0");
    await textOf("#advice").toMatch(/three alike/i);
    await page.uncheck("#watchful");
    await textOf("#advice").toBe("");
    await page.mouse.click(...(await pointAt(5)), { button: "right" });
    await field("play").toBe("0_0.1_0.2_0.5_1");
    await page.keyboard.press("Control+z");
    await field("play").toBe("0_0.1_0.2_0");
    await page.keyboard.press("Control+y");
    await field("play").toBe("0_0.1_0.2_0.5_1");
  });

  test("work survives a change of kind, Back and a new visit", async () => {
    await open({ kind: "masyu" });
    await drag([0, 1]);
    await page.selectOption("#kind", "yajilin");
    await field("play").toBe(null);
    await page.goBack();
    await field("play").toBe("0-1_1");
    await page.selectOption("#kind", "binary");
    await page.selectOption("#kind", "masyu");
    await field("play").toBe("0-1_1");
    await page.goto(`${site.origin}/?again#kind=masyu`);
    await field("play").toBe("0-1_1");
  });

  test("on a large board a pinch zooms and draws nothing, and a long press is a cross", async () => {
    await open({ kind: "masyu", puzzle: `w${`${".".repeat(30)}\n`.repeat(30).slice(1)}` }, "phone");
    const session = await page.context().newCDPSession(page);
    const touch = (type, ...points) =>
      session.send("Input.dispatchTouchEvent", { type, touchPoints: points.map(([x, y]) => ({ x, y })) });
    const width = async () => (await page.locator('#board [data-cell="0"]').boundingBox()).width;
    await touch("touchStart", await pointAt(62, 63));
    await field("play").toBe("62-63_0");
    await touch("touchEnd");
    const [before, [x, y]] = [await width(), await pointAt(95)];
    await touch("touchStart", [x - 30, y], [x + 30, y]);
    await touch("touchMove", [x - 60, y], [x + 60, y]);
    await touch("touchEnd");
    expect([before > 24, (await width()) > 1.5 * before, fieldOf("play")]).toEqual([true, true, "62-63_0"]);
  });

  test.each(["four", "nonogram"])("the kind %s, from a file, is solved by its hints", async (kind) => {
    await open({ kind, ...(kind === "nonogram" && { puzzle: "2 3\n2\n1\n0\n2\n1" }) });
    while (!(await page.locator("#advice").innerText()).includes("Solved")) {
      await takeHint();
      await page.waitForTimeout(150);
    }
    expect(await page.locator("#kind option").allTextContents()).toEqual(
      expect.arrayContaining(["Sudoku", "Hitori", "Four"]),
    );
  });

  test("ab is shown to be one variable, and the product is offered", async () => {
    await open({ view: "algebra", system: "ab + c" });
    await press("Read it as a*b");
    await textOf("#how-read").toContain("3 variables: a, b, c");
  });

  test("a set of exercises has one link, which keeps its seed, and a summary", async () => {
    await open({ view: "algebra", exercise: "3", seed: "monday", count: "4" });
    await press("Exercise 2");
    await page.reload();
    await press("Show me");
    expect([fieldOf("seed"), fieldOf("at")]).toEqual(["monday", "2"]);
    await press("Copy my summary");
    await expect
      .poll(() => page.inputValue("#copied"))
      .toMatch(/Exercise 1: not begun\nExercise 2: 1 of \d+ questions; .*1 shown[\s\S]*Exercise 4/);
  });

  test("opened from a file, the page says how to serve it", async () => {
    page = await site.newPage();
    await page.goto(`file://${resolve("dist/web/index.html")}`);
    await textOf("body").toContain("boolbasis web");
  });
});
