// Draws pictures of puzzles as apps and newspapers do, and photographs them. The reader shares no code with this.
import { createCanvas, GlobalFonts } from "@napi-rs/canvas";
import { generate } from "#lib/index.js";
import { Random } from "#lib/support/random.js";

// KaTeX's fonts are installed with the project, so the pictures are the same on every machine.
const FONTS = ["Main-Regular", "Main-Bold", "SansSerif-Regular", "SansSerif-Bold", "Typewriter-Regular", "Main-Italic"];
for (const font of FONTS) GlobalFonts.registerFromPath(`node_modules/katex/dist/fonts/KaTeX_${font}.ttf`, font);

export function chooser(seed) {
  const random = new Random(seed);
  const between = (low, high) => low + ((high - low) * random.below(10_000)) / 10_000;
  return { between, pick: (items) => items[random.below(items.length)] };
}

const THEMES = [
  { page: "#fff", cell: "#fff", line: "#000", ink: "#000" },
  { page: "#fff", cell: "#fff", line: "#bbb", ink: "#223" },
  { page: "#efe9da", cell: "#efe9da", line: "#444", ink: "#222" },
  { page: "#2f6fb5", cell: "#f4f4f4", line: "#999", ink: "#124" },
  { page: "#ddd", cell: "#d9b56c", line: "#543", ink: "#111" },
  { page: "#15171c", cell: "#262a33", line: "#667", ink: "#eee" },
];
const TILES = [
  ["#e8453c", "#3478e0", "#e4e4e4", "#fff"],
  ["#f0b429", "#2aa198", "#3a3a3a", "#181818"],
  ["#fff", "#111", "#999", "#666"],
];

function disc(pen, radius, fill, stroke, x = 0, y = 0) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 7);
  pen.fillStyle = fill;
  pen.fill();
  pen.strokeStyle = stroke ?? fill;
  pen.stroke();
}

function write(pen, text, font, size, colour) {
  Object.assign(pen, { font: `${size}px "${font}"`, textAlign: "center", textBaseline: "middle", fillStyle: colour });
  pen.fillText(text, 0, 0);
}

/** Each draws the symbol 0 or 1 at the origin. */
const SYMBOLS = {
  digits: (pen, symbol, { font, side, size, ink }) => write(pen, "01"[symbol], font, side * size, ink),
  letters: (pen, symbol, { font, side, size, ink }) => write(pen, "OX"[symbol], font, side * size, ink),
  stones(pen, symbol, { side, size, ink }) {
    pen.lineWidth = Math.max(1.2, side / 24);
    disc(pen, side * (0.08 + 0.42 * size), symbol ? "#111" : "#fff", ink);
  },
  moons(pen, symbol, { side, cell }) {
    disc(pen, 0.25 * side, symbol ? "#3d7be0" : "#f5a623");
    if (symbol) disc(pen, 0.2 * side, cell, cell, -0.11 * side, -0.07 * side);
  },
  numbers: (pen, symbol, { font, side, size, ink }) => write(pen, symbol, font, side * size, ink),
  tiles() {},
};

function drawSign(pen, equal, { side, ink, cell }) {
  const r = 0.085 * side;
  pen.fillStyle = cell;
  pen.fillRect(-1.4 * r, -1.4 * r, 2.8 * r, 2.8 * r);
  Object.assign(pen, { strokeStyle: ink, lineWidth: Math.max(1.3, side / 30) });
  pen.beginPath();
  for (const sign of [-1, 1]) {
    pen.moveTo(-r, equal ? (sign * r) / 2 : sign * r);
    pen.lineTo(r, equal ? (sign * r) / 2 : -sign * r);
  }
  pen.stroke();
}

