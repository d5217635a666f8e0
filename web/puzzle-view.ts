import binary from "../examples/binary.txt?raw";
import masyu from "../examples/masyu.txt?raw";
import tatamibari from "../examples/tatamibari.txt?raw";
import yajilin from "../examples/yajilin.txt?raw";
import yinyang from "../examples/yinyang.txt?raw";
import { isPuzzleLink, readPuzzle } from "../src/formats/puzzles/read.js";
import { writePuzzle } from "../src/formats/puzzles/write.js";
import { blankBoard, KIND_NAMES, type KindName } from "../src/puzzles/kinds.js";
import { EMPTY, type Puzzle } from "../src/puzzles/puzzle.js";
import { plural } from "../src/support/limits.js";
import type { Fields, View } from "./address.js";
import { Board } from "./board.js";
import { byId, messageOf } from "./dom.js";
import type { PuzzleSource } from "./messages.js";
import { PuzzleTrace } from "./puzzle-trace.js";
import { Runner } from "./runner.js";

const EXAMPLES: Record<KindName, string> = { binary, yinyang, masyu, yajilin, tatamibari };

/** What a cell goes through when it is clicked again and again. */
function clueCycle(kind: KindName, count: number): string[] {
  if (kind === "yajilin") return [EMPTY, ...[..."nesw"].map((direction) => count + direction), "?"];
  return [EMPTY, ...(kind === "binary" ? "01" : kind === "tatamibari" ? "+-|" : "wb")];
}

export class PuzzleView implements View {
  private readonly kind = byId<HTMLSelectElement>("kind");
  private readonly distinct = byId<HTMLInputElement>("distinct");
  private readonly text = byId<HTMLTextAreaElement>("puzzle-text");
  private readonly runner = new Runner(byId("puzzle-status"));
  private readonly board = new Board(byId("board"), byId("cursor"), {
    onPoint: (cell) => this.trace.pointAt(cell),
    onPress: (cell, clue) => this.editClue(cell, clue),
  });
  private readonly trace: PuzzleTrace;
  /** Absent while the text has an error. */
  private puzzle?: Puzzle;

  constructor(private readonly onChange: () => void) {
    this.trace = new PuzzleTrace(this.board, this.runner, onChange, (message) => this.showError(message));
    const showExample = (): void => this.setText(EXAMPLES[this.source.kind]);
    this.kind.onchange = () => {
      // Circles fit two kinds, so text that is the user's own is kept if the new kind can read it.
      if (Object.values(EXAMPLES).includes(this.text.value) || !this.read(false)) showExample();
    };
    this.text.oninput = () => this.read(true);
    this.distinct.onchange = () => this.read(false);
    byId("example").onclick = showExample;
    byId("edit").onclick = () => this.read(false);
    byId("solve").onclick = () => this.solve(Infinity);
    byId("generate").onclick = () => this.generate();
    byId("blank").onclick = () =>
      this.attempt(() => this.setText(writePuzzle(blankBoard(this.source.kind, ...this.size))));
  }

  private get source(): PuzzleSource {
    return { text: this.text.value, kind: this.kind.value as KindName, distinct: this.distinct.checked };
  }

  private get size(): [number, number] {
    return [Number(byId<HTMLInputElement>("rows").value), Number(byId<HTMLInputElement>("columns").value)];
  }

  open({ kind, puzzle, distinct, step }: Fields): void {
    this.kind.value = KIND_NAMES.find((name) => name === kind) ?? "binary";
    this.distinct.checked = distinct !== "0";
    this.text.value = puzzle ?? EXAMPLES[this.source.kind];
    this.read(kind === undefined);
    if (step !== undefined) this.solve(Number(step));
  }

  fields(): Fields {
    const { kind, text, distinct } = this.source;
    return { kind, distinct: distinct ? undefined : "0", step: this.trace.step?.toString(), puzzle: text };
  }

  private setText(text: string): void {
    this.text.value = text;
    this.read(false);
  }

  private showError(message: string): void {
    byId("puzzle-error").textContent = message;
  }

  private attempt(action: () => void): boolean {
    this.showError("");
    try {
      action();
      return true;
    } catch (error) {
      this.showError(messageOf(error));
      return false;
    }
  }

  /** With `mayDetect`, text that the chosen kind cannot read, and any link, chooses the kind itself. */
  private read(mayDetect: boolean): boolean {
    const { text } = this.source;
    const readAs = (options?: PuzzleSource) => (): void => {
      this.puzzle = readPuzzle(text, options);
      this.kind.value = this.puzzle.kind.name;
      this.distinct.checked = options
        ? options.distinct && this.puzzle.distinct !== false
        : this.puzzle.distinct !== false;
      this.board.draw(this.puzzle);
    };
    this.trace.clear();
    this.puzzle = undefined;
    const isLink = mayDetect && isPuzzleLink(text.trim());
    const isRead =
      (!isLink && this.attempt(readAs(this.source))) ||
      (mayDetect && this.attempt(readAs())) ||
      this.attempt(readAs(this.source));
    this.showMode();
    return isRead;
  }

  private showMode(): void {
    const isTracing = this.trace.isShown;
    byId("distinct-option").hidden = this.source.kind !== "binary";
    byId("count-option").hidden = this.source.kind !== "yajilin" || isTracing;
    byId("edit").hidden = !isTracing;
    byId("puzzle-welcome").hidden = isTracing;
    byId("board-help").textContent = isTracing
      ? "Point at a cell to light its polynomials, or at a polynomial to light its cells."
      : "Click a cell to change its clue, or use the arrow keys and Space.";
    this.onChange();
  }

  private editClue(cell: number, typed?: string): void {
    const { puzzle } = this;
    if (!puzzle || this.trace.isShown) return;
    const count = Math.max(0, Math.min(99, Math.floor(Number(byId<HTMLInputElement>("count").value))));
    const cycle = clueCycle(this.source.kind, count);
    const clue = typed ?? cycle[(cycle.indexOf(puzzle.clues[cell]) + 1) % cycle.length];
    this.setText(writePuzzle({ ...puzzle, clues: puzzle.clues.with(cell, clue) }));
  }

  private solve(step: number): void {
    const { puzzle } = this;
    if (!puzzle) return;
    this.attempt(() => this.trace.solve(puzzle, this.source, step));
    this.showMode();
  }

  private generate(): void {
    const { kind, distinct } = this.source;
    const [rows, columns] = this.size;
    let summary = "";
    this.read(false);
    this.runner.start({ type: "generate", kind, rows, columns, distinct, seed: Date.now() }, (reply) => {
      if (reply.type === "generated") {
        this.text.value = reply.text;
        summary = `Generated · degree ${reply.difficulty.degree}, ${plural(reply.difficulty.splits, "split")}`;
      }
      if (reply.type !== "done") return;
      this.read(false);
      this.runner.say(summary);
      this.showError(reply.error ?? "");
    });
  }
}
