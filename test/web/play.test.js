// The page as a player uses it, at a desk and on a phone.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { generate, read, solve, writePuzzle } from "#lib/index.js";
import { KINDS } from "#lib/puzzles/kinds/index.js";
import { SIZES, servedPage } from "../helpers/browser.js";
import { drawPuzzle } from "../helpers/pictures.js";
import { file } from "../helpers/programs.js";

const { site, hasBrowser } = servedPage("--kind", "examples/four.mjs");
describe.skipIf(!hasBrowser)("playing", () => {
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

  /** What a player does to enter a solution. Each move has a cell, and perhaps a side of it, or a digit for the pad. */
  function movesOf({ kind, grid, clues }, solution) {
    const tokens = solution.flatMap((row) => row.split(" "));
    const free = grid.cells.filter((cell) => clues[cell] === ".");
    const sidesWhere = (isMarked) =>
      grid.cells.flatMap((cell) =>
        [0, 1, 2, 3].flatMap((side) => {
          const other = grid.step(cell, side);
          return (other < 0 || other > cell) && isMarked(cell, other, "nsew"[side]) ? { cell, side } : [];
        }),
      );
    const shaded = grid.cells.filter((cell) => /^[xo*]$/.test(tokens[cell]) && tokens[cell] !== clues[cell]);
    const presses = shaded.map((cell) => ({ cell }));
    switch (kind.name) {
      case "binary":
      case "yinyang":
        return free.flatMap((cell) => Array(/[1b]/.test(tokens[cell]) ? 2 : 1).fill({ cell }));
      case "sudoku":
        return free.map((cell) => ({ cell, digit: tokens[cell] }));
      case "tatamibari":
        return sidesWhere((cell, other) => other >= 0 && tokens[cell] !== tokens[other]);
      case "slitherlink":
        return sidesWhere((cell, other) => (tokens[cell] === "x") !== (tokens[other] === "x"));
      case "masyu":
      case "yajilin":
        return [
          ...sidesWhere((cell, _, way) => /^[nsew]{2}$/.test(tokens[cell]) && tokens[cell].includes(way)),
          ...presses,
        ];
      default:
        return presses;
    }
  }

  test.each(Object.keys(KINDS).flatMap((kind) => Object.keys(SIZES).map((size) => [kind, size])))(
    "%s is played to its end on a %s, and a new one is offered",
    async (kind, size) => {
      const side = kind === "starbattle" ? 5 : 4;
      const { puzzle, solution } = generate(kind, { rows: side, columns: side, seed: 2 });
      await open({ kind, puzzle: writePuzzle(puzzle) }, size);
      await textOf("#puzzle-status").toMatch(/Difficulty: (easy|normal|hard|expert)/);
      for (const { cell, side: edge, digit } of movesOf(puzzle, solution)) {
        const { x, y, width } = await page.locator(`#board [data-cell="${cell}"]`).boundingBox();
        const [dx, dy] = [
          [0, -1],
          [0, 1],
          [1, 0],
          [-1, 0],
        ][edge] ?? [0, 0];
        const point = [x + width * (0.5 + 0.42 * dx), y + width * (0.5 + 0.42 * dy)];
        await (size === "phone" ? page.touchscreen.tap(...point) : page.mouse.click(...point));
        if (digit) await (size === "phone" ? press(digit) : page.keyboard.press(digit));
      }
      await textOf("#advice").toContain("Solved");
      await press("Play a new puzzle");
      await field("puzzle").not.toBe(writePuzzle(puzzle));
      expect([fieldOf("kind"), fieldOf("play")]).toEqual([kind, null]);
    },
  );

  test("on a phone every kind has its board and Hint on the first screen, and its message below the board", async () => {
    await open({}, "phone");
    for (const kind of Object.keys(KINDS)) {
      await page.selectOption("#kind", kind);
      await press("Hint");
      await textOf("#advice").toContain("Look at");
      const [board, hint, advice] = await Promise.all(
        ["#board", ".dock", "#advice"].map((id) => page.locator(id).boundingBox()),
      );
      expect([board.y > 0, hint.y + hint.height < 844, advice.y > board.y + board.height], kind).toEqual([
        true,
        true,
        true,
      ]);
    }
  });

  test("the links of 5f40512, each with a whole board entered, open as solved", async () => {
    for (const link of readFileSync("test/fixtures/kinds-5f40512/links.txt", "utf8").trim().split("\n")) {
      await open(link);
      await textOf("#advice").toContain("Solved");
      await textOf("#puzzle-error").toBe("");
      await page.close();
    }
  });

  test("a pasted link chooses each kind", async () => {
    await open({});
    for (const kind of Object.keys(KINDS)) {
      const side = kind === "starbattle" ? 5 : 4;
      await page.fill("#puzzle-text", writePuzzle(generate(kind, { rows: side, columns: side }).puzzle, "url"));
      await field("kind").toBe(kind);
      await textOf("#puzzle-status").toContain("One solution");
    }
  });

  test("Sudoku takes pencil marks, and a right click enters nothing", async () => {
    await open({ kind: "sudoku" });
    await page.mouse.click(...(await pointAt(1)), { button: "right" });
    await page.mouse.click(...(await pointAt(1)));
    for (const button of ["Pencil", "1", "3"]) await press(button);
    await expect.poll(() => page.locator("#board .pencil").allTextContents()).toEqual(["1", "3"]);
    await field("play").toBe("1p_0.1p_2");
  });

  test("a Nonogram is painted by a finger", async () => {
    await open({ kind: "nonogram" }, "phone");
    const session = await page.context().newCDPSession(page);
    for (const [type, cell] of [["touchStart", 7], ["touchMove", 8], ["touchMove", 9], ["touchEnd"]]) {
      const [x, y] = cell ? await pointAt(cell) : [];
      await session.send("Input.dispatchTouchEvent", { type, touchPoints: cell ? [{ x, y }] : [] });
    }
    await field("play").toBe("7_0.8_0.9_0");
  });

  test("a picture is chosen, pasted or dropped, corrected, and drawn over", async () => {
    const { puzzle } = generate("binary", { rows: 6, columns: 6, seed: 5 });
    const last = puzzle.clues.lastIndexOf("0");
    const bytesOf = (clues) => drawPuzzle({ ...puzzle, clues }, "digits", 1).toBuffer("image/png");
    await open({ kind: "masyu" });
    expect(
      await page.evaluate(
        () => performance.getEntriesByType("resource").filter(({ name }) => /worker/.test(name)).length,
      ),
    ).toBe(1);
    await page.setInputFiles("#picture-file", file("shot.png", bytesOf(puzzle.clues.with(last, "."))));
    await textOf("#picture").toContain("may have been misread");
    await page.click(`[data-cell="${last}"]`);
    await field("puzzle").toBe(writePuzzle(puzzle));
    await press("Draw the solution on it");
    const [download] = await Promise.all([page.waitForEvent("download"), page.click("#picture a")]);
    expect((await read(readFileSync(await download.path()))).clues.join(" ")).toBe(
      solve(puzzle).solutions[0].join(" "),
    );
    expect(await site.faults()).toEqual([]);
    await press("It matches: play");
    await takeHint();

    for (const type of ["paste", "drop"]) {
      await page.selectOption("#kind", "yajilin");
      await page.evaluate(
        ([name, bytes]) => {
          const data = new DataTransfer();
          data.items.add(new File([new Uint8Array(bytes)], "shot.png", { type: "image/png" }));
          const init = { bubbles: true, clipboardData: data, dataTransfer: data };
          document.body.dispatchEvent(name === "paste" ? new ClipboardEvent(name, init) : new DragEvent(name, init));
        },
        [type, [...bytesOf(puzzle.clues)]],
      );
      await field("puzzle").toBe(writePuzzle(puzzle));
    }
    await page.setInputFiles("#picture-file", file("note.png", "hello"));
    await textOf("#picture-error").toContain("not a PNG");
  });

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
    expect(await site.faults()).toEqual([]);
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

  test("opened from a file, the page says how to serve it", async () => {
    page = await site.newPage();
    await page.goto(`file://${resolve("dist/web/index.html")}`);
    await textOf("body").toContain("boolbasis web");
  });
});