/** A screenshot with a title and buttons round the board. With `isOnLines`, the symbols stand where lines cross. */
export function drawPuzzle({ grid, clues, signs = [] }, style, seed, wishes = {}) {
  const { between, pick } = chooser(seed);
  const side = Math.round(between(300, 640) / Math.max(grid.rows, grid.columns)) + (signs.length > 0 ? 20 : 6);
  const look = { ...pick(THEMES), font: pick(FONTS), side, size: between(0.55, 0.8), ...wishes };
  const [width, height] = [grid.columns * side, grid.rows * side];
  const [left, top] = [Math.round(between(20, 90)), Math.round(between(70, 150))];
  const canvas = createCanvas(width + 2 * left, height + 2 * top);
  const pen = canvas.getContext("2d");
  const at = (x, y, draw) => {
    pen.setTransform(1, 0, 0, 1, left + x * side, top + y * side);
    draw();
    pen.resetTransform();
  };
  const tiles = style === "tiles" && pick(TILES);
  pen.fillStyle = tiles ? tiles[3] : look.page;
  pen.fillRect(0, 0, canvas.width, canvas.height);
  at(grid.columns / 2, -40 / side, () => write(pen, "Puzzle 1010 of the day", look.font, 24, "#888"));
  for (const [i, label] of ["Undo", "Hint", "New"].entries()) {
    at((grid.columns * (i + 0.5)) / 3, grid.rows + 40 / side, () => {
      pen.strokeStyle = "#888";
      pen.strokeRect(-36, -16, 72, 32);
      write(pen, label, look.font, 18, "#888");
    });
  }

  const symbolOf = (clue) => (style === "numbers" && clue !== "." ? clue : { 0: 0, w: 0, 1: 1, b: 1 }[clue]);
  const symbols = clues.map(symbolOf);
  const [gap, rounding] = [between(0.03, 0.07) * side, between(0, 0.15) * side];
  for (const cell of grid.cells) {
    at(grid.column(cell), grid.row(cell), () => {
      pen.fillStyle = tiles ? tiles[symbols[cell] ?? 2] : look.cell;
      pen.beginPath();
      if (tiles) pen.roundRect(gap, gap, side - 2 * gap, side - 2 * gap, rounding);
      else pen.rect(0, 0, side, side);
      pen.fill();
    });
  }
  if (!tiles) {
    const inset = look.isOnLines ? side / 2 : 0;
    Object.assign(pen, { strokeStyle: look.line, lineWidth: pick([1, 1.5, 2, 3]) });
    if (look.isDashed) pen.setLineDash([side / 8, side / 12]);
    pen.beginPath();
    for (let x = inset; x <= width; x += side) {
      pen.moveTo(left + x, top + inset);
      pen.lineTo(left + x, top + height - inset);
    }
    for (let y = inset; y <= height; y += side) {
      pen.moveTo(left + inset, top + y);
      pen.lineTo(left + width - inset, top + y);
    }
    pen.stroke();
    pen.setLineDash([]);
  }
  for (const cell of grid.cells.filter((own) => symbols[own] !== undefined)) {
    const ink = look.inkOf?.(cell) ?? look.ink;
    at(grid.column(cell) + 0.5, grid.row(cell) + 0.5, () => SYMBOLS[style](pen, symbols[cell], { ...look, ink }));
  }
  for (const { from, to, equal } of signs) {
    const [x, y] = [grid.column(from) + grid.column(to), grid.row(from) + grid.row(to)];
    at((x + 1) / 2, (y + 1) / 2, () => drawSign(pen, equal, look));
  }
  return canvas;
}

