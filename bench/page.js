// How long the page takes to draw an entry on the largest board, when that is nearly full.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readPuzzle } from "../dist/lib/index.js";
import { COMMAND, printTable, run, time } from "./harness.js";
import { publishedOrGenerated } from "./puzzles.js";

const ENTRIES = 21;

export async function pageEntries({ corpus }) {
  const executablePath = process.env.CHROMIUM ?? run("sh", ["-c", "command -v chromium"]).stdout.trim();
  if (!executablePath) return;
  const loops = publishedOrGenerated(corpus).filter(({ kind, solution }) => kind === "masyu" && solution);
  const record = loops.reduce((a, b) => (b.solution.join().length > a.solution.join().length ? b : a));
  const { grid } = readPuzzle(JSON.stringify(record));
  const tokens = record.solution.flatMap((row) => row.split(" "));
  const lines = grid.cells.flatMap((cell) =>
    [
      ["e", 1],
      ["s", grid.columns],
    ].flatMap(([side, step]) => (tokens[cell].includes(side) ? `${cell}-${cell + step}_1` : [])),
  );

  const server = spawn(process.execPath, [COMMAND, "web", "--port", "0"]);
  const [origin] = /http:\/\/127\.0\.0\.1:\d+/.exec(await once(server.stdout, "data"));
  const browser = await (await import("playwright-core")).chromium.launch({ executablePath });
  const page = await browser.newPage();
  await page.goto(
    `${origin}/#${new URLSearchParams({ kind: record.kind, puzzle: record.puzzle, play: lines.slice(1).join(".") })}`,
  );
  await page.getByText("One solution").waitFor();
  const times = [];
  for (let i = 0; i < ENTRIES; i++) {
    // From the key to the end of the frame that shows its line.
    const entry = page.evaluate(
      (key) =>
        new Promise((resolve) => {
          const start = performance.now();
          document
            .getElementById("board")
            .dispatchEvent(new KeyboardEvent("keydown", { key, shiftKey: true, bubbles: true }));
          setTimeout(() => requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start))));
        }),
      i % 2 ? "ArrowLeft" : "ArrowRight",
    );
    times.push(await entry);
    await page.waitForTimeout(200);
  }
  await browser.close();
  server.kill();
  times.sort((a, b) => a - b);
  printTable(
    "An entry on the page",
    ["Board", "Marks", "Median", "Slowest"],
    [[`${grid.rows}×${grid.columns}`, lines.length, time(times[ENTRIES >> 1]), time(times.at(-1))]],
  );
}
