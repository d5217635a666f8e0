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