/** The page on a table: turned, at a slant, a little bent, unevenly lit with a shadow, out of focus and grainy. */
export function photograph(page, seed, width = 900, height = 1200) {
  const { between } = chooser(seed);
  const zoom = Math.max(page.width / width, page.height / height) / between(0.72, 0.92);
  const soft = createCanvas(page.width, page.height).getContext("2d");
  soft.filter = `blur(${between(0.4, 1)}px)`;
  soft.drawImage(page, 0, 0);
  const source = soft.getImageData(0, 0, page.width, page.height).data;

  const turn = between(-0.2, 0.2);
  const [slantX, slantY, bend] = [between(-0.2, 0.2), between(-0.25, 0.25), between(-0.008, 0.008)];
  const [lightX, lightY, shadow, shadowAngle] = [
    between(-0.3, 0.3),
    between(-0.3, 0.3),
    between(0, 0.35),
    between(0, 7),
  ];
  const tint = [between(0.85, 1), between(0.8, 0.92), between(0.7, 0.95)];
  const [table, grain] = [between(40, 160), between(4, 18)];
  const canvas = createCanvas(width, height);
  const image = canvas.getContext("2d").createImageData(width, height);
  const { data } = image;
  const [cos, sin, pageWidth, pageHeight] = [Math.cos(turn), Math.sin(turn), page.width, page.height];
  for (let pixel = 0, noise = seed; pixel < width * height; pixel++) {
    const u = ((pixel % width) - width / 2) / height;
    const v = (Math.floor(pixel / width) - height / 2) / height;
    const scale = (zoom * height) / (1 + slantX * u + slantY * v);
    const x = pageWidth / 2 + scale * (cos * u - sin * v);
    const y = pageHeight / 2 + scale * (sin * u + cos * v + bend * Math.cos(5 * u));
    const shade = shadow / (1 + Math.exp(-25 * (u * Math.cos(shadowAngle) + v * Math.sin(shadowAngle))));
    const light = (0.9 + lightX * u + lightY * v) * (1 - shade);
    const isOnPage = x >= 0 && y >= 0 && x < pageWidth - 1 && y < pageHeight - 1;
    const corner = 4 * (Math.floor(y) * pageWidth + Math.floor(x));
    for (let channel = 0; channel < 3; channel++) {
      const mix = (i) => source[i + channel] * (1 - (x % 1)) + source[i + 4 + channel] * (x % 1);
      const value = isOnPage ? mix(corner) * (1 - (y % 1)) + mix(corner + 4 * pageWidth) * (y % 1) : table;
      noise = (Math.imul(noise, 1664525) + 1013904223) >>> 0;
      data[4 * pixel + channel] = (20 + 0.9 * value) * light * tint[channel] + grain * (noise / 2 ** 32 - 0.5);
    }
    data[4 * pixel + 3] = 255;
  }
  canvas.getContext("2d").putImageData(image, 0, 0);
  return canvas.toBuffer("image/jpeg", Math.round(between(65, 92)));
}

/** A Tango: a puzzle of ours, with some signs added. */
function withSigns({ puzzle, solution }, seed) {
  const { pick } = chooser(seed);
  const { grid } = puzzle;
  const values = solution.join(" ").split(" ");
  const pairs = grid.cells.flatMap((from) => [1, 2].map((direction) => [from, grid.step(from, direction)]));
  const chosen = new Set(Array.from({ length: 7 }, () => pick(pairs.filter(([, to]) => to >= 0))));
  const signs = [...chosen].map(([from, to]) => ({ from, to, equal: values[from] === values[to] }));
  return { ...puzzle, signs };
}

const SCENES = [
  ...["digits", "letters", "stones", "tiles", "digits"].map((style) => ({ kind: "binary", style })),
  { kind: "binary", style: "moons", hasSigns: true },
  { kind: "yinyang", style: "stones" },
  { kind: "masyu", style: "stones" },
];

/** A puzzle and its screenshot. Successive seeds go through the kinds and the styles. */
export function scene(seed, wishes) {
  const { kind, style, hasSigns } = SCENES[seed % SCENES.length];
  const side = hasSigns ? 6 : chooser(seed).pick(kind === "binary" ? [6, 8, 10, 12] : [6, 7, 8]);
  const made = generate(kind, { rows: side, columns: side, seed });
  const puzzle = hasSigns ? withSigns(made, seed) : made.puzzle;
  return { puzzle, style, canvas: drawPuzzle(puzzle, style, seed, wishes) };
}

/** Digits and stones of a loop must be kept. Other symbols may be read either way round. */
export function isReadExactly(found, { puzzle, style }) {
  const swapped = puzzle.clues.map((clue) => ({ 0: "1", 1: "0", b: "w", w: "b" })[clue] ?? clue);
  const allowed = style === "digits" || puzzle.kind.name === "masyu" ? [puzzle.clues] : [puzzle.clues, swapped];
  const signsOf = ({ signs = [] }) => String(signs.map(({ from, to, equal }) => [from, to, equal].join()).sort());
  return (
    found.kind.name === puzzle.kind.name &&
    found.grid.columns === puzzle.grid.columns &&
    allowed.some((clues) => String(clues) === String(found.clues)) &&
    signsOf(found) === signsOf(puzzle)
  );
}
