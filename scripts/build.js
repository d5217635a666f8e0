// Builds the kernel, the library, the command and the page. Name steps as arguments to run only those.
import { execFileSync } from "node:child_process";
import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const require = createRequire(import.meta.url);

const steps = {
  async kernel() {
    const { default: asc } = await import("assemblyscript/asc");
    const flags = "--enable simd --runtime stub --optimizeLevel 3 --shrinkLevel 0 --noAssert --outFile kernel.wasm";
    let bytes;
    const { error, stderr } = await asc.main(["src/groebner/kernel/assembly/index.ts", ...flags.split(" ")], {
      writeFile: (_name, contents) => {
        bytes = contents;
      },
    });
    if (error) throw new Error(`the kernel does not compile:\n${stderr}`);
    const source = `export const KERNEL_BASE64: string = "${Buffer.from(bytes).toString("base64")}";\n`;
    writeFileSync("src/groebner/kernel/bytes.generated.ts", source);
  },

  library() {
    rmSync("dist/lib", { recursive: true, force: true });
    const tsc = join(dirname(require.resolve("typescript/package.json")), "bin/tsc");
    execFileSync(process.execPath, [tsc], { stdio: "inherit" });
  },

  // One CommonJS file starts in half the time that a tree of ES modules takes.
  async command() {
    const { build } = await import("esbuild");
    await build({
      entryPoints: { boolbasis: "src/cli/launch.ts", command: "src/cli/main.ts", worker: "src/cli/worker.ts" },
      outdir: "dist",
      outExtension: { ".js": ".cjs" },
      bundle: true,
      platform: "node",
      target: "node20",
      packages: "external",
      supported: { "dynamic-import": false },
      define: { "import.meta.dirname": "__dirname", VERSION: JSON.stringify(require("../package.json").version) },
      logLevel: "warning",
    });
    chmodSync("dist/boolbasis.cjs", 0o755);
    // V8 compiles a function when it first runs, so the bytecode is saved after a run that uses most of them.
    rmSync("dist/command.bytecode", { force: true });
    const warmUp = ["solve", "examples/binary.txt", "examples/puzzles.jsonl", "examples/system.anf"];
    execFileSync(process.execPath, ["dist/boolbasis.cjs", ...warmUp], { env: { BOOLBASIS_SAVE_BYTECODE: "1" } });
  },
};

const chosen = process.argv.slice(2);
for (const name of chosen.length > 0 ? chosen : Object.keys(steps)) await steps[name]();
