/** How the polynomials were read, so that nobody takes the variable `ab` for a product. */
import type { VNode } from "preact";
import { plural } from "../../src/support/limits.js";
import { useJob } from "../engine/use-job.js";
import { Button } from "../parts/controls.js";

const MAX_LISTED = 20;

export function HowRead({ text, onChange }: { text: string; onChange(text: string): void }): VNode {
  const { variables = [], notes = [], products = [] } = useJob("reading", { text }).result ?? {};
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
