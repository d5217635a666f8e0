import { anfOfTable } from "../src/api/anf.js";
import { math, type Passage } from "../src/explain/passage.js";
import { explainTransform } from "../src/explain/transform.js";
import type { Fields, View } from "./address.js";
import { byId, element } from "./dom.js";
import { article, table } from "./typeset.js";

const NAMES = ["a", "b", "c", "d", "e"];
/** "No three alike" is broken at 000 and 111. */
const EXAMPLE = "10000001";

export class TableView implements View {
  private readonly arity = byId<HTMLSelectElement>("arity");
  private bits = EXAMPLE;

  constructor(private readonly onChange: () => void) {
    this.arity.onchange = () => this.open({ bits: this.bits.repeat(16).slice(0, 2 ** Number(this.arity.value)) });
  }

  open({ bits = EXAMPLE }: Fields): void {
    this.bits = /^[01]{2,32}$/.test(bits) && Number.isInteger(Math.log2(bits.length)) ? bits : EXAMPLE;
    const { names } = this;
    this.arity.value = String(names.length);
    const rows = [...this.bits].map((_, point) => {
      const inputs = point.toString(2).padStart(names.length, "0");
      return [...inputs, this.toggle(point, `Value at ${inputs}`)];
    });
    byId("truth-table").replaceChildren(table([...names.map((name) => math(name)), "value"], rows));
    this.showTransform();
  }

  fields(): Fields {
    return { bits: this.bits };
  }

  private get names(): string[] {
    return NAMES.slice(0, Math.log2(this.bits.length));
  }

  private toggle(point: number, label: string): HTMLElement {
    const button = element("button", { type: "button", ariaLabel: label });
    const show = (): void => {
      button.textContent = this.bits[point];
      button.ariaPressed = String(this.bits[point] === "1");
    };
    button.onclick = () => {
      this.bits = [...this.bits].with(point, this.bits[point] === "1" ? "0" : "1").join("");
      show();
      this.showTransform();
    };
    show();
    return button;
  }

  private showTransform(): void {
    const passages: Passage[] = [];
    explainTransform(anfOfTable(this.bits, this.names), (passage) => passages.push(passage));
    const [, passes, result] = passages;
    byId("transform").replaceChildren(article(result), article(passes));
    this.onChange();
  }
}
