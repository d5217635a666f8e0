import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

const SOURCES = readdirSync("src", { recursive: true })
  .map((name) => join("src", name))
  .filter((path) => path.endsWith(".ts"));

const importsOf = (path) =>
  [...readFileSync(path, "utf8").matchAll(/from "(\.[^"]*?)(?:\.js)?"/g)].map(([, to]) =>
    join(dirname(path), `${to}.ts`),
  );

test("no import leads round in a circle, not even of types", () => {
  const done = new Set();
  const visit = (path, trail) => {
    expect(trail).not.toContain(path);
    if (!done.has(path)) for (const next of importsOf(path)) visit(next, [...trail, path]);
    done.add(path);
  };
  for (const path of SOURCES) visit(path, []);
});

/** From the bottom up. docs/development.md draws them. */
const LAYERS = [
  "support",
  "syntax",
  "anf",
  "groebner",
  "fields",
  "checker",
  "solve",
  "puzzles",
  "reasons",
  "formats",
  "pictures",
  "baselines",
  "explain",
  "practice",
  "api",
  "index.ts",
  "cli",
];
const layerOf = (path) => LAYERS.indexOf(path.split("/")[1]);

test("no import points upward", () => {
  expect(SOURCES.filter((path) => layerOf(path) < 0)).toEqual([]);
  const upward = SOURCES.flatMap((path) =>
    importsOf(path).flatMap((to) => (layerOf(to) > layerOf(path) ? `${path} imports ${to}` : [])),
  );
  expect(upward).toEqual([]);
});

test("a file imports a module once", () => {
  const repeats = (path) => {
    const modules = [...readFileSync(path, "utf8").matchAll(/^import [^;]* from "(.*)"/gm)].map(([, to]) => to);
    return new Set(modules).size < modules.length;
  };
  expect(SOURCES.filter(repeats)).toEqual([]);
});

test("outside the kinds and the papers' methods, at most five files name a kind, and none asks for one", () => {
  const pages = readdirSync("web", { recursive: true }).filter((name) => /\.tsx?$/.test(name));
  const others = [...SOURCES, ...pages.map((name) => join("web", name))].filter(
    (path) => !/kinds\/|baselines\//.test(path),
  );
  const having = (pattern) => others.filter((path) => pattern.test(readFileSync(path, "utf8")));
  expect(having(/masyu|yajilin|tatamibari|yin-?yang|"binary"|binary puzzle/i).length).toBeLessThanOrEqual(5);
  expect(having(/\bKINDS\.\w|kind\.name [!=]==/)).toEqual([]);
});
