/** How the polynomials were read, so that nobody gets the answer to another question than their own. */

import type { VNode } from "preact";
import { plural } from "../../src/support/limits.js";
import type { HowItWasRead } from "../engine/algebra-jobs.js";
import { Button } from "../parts/controls.js";

const MAX_LISTED = 20;

interface Props {
  readonly text: string;
  readonly reading?: HowItWasRead;
}

export function HowRead({ text, reading, onChange }: Props & { onChange(text: string): void }): VNode {
  const { variables = [], notes = [], products = [] } = reading ?? {};
  const asProducts = (): void => onChange(text.replace(/\w+/g, (name) => new Map(products).get(name) ?? name));
  return (
    <div id="how-read">
      {variables.length > 0 && (
        <p class="help">
          Read as {plural(variables.length, "variable")}: {variables.slice(0, MAX_LISTED).join(", ")}
          {variables.length > MAX_LISTED ? ", …" : "."}
        </p>
      )}
      {notes.map((note) => (
        <p class="help">Note: {note}.</p>
      ))}
      {products.length > 0 && (
        <p class="lead warning">
          {products[0][0]} is one variable here, and no product.{" "}
          <Button onClick={asProducts}>Read it as {products[0][1]}</Button>
        </p>
      )}
    </div>
  );
}

export const ChangedOnReading = ({ text, reading, onRationals }: Props & { onRationals(): void }): VNode | undefined =>
  reading?.changedTo && (
    <div id="changed" class="card warning" role="status">
      <p class="lead">Your system changed when it was read. In the Boolean ring, 2 = 0, −1 = 1 and x² = x.</p>
      <div class="beside">
        <div>
          <h2>Typed</h2>
          <pre>{text.trim().split("\n", MAX_LISTED).join("\n")}</pre>
        </div>
        <div>
          <h2>Read as</h2>
          <pre>{reading.changedTo.join("\n")}</pre>
        </div>
      </div>
      <Button class="primary" onClick={onRationals}>
        Take it over ℚ
      </Button>
    </div>
  );
