/** The controls for the ring, the order and the criteria. */

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { BOOLEAN } from "../../src/anf/element.js";
import { ORDERS } from "../../src/anf/monomial.js";
import type { Setting } from "../../src/practice/set.js";
import { Checkbox, namedAsIs, Select } from "../parts/controls.js";

const PRIMES = ["2", "3", "5", "7", "11", "13"];
const OTHER = "other";

function FieldChoice({ field, onChange }: { field?: string; onChange(field?: string): void }): VNode {
  const isListed = field === undefined || field === "Q" || PRIMES.includes(field);
  const [isTyping, setTyping] = useState(false);
  const choices = new Map([
    [BOOLEAN, "Boolean (x² = x)"],
    ["Q", "ℚ, the rationals"],
    ...PRIMES.map((p): [string, string] => [p, `GF(${p})`]),
    [OTHER, "Another prime"],
  ]);
  function choose(value: string): void {
    setTyping(value === OTHER);
    onChange(value === BOOLEAN ? undefined : value === OTHER ? "101" : value);
  }
  const isOther = !isListed || (isTyping && field !== undefined && field !== "Q");
  return (
    <>
      <Select
        id="field"
        label="Field"
        value={isOther ? OTHER : (field ?? BOOLEAN)}
        choices={choices}
        onChange={choose}
      />
      {isOther && (
        <label>
          Prime{" "}
          <input
            id="prime"
            size={8}
            inputMode="numeric"
            value={field}
            onChange={({ currentTarget }) => onChange(currentTarget.value.trim() || undefined)}
          />
        </label>
      )}
    </>
  );
}

export function SettingControls({
  setting,
  onChange,
}: {
  setting: Setting;
  onChange(changes: Partial<Setting>): void;
}): VNode {
  const { field, order, criteria } = setting;
  return (
    <>
      <FieldChoice field={field} onChange={(value) => onChange({ field: value })} />
      <Select
        id="order"
        label="Order"
        value={order}
        choices={namedAsIs(ORDERS)}
        onChange={(value) => onChange({ order: value })}
      />
      <Checkbox
        id="product"
        label="Product criterion"
        value={criteria.product}
        onChange={(product) => onChange({ criteria: { ...criteria, product } })}
      />
      <Checkbox
        id="chain"
        label="Chain criterion"
        value={criteria.chain}
        onChange={(chain) => onChange({ criteria: { ...criteria, chain } })}
      />
    </>
  );
}
