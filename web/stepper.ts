import { element } from "./dom.js";
import type { Slide } from "./messages.js";
import { article } from "./typeset.js";

/** Shows one slide at a time, and only that one is typeset. */
export class Stepper {
  slides: Slide[] = [];
  index = -1;
  private readonly slider = element("input", { type: "range", min: "0", ariaLabel: "Step" });
  private readonly position = element("output", { ariaLive: "off" });
  private readonly stage = element("div", { ariaLive: "polite" });
  private readonly buttons: HTMLButtonElement[];

  constructor(
    private readonly host: HTMLElement,
    private readonly onShow: () => void = () => {},
  ) {
    const button = (symbol: string, label: string, target: () => number): HTMLButtonElement =>
      element("button", { type: "button", ariaLabel: label, title: label, onclick: () => this.show(target()) }, [
        symbol,
      ]);
    this.buttons = [
      button("«", "First step", () => 0),
      button("‹", "Previous step", () => this.index - 1),
      button("›", "Next step", () => this.index + 1),
      button("»", "Last step", () => Infinity),
    ];
    this.slider.oninput = () => this.show(Number(this.slider.value));
    host.append(
      element("div", { className: "controls stepper" }, [...this.buttons, this.slider, this.position]),
      this.stage,
    );
    this.clear();

    // The arrow keys, and a presenter's page keys, step the stepper that has the focus, or else the outer one.
    addEventListener("keydown", (event) => {
      const move = { ArrowLeft: -1, PageUp: -1, ArrowRight: 1, PageDown: 1 }[event.key];
      const target = event.target as HTMLElement;
      const isMine = host.contains(target) || !(target.closest(".nested") || host.matches(".nested"));
      if (!move || event.altKey || !host.offsetParent || !isMine || target.closest("input, textarea, select, #board"))
        return;
      event.preventDefault();
      this.show(this.index + move);
    });
  }

  get current(): Slide | undefined {
    return this.slides[this.index];
  }

  get isAtEnd(): boolean {
    return this.index === this.slides.length - 1;
  }

  clear(): void {
    this.slides = [];
    this.index = -1;
    this.host.hidden = true;
    this.stage.replaceChildren();
  }

  append(slides: readonly Slide[]): void {
    this.slides.push(...slides);
    if (this.index < 0) this.show(0);
    else this.updateControls();
  }

  show(index: number): void {
    if (this.slides.length === 0) return;
    this.index = Math.max(0, Math.min(Math.floor(index) || 0, this.slides.length - 1));
    this.host.hidden = false;
    this.stage.replaceChildren(article(this.slides[this.index]));
    this.updateControls();
    this.onShow();
  }

  private updateControls(): void {
    this.slider.max = String(this.slides.length - 1);
    this.slider.value = String(this.index);
    this.position.value = `${this.index + 1} / ${this.slides.length}`;
    // Not `disabled`, which would take the focus away from a keyboard user.
    for (const [i, button] of this.buttons.entries())
      button.ariaDisabled = String(i < 2 ? this.index === 0 : this.isAtEnd);
  }
}
