import example from "../examples/system.anf?raw";
import { ORDERS, type Order } from "../src/anf/monomial.js";
import type { Sentence } from "../src/explain/passage.js";
import type { Algorithm } from "../src/groebner/events.js";
import type { Fields, View } from "./address.js";
import { byId } from "./dom.js";
import { Runner } from "./runner.js";
import { Stepper } from "./stepper.js";
import { paragraph, paragraphsOf } from "./typeset.js";

const MAX_SHOWN_ELEMENTS = 30;

export class AlgebraView implements View {
  private readonly text = byId<HTMLTextAreaElement>("system-text");
  private readonly order = byId<HTMLSelectElement>("order");
  private readonly algorithm = byId<HTMLSelectElement>("algorithm");
  private readonly product = byId<HTMLInputElement>("product");
  private readonly chain = byId<HTMLInputElement>("chain");
  private readonly runner = new Runner(byId("algebra-status"));
  private readonly steps = new Stepper(byId("algebra-steps"), () => this.showBasis());

  constructor(private readonly onChange: () => void) {
    for (const control of [this.order, this.algorithm, this.product, this.chain])
      control.onchange = () => this.compute();
    byId("compute").onclick = () => this.compute();
    this.text.oninput = onChange;
    this.text.onkeydown = ({ key, ctrlKey, metaKey }) => {
      if (key === "Enter" && (ctrlKey || metaKey)) this.compute();
    };
  }

  open({ system = example, order, algorithm, product, chain, step = "1" }: Fields): void {
    this.text.value = system;
    this.order.value = ORDERS.find((name) => name === order) ?? "deglex";
    this.algorithm.value = algorithm === "f4" ? "f4" : "buchberger";
    this.product.checked = product !== "0";
    this.chain.checked = chain !== "0";
    this.compute(Number(step));
  }

  fields(): Fields {
    return {
      order: this.order.value,
      algorithm: this.algorithm.value,
      product: this.product.checked ? undefined : "0",
      chain: this.chain.checked ? undefined : "0",
      step: String(Math.max(1, this.steps.index + 1)),
      system: this.text.value,
    };
  }

  private compute(step = 1): void {
    const options = {
      order: this.order.value as Order,
      algorithm: this.algorithm.value as Algorithm,
      criteria: { product: this.product.checked, chain: this.chain.checked },
    };
    this.steps.clear();
    this.showBasis();
    byId("algebra-error").textContent = "";
    this.runner.start({ type: "system", text: this.text.value, options }, (reply) => {
      if (reply.type === "slides") this.steps.append(reply.slides);
      if (reply.type !== "done") return;
      byId("algebra-error").textContent = reply.error ?? "";
      if (reply.error && this.steps.index < 0) this.runner.say("Nothing to show until the input is mended.");
      if (this.steps.index === 0) this.steps.show(step - 1);
    });
  }

  private showBasis(): void {
    const { slides, index } = this.steps;
    const elements: { sentence: Sentence; state: string }[] = [];
    for (const [i, { changes }] of slides.slice(0, index + 1).entries()) {
      for (const { element, sentence, retired } of changes) {
        elements[element] = { sentence, state: i === index ? "fresh" : "" };
        for (const replaced of retired) elements[replaced].state = "retired";
      }
    }
    const earlier = elements.length - MAX_SHOWN_ELEMENTS;
    byId("basis").replaceChildren(
      ...(elements.length === 0 ? [paragraph(["Empty. Step forward to see it grow."], "help")] : []),
      ...(earlier > 0 ? [paragraph([`${earlier} earlier elements, then:`], "help")] : []),
      ...paragraphsOf(elements.slice(-MAX_SHOWN_ELEMENTS)),
    );
    this.onChange();
  }
}
