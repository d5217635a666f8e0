import type { VNode } from "preact";
import { useState } from "preact/hooks";
import example from "../../examples/system.anf?raw";
import { ORDERS } from "../../src/anf/monomial.js";
import type { Algorithm } from "../../src/groebner/events.js";
import { exerciseSheet, exerciseSystem } from "../../src/practice/exercises.js";
import { indexOfStep, useAddress, type ViewProps } from "../address.js";
import { Button, Checkbox, download, Modes, namedAsIs, Select } from "../parts/controls.js";
import { Practice } from "./practice.js";
import { Watch } from "./watch.js";

const SIZES = ["2", "3", "4", "5", "6"];
const ON_PER_SHEET = 3;

function exerciseText(size: string, seed: string): string {
  return exerciseSystem({ variables: Number(size), seed, order: "deglex" }).join("\n");
}

export function AlgebraView({ opened, isShown }: ViewProps): VNode {
  const isExercise = SIZES.includes(opened.exercise ?? "");
  const [size, setSize] = useState(isExercise ? (opened.exercise as string) : "3");
  const [seed, setSeed] = useState(opened.seed ?? "1");
  const [draft, setDraft] = useState(opened.system ?? (isExercise ? exerciseText(size, seed) : example));
  const [step, setStep] = useState(indexOfStep(opened.step));
  const [run, setRun] = useState({
    mode: opened.mode === "practise" || isExercise ? "practise" : "watch",
    text: draft,
    order: ORDERS.find((name) => name === opened.order) ?? "deglex",
    algorithm: (opened.algorithm === "f4" ? "f4" : "buchberger") as Algorithm,
    product: opened.product !== "0",
    chain: opened.chain !== "0",
    attempt: 0,
  });
  const { mode, text, order, algorithm, product, chain, attempt } = run;
  useAddress(isShown, {
    ...{ view: "algebra", mode: mode === "practise" ? mode : undefined, order, algorithm },
    ...{ product: product ? undefined : "0", chain: chain ? undefined : "0", step: String(step + 1), system: draft },
  });

  function restart(changes: Partial<typeof run> = {}): void {
    setRun({ ...run, text: draft, attempt: attempt + 1, ...changes });
    setDraft(changes.text ?? draft);
    setStep(0);
  }
  function showExercise(newSize: string, newSeed: string): void {
    setSize(newSize);
    setSeed(newSeed);
    restart({ mode: "practise", text: exerciseText(newSize, newSeed) });
  }
  const Mode = mode === "practise" ? Practice : Watch;
  return (
    <>
      <div class="controls toolbar">
        <Select
          id="order"
          label="Order"
          value={order}
          choices={namedAsIs(ORDERS)}
          onChange={(value) => restart({ order: value })}
        />
        <Modes
          label="Mode"
          value={mode}
          choices={{ watch: "Watch", practise: "Practise" }}
          onChange={(value) => restart({ mode: value })}
        />
        {mode === "watch" && (
          <Select
            id="algorithm"
            label="Algorithm"
            value={algorithm}
            choices={{ buchberger: "Buchberger", f4: "F4" }}
            onChange={(value) => restart({ algorithm: value })}
          />
        )}
        <Checkbox
          id="product"
          label="Product criterion"
          value={product}
          onChange={(value) => restart({ product: value })}
        />
        <Checkbox id="chain" label="Chain criterion" value={chain} onChange={(value) => restart({ chain: value })} />
      </div>
      <div class="card">
        <label class="field">
          Polynomials, equations or formulas, one a line
          <textarea
            id="system-text"
            rows={6}
            spellcheck={false}
            value={draft}
            onInput={({ currentTarget }) => setDraft(currentTarget.value)}
            onKeyDown={({ key, ctrlKey, metaKey }) => key === "Enter" && (ctrlKey || metaKey) && restart()}
          />
        </label>
        <Button class="primary" onClick={() => restart()}>
          Compute
        </Button>
        <h2>Exercises</h2>
        <p class="help">A size and a seed always give the same system. This page's address is its link.</p>
        <div class="controls">
          <Select
            id="size"
            label="Variables"
            value={size}
            choices={namedAsIs(SIZES)}
            onChange={(value) => showExercise(value, seed)}
          />
          <label>
            Seed{" "}
            <input
              id="seed"
              size={6}
              value={seed}
              onInput={({ currentTarget }) => showExercise(size, currentTarget.value)}
            />
          </label>
        </div>
        <div class="controls">
          <Button onClick={() => showExercise(size, String(Math.floor(Math.random() * 1e4)))}>New exercise</Button>
          <Button
            onClick={() =>
              download("exercises.tex", exerciseSheet({ variables: Number(size), seed, order }, ON_PER_SHEET, "latex"))
            }
          >
            LaTeX sheet
          </Button>
        </div>
      </div>
      <div class="card">
        <Mode
          key={attempt}
          system={{ text, options: { order, algorithm, criteria: { product, chain } } }}
          step={step}
          onStep={setStep}
        />
      </div>
    </>
  );
}
