// Runs the examples in the docs, and compares what they print.
import { chmodSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { read } from "#lib/index.js";
import { COMMAND, file, run, scratch } from "../helpers/programs.js";

const PAGES = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

const blocks = (language) =>
  PAGES.flatMap((page) =>
    [...readFileSync(page, "utf8").matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, "gm"))].map(
      ([, text]) => [page, text],
    ),
  );

chmodSync(file("boolbasis", `#!/bin/sh\nexec "${process.execPath}" "${COMMAND}" "$@"\n`), 0o755);

describe("commands print what the docs show", () => {
  const sessions = blocks("console").flatMap(([page, text]) =>
    text
      .split(/^\$ /m)
      .slice(1)
      .map((session) => [page, ...session.split(/\n(.*)/s, 2)]),
  );
  const steady = (text) =>
    text
      .replace(/\d+ ms\)/g, "N ms)")
      .replace(/"ms":[\d.]+/g, '"ms":N')
      .trimEnd();

  test.each(sessions)("%s: %s", (_, command, shown) => {
    const { stdout, stderr } = run("sh", ["-c", command], {
      env: { ...process.env, PATH: `${scratch}:${process.env.PATH}` },
    });
    expect(steady(stdout), stderr).toBe(steady(shown));
  });
});

test.each(blocks("js"))("program %# in %s prints what its comments say", (_, program) => {
  const { stdout, stderr } = run(process.execPath, ["--input-type=module", "--eval", program]);
  expect(stdout.trimEnd().split("\n"), stderr).toEqual([...program.matchAll(/\/\/ → (.*)/g)].map(([, line]) => line));
});

test.each([
  ...blocks("puzzle").map((block) => [...block, "clues"]),
  ...blocks("system").map((block) => [...block, "ring"]),
])("format example %# in %s is read", async (_, text, property) => {
  expect(await read(text)).toHaveProperty(property);
});

test.each(PAGES)("the links in %s lead somewhere", (page) => {
  const targets = [...readFileSync(page, "utf8").matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => target);
  expect(targets.filter((target) => !existsSync(join(dirname(page), target)))).toEqual([]);
});
