import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createCanvas, loadImage } from "@napi-rs/canvas";
import { describe, expect, test } from "vitest";
import { drawSvg, generate, read, readPicture, readPuzzle, solve, understand, writePuzzle } from "#lib/index.js";
import { drawPuzzle, isReadExactly, photograph, scene } from "../helpers/pictures.js";
import { boolbasis, file, scratch } from "../helpers/programs.js";

const upTo = (n) => [...Array(n).keys()];
const png = (canvas) => canvas.toBuffer("image/png");
const binary = readPuzzle(readFileSync("examples/binary.txt"));
const PLAIN = { page: "#fff", cell: "#fff", line: "#000", ink: "#000" };

async function readAloud(bytes, options) {
  const notes = [];
  const picture = await readPicture(bytes, { ...options, onNote: (note) => notes.push(note) });
  return { ...picture, notes: notes.join("\n") };
}

async function missesAmong(seeds, pictureOf, wishes) {
  const misses = [];
  for (const seed of seeds) {
    const drawn = scene(seed, wishes);
    const found = await readAloud(pictureOf(drawn.canvas, seed)).catch(() => undefined);
    if (!found || !isReadExactly(found.puzzle, drawn)) misses.push({ seed, found });
  }
  return misses;
}

describe("boards are read", () => {
  test("from screenshots in many fonts, colours and sizes", async () => {
    expect(await missesAmong(upTo(24), png)).toEqual([]);
  });

  test("from at least 90% of photos, and no misread one passes for unique in silence", async () => {
    const misses = await missesAmong(upTo(40), photograph);
    expect(misses.length).toBeLessThanOrEqual(4);
    const isSilent = ({ found }) => found && !/misread|fits as well/.test(found.notes) && found.doubtful.length === 0;
    expect(misses.filter(isSilent).map(({ seed }) => seed)).toEqual([]);
  });

  test.each([{ isDashed: true }, { isOnLines: true }])("with %o", async (wishes) => {
    expect(await missesAmong([2, 6, 7, 14, 15], png, wishes)).toEqual([]);
  });

  test.each(["binary", "yinyang", "masyu"])("from our own drawing of %s", async (kind) => {
    const { puzzle } = generate(kind, { seed: 3 });
    const image = await loadImage(Buffer.from(drawSvg(puzzle)));
    const canvas = createCanvas(image.width, image.height);
    canvas.getContext("2d").drawImage(image, 0, 0);
    expect(writePuzzle(await read(png(canvas)))).toBe(writePuzzle(puzzle));
  });

  test("from WebP, and from a JPEG that its tag turns upright", async () => {
    const page = drawPuzzle(binary, "digits", 1);
    expect((await read(page.toBuffer("image/webp"))).clues).toEqual(binary.clues);
    const sideways = createCanvas(page.height, page.width);
    sideways.getContext("2d").setTransform(0, -1, 1, 0, 0, page.width);
    sideways.getContext("2d").drawImage(page, 0, 0);
    const jpeg = sideways.toBuffer("image/jpeg");
    const turnRight = "ffe10022 457869660000 4d4d002a00000008 0001 0112000300000001 00060000 00000000";
    const tagged = Buffer.concat([
      jpeg.subarray(0, 2),
      Buffer.from(turnRight.replaceAll(" ", ""), "hex"),
      jpeg.subarray(2),
    ]);
    expect((await read(tagged)).clues).toEqual(binary.clues);
  });

  test.each(["digits", "stones", "tiles"])("when they are full of %s", async (style) => {
    const full = { ...binary, clues: solve(binary).solutions[0].join(" ").split(" ") };
    expect(isReadExactly(await read(png(drawPuzzle(full, style, 4, PLAIN))), { puzzle: full, style })).toBe(true);
  });

  test("when a player's digits have another colour", async () => {
    const inkOf = (cell) => (cell % 3 === 0 ? "#2060f0" : "#000");
    expect((await read(png(drawPuzzle(binary, "digits", 2, { ...PLAIN, inkOf })))).clues).toEqual(binary.clues);
  });
});

