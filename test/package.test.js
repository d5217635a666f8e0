// The package as others get it: packed, and from a git URL.
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import * as library from "#lib/index.js";
import { run, scratch } from "./helpers/programs.js";

function succeed(folder, program, ...args) {
  const { status, stdout, stderr } = run(program, args, { cwd: folder });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

test("the exports are the documented ones, and none is lost", () => {
  const documented = [...readFileSync("docs/library.md", "utf8").matchAll(/^\| `(?:new |await )?(\w+)[(`]/gm)].map(
    ([, name]) => name,
  );
  expect(Object.keys(library).sort()).toEqual([...new Set(documented)].sort());
});

// These install from the registry, so they run only where CI is set.
describe.skipIf(!process.env.CI)("installed elsewhere", () => {
  const source = join(scratch, "source");

  // Packing builds, so it is done on a copy while the other tests use this folder's build.
  beforeAll(() => {
    for (const path of succeed(".", "git", "ls-files", "--cached", "--others", "--exclude-standard").trim().split("\n"))
      cpSync(path, join(source, path));
    succeed(source, "git", "init", "--quiet");
    succeed(source, "git", "add", "--all");
    succeed(
      source,
      "git",
      "-c",
      "user.name=test",
      "-c",
      "user.email=test@example.org",
      "commit",
      "--quiet",
      "--message",
      "Copy",
    );
    symlinkSync(resolve("node_modules"), join(source, "node_modules"));
  });

  const packed = () => join(source, succeed(source, "npm", "pack", "--silent").trim().split("\n").at(-1));

  test.each([
    ["a tarball", packed],
    ["a git URL", () => `git+file://${source}`],
  ])("from %s", (name, specifier) => {
    const folder = join(scratch, name.replaceAll(" ", "-"));
    mkdirSync(folder);
    writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
    succeed(folder, "npm", "install", "--prefer-offline", specifier());
    expect(
      succeed(folder, "node_modules/.bin/boolbasis", "solve", "node_modules/boolbasis/examples/binary.txt"),
    ).toContain("unique");
    expect(succeed(folder, "node_modules/.bin/boolbasis", "anf", "a or b")).toBe("a*b + a + b\n");
    expect(readFileSync(join(folder, "node_modules/boolbasis/dist/web/index.html"), "utf8")).toContain(
      "<title>boolbasis",
    );

    const program =
      'import { count, readPuzzle } from "boolbasis";\nconst total: bigint = count(readPuzzle("0.\\n.."));\nconsole.log(total);\n';
    writeFileSync(join(folder, "main.ts"), program);
    succeed(
      folder,
      resolve("node_modules/.bin/tsc"),
      "--strict",
      "--module",
      "nodenext",
      "--target",
      "es2022",
      "main.ts",
    );
    expect(succeed(folder, process.execPath, "main.js")).toBe("1n\n");
  });
});
