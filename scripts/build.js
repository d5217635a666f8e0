// Builds the kernel, the libraries for pictures, the library, the command and the page. Name steps as arguments to run only those.
import { execFileSync } from "node:child_process";
import { appendFileSync, chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const require = createRequire(import.meta.url);

/** Each kernel's entry and its own flags. A module must say whether its memory is shared, so the first is built twice. */
const IMPORTED_MEMORY = "--importMemory --zeroFilledMemory --initialMemory 1 --maximumMemory 65536";
const KERNELS = {
  MATRIX_KERNEL: `index.ts ${IMPORTED_MEMORY}`,
  SHARED_MATRIX_KERNEL: `index.ts ${IMPORTED_MEMORY} --enable threads --sharedMemory`,
  DENSE_KERNEL: "dense/index.ts",
  CROSSBRED_KERNEL: "crossbred.ts",
};

const WARM_UPS = [
  "solve examples/binary.txt examples/puzzles.jsonl examples/system.anf",
  "solve examples/puzzles.jsonl --json --max-degree 1",
  "basis examples/system.anf --algorithm f4 --json",
  "solve examples/sparse.anf --json",
  "count examples/parity.cnf",
  "basis examples/sparse.anf --algorithm f4 --json",
];

const MATHJS = ["mathjs", ...Object.keys(require("mathjs/package.json").dependencies)];
const IMAGING = [
  ...["jpeg", "png", "webp"].flatMap((name) => [`@jsquash/${name}`, `@jsquash/${name}/codec`]),
  ...readdirSync("node_modules").filter((name) => /^(image-meta|is-any-array|ml-)/.test(name)),
];

/** The licences in these folders of node_modules. */
function noticesOf(folders) {
  const sections = folders.map((name) => {
    const notices = readdirSync(`node_modules/${name}`).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    return `\n## ${name}\n\n${notices.map((file) => readFileSync(`node_modules/${name}/${file}`)).join("\n")}\n`;
  });
  return sections.join("");
}

/** esbuild's own loader would unpack the bytes with Node's Buffer, which a browser lacks. */
const wasmAsBytes = {
  name: "wasm-as-bytes",
  setup: (build) =>
    build.onLoad({ filter: /\.wasm$/ }, ({ path }) => ({
      contents: `const text = atob("${readFileSync(path, "base64")}");
        const bytes = new Uint8Array(text.length);
        for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
        export default bytes;`,
    })),
};

const FOR_NODE = { bundle: true, platform: "node", target: "node20", logLevel: "warning" };

const steps = {
  async kernel() {
    const { default: asc } = await import("assemblyscript/asc");
    const flags = "--enable simd --runtime stub --optimizeLevel 3 --shrinkLevel 0 --noAssert --outFile kernel.wasm";
    const sources = [];
    for (const [name, entry] of Object.entries(KERNELS)) {
      const { error, stderr } = await asc.main(`src/groebner/f4/kernel/assembly/${entry} ${flags}`.split(" "), {
        writeFile: (_name, bytes) => {
          sources.push(`export const ${name}: readonly number[] = [${bytes.join()}];\n`);
        },
      });
      if (error) throw new Error(`the kernel does not compile:\n${stderr}`);
    }
    writeFileSync("src/groebner/f4/kernel/bytes.generated.ts", sources.join(""));
  },

  // As installed, mathjs loads hundreds of files for its parser, which takes longer than most whole runs.
  async mathjs() {
    const { build } = await import("esbuild");
    await build({
      ...FOR_NODE,
      stdin: { contents: 'export { create, parseDependencies } from "mathjs/number";', resolveDir: "." },
      outfile: "dist/mathjs.cjs",
    });
    writeFileSync("dist/mathjs.licenses.md", noticesOf(MATHJS));
  },

  async imaging() {
    const { build } = await import("esbuild");
    await build({
      ...FOR_NODE,
      entryPoints: ["scripts/imaging.js"],
      outfile: "dist/imaging.cjs",
      plugins: [wasmAsBytes],
      mainFields: ["module", "main"],
      define: { "import.meta.url": '""' },
      logLevel: "error",
    });
    writeFileSync("dist/imaging.licenses.md", noticesOf(IMAGING));
  },

  library() {
    rmSync("dist/lib", { recursive: true, force: true });
    const tsc = join(dirname(require.resolve("typescript/package.json")), "bin/tsc");
    execFileSync(process.execPath, [tsc], { stdio: "inherit" });
    // The command is type-checked with the rest, but shipped as a bundle.
    rmSync("dist/lib/cli", { recursive: true });
  },

  // One CommonJS file starts in half the time that a tree of ES modules takes.
  async command() {
    const { build } = await import("esbuild");
    await build({
      ...FOR_NODE,
      entryPoints: {
        boolbasis: "src/cli/launch.ts",
        command: "src/cli/main.ts",
        worker: "src/cli/worker.ts",
        helper: "src/cli/helper.ts",
      },
      outdir: "dist",
      outExtension: { ".js": ".cjs" },
      packages: "external",
      // Finding a package on the disk takes longer than a small puzzle does.
      alias: { "big-integer": "./node_modules/big-integer/BigInteger.js" },
      external: ["#mathjs", "#imaging"],
      supported: { "dynamic-import": false },
      define: { "import.meta.dirname": "__dirname", VERSION: JSON.stringify(require("../package.json").version) },
    });
    // One other character would make V8 keep the whole source at two bytes a character.
    const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
    writeFileSync("dist/command.cjs", readFileSync("dist/command.cjs", "utf8").replace(/[\x80-\uffff]/g, escaped));
    chmodSync("dist/boolbasis.cjs", 0o755);
    // V8 compiles a function when it first runs, so the bytecode is saved after runs that use most of them.
    rmSync("dist/command.bytecode", { force: true });
    for (const warmUp of WARM_UPS) {
      execFileSync(process.execPath, ["dist/boolbasis.cjs", ...warmUp.split(" ")], {
        env: { ...process.env, NODE_OPTIONS: "", BOOLBASIS_SAVE_BYTECODE: "1" },
      });
    }
  },

  async page() {
    const { build } = await import("vite");
    // KaTeX offers each font in three formats, and every browser that can run the page takes the first.
    const woff2Only = {
      name: "woff2-only",
      enforce: "pre",
      transform: (code, id) =>
        id.endsWith("katex.min.css") ? code.replace(/,url\([^)]*\) format\("(woff|truetype)"\)/g, "") : null,
    };
    await build({
      root: "web",
      base: "./",
      logLevel: "warn",
      plugins: [woff2Only],
      worker: { format: "es", rolldownOptions: { output: { codeSplitting: false } } },
      build: {
        outDir: "../dist/web",
        emptyOutDir: true,
        target: "esnext",
        cssTarget: "chrome123",
        chunkSizeWarningLimit: 1500,
        license: { fileName: "licenses.md" },
      },
    });
    // Vite's list leaves out what only the worker uses.
    appendFileSync("dist/web/licenses.md", noticesOf([...MATHJS, ...IMAGING]));
  },
};

const chosen = process.argv.slice(2);
for (const name of chosen.length > 0 ? chosen : Object.keys(steps)) await steps[name]();