describe("what the reader says", () => {
  test("it names the symbol that became 0, and the kind that it took", async () => {
    const { puzzle, notes } = await readAloud(png(drawPuzzle(binary, "letters", 1)));
    expect(puzzle.clues).toEqual(binary.clues);
    expect(notes).toContain(`the ring, as at ${binary.grid.name(binary.clues.indexOf("0"))}, became 0`);
    expect(notes).toContain("taken for the kind binary");
  });

  test("it names a second kind that fits, and obeys the kind that is asked for", async () => {
    const bytes = png(scene(95).canvas);
    expect((await readAloud(bytes)).notes).toContain("The kind masyu fits as well");
    expect((await readAloud(bytes, { kind: "masyu" })).puzzle.clues).toEqual(scene(95).puzzle.clues);
  });

  test("a board with no solution is kept as it is", async () => {
    const broken = readPuzzle("000...\n...1..\n.1....\n....0.\n..1...\n.....1");
    const { puzzle, notes } = await readAloud(png(drawPuzzle(broken, "digits", 1)));
    expect(puzzle.clues).toEqual(broken.clues);
    expect(notes).toMatch(/no solution, so the picture may have been misread. The cells most in doubt are r\dc\d, /);
  });

  test("a faded digit is doubtful, and the text that says so can be read again", async () => {
    const faded = binary.clues.indexOf("1");
    const inkOf = (cell) => (cell === faded ? "#888" : "#000");
    const { doubtful, text, format } = await understand(png(drawPuzzle(binary, "digits", 1, { ...PLAIN, inkOf })));
    expect([format, doubtful]).toEqual(["picture", [binary.grid.name(faded)]]);
    expect(await understand(text)).toMatchObject({ puzzle: `${writePuzzle(binary)}\n`, notes: [] });
  });

  test("the solution is drawn in the picture's own symbols", async () => {
    const picture = await readPicture(png(drawPuzzle(binary, "digits", 1, PLAIN)));
    const [solution] = solve(picture.puzzle).solutions;
    expect((await read(await picture.overlay(solution))).clues).toEqual(solution.join(" ").split(" "));
  });
});

describe("the command", () => {
  const shot = file("shot.png", png(drawPuzzle(binary, "digits", 1)));

  test("shows the board, solves it, and writes the solution over it", () => {
    const overlay = join(scratch, "solved.png");
    const { stdout, stderr } = boolbasis(["solve", shot, "--json", "--overlay", overlay]);
    expect(JSON.parse(stdout)).toMatchObject({ solutions: solve(binary).solutions, doubtful: [] });
    expect(stderr).toContain(`read from the picture:\n  ${binary.clues.slice(0, binary.grid.columns).join(" ")}\n`);
    expect(boolbasis(["check", shot, overlay]).stdout).toContain("correct");
    expect(boolbasis(["solve", shot, "--overlay", shot])).toMatchObject({ status: 2 });
    expect(boolbasis(["solve", "examples/small.txt", "--overlay", overlay]).stderr).toContain("must be a picture");
  });

  const huge = Buffer.from(readFileSync(shot));
  huge.writeUInt32BE(20_000, 16);
  huge.writeUInt32BE(20_000, 20);
  const jpeg = drawPuzzle(binary, "digits", 1).toBuffer("image/jpeg");

  test.each([
    ["no board was found", png(createCanvas(300, 200))],
    ["no board was found", png(createCanvas(1, 1))],
    ["no board was found", png(drawPuzzle(generate("sudoku", { seed: 1 }).puzzle, "numbers", 1))],
    ["damaged", readFileSync(shot).subarray(0, 900)],
    ["damaged", jpeg.subarray(0, jpeg.length / 2)],
    ["damaged", jpeg.subarray(0, 5)],
    ["a HEIC photo", Buffer.from("\0\0\0\x18ftypheic\0\0\0\0mif1heic")],
    ["20,000×20,000 pixels, past the limit", huge],
  ])("refuses with: %s", (message, bytes) => {
    const { status, stderr } = boolbasis(["solve", file("bad.png", bytes)]);
    expect([status, stderr.split("\n").length]).toEqual([2, 2]);
    expect(stderr).toContain(message);
  });
});
