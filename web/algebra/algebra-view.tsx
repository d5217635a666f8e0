import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import example from "../../examples/system.anf?raw";
import { ORDERS } from "../../src/anf/monomial.js";
import type { Algorithm } from "../../src/groebner/events.js";
import { exerciseSystem, seedsOfSet } from "../../src/practice/exercises.js";
import { exerciseSheet, sheetPassages, systemsOfSeed } from "../../src/practice/sheet.js";
import { indexOfStep, linkTo, useAddress, type ViewProps } from "../address.js";
import { Button, Checkbox, download, Modes, namedAsIs, Select } from "../parts/controls.js";
import { Article } from "../parts/typeset.js";
import { store, stored } from "../stored.js";
import { Practice } from "./practice.js";
import { HowRead } from "./reading.js";
import { type Outcome, type Results, summaryOf } from "./record.js";
import { Watch } from "./watch.js";

const SIZES = ["2", "3", "4", "5", "6"];
const COUNTS = ["1", "2", "3", "4", "5", "6", "8", "10"];

function exerciseText(size: string, seed: string): string {
  return exerciseSystem({ variables: Number(size), seed, order: "deglex" }).join("\n");
}

export function AlgebraView({ opened, isShown }: ViewProps): VNode {
  const isExercise = SIZES.includes(opened.exercise ?? "");
  const [size, setSize] = useState(isExercise ? (opened.exercise as string) : "3");
  const [seed, setSeed] = useState(opened.seed ?? "1");
  const [count, setCount] = useState(COUNTS.find((each) => each === opened.count) ?? "3");
  const [at, setAt] = useState(Math.min(indexOfStep(opened.at), Number(count) - 1));
  const seeds = seedsOfSet(seed, Number(count));
  const [draft, setDraft] = useState(opened.system ?? (isExercise ? exerciseText(size, seeds[at]) : example));
  const [isCopied, setCopied] = useState<string>();
  const [, noteResult] = useState(0);
  const [step, setStep] = useState(indexOfStep(opened.step));
  const [run, setRun] = useState({
    mode: opened.mode === "practise" || (isExercise && opened.mode !== "watch") ? "practise" : "watch",
    text: draft,
    order: ORDERS.find((name) => name === opened.order) ?? "deglex",
    algorithm: (opened.algorithm === "f4" ? "f4" : "buchberger") as Algorithm,
    product: opened.product !== "0",
    chain: opened.chain !== "0",
    attempt: 0,
  });
  const { mode, text, order, algorithm, product, chain, attempt } = run;
  const isInSet = draft === exerciseText(size, seeds[at]);
  const set = { view: "algebra", exercise: size, seed, count, order };
  const setLink = new URL(linkTo(set), location.href).href;
  const resultsKey = `results ${size} ${order}`;
  const results = stored<Results>(resultsKey) ?? {};
  const summary = summaryOf(`boolbasis exercises: ${size} variables, seed ${seed}, ${order}`, seeds, results);
  function onOutcome(question: number, of: number, outcome: Outcome): void {
    if (isInSet)
      store(resultsKey, {
        ...results,
        [seeds[at]]: { of, outcomes: { [question]: outcome, ...results[seeds[at]]?.outcomes } },
      });
    noteResult(Date.now());
  }
  function copy(copied: string): void {
    setCopied(copied);
    navigator.clipboard?.writeText(copied).catch(() => {});
  }
  useAddress(isShown, {
    ...(isInSet && { ...set, at: String(at + 1) }),
    ...{ view: "algebra", mode: mode === "practise" || isInSet ? mode : undefined, order, algorithm },
    ...{ product: product ? undefined : "0", chain: chain ? undefined : "0", step: String(step + 1), system: draft },
  });

  function restart(changes: Partial<typeof run> = {}): void {
    setRun({ ...run, text: draft, attempt: attempt + 1, ...changes });
    setDraft(changes.text ?? draft);
    setStep(0);
  }
  function showExercise(newSize: string, newSeed: string, index = 0): void {
    setSize(newSize);
    setSeed(newSeed);
    setAt(index);
    restart({ mode: "practise", text: exerciseText(newSize, seedsOfSet(newSeed, index + 1)[index]) });
  }
  const sheet = useMemo(
    () => sheetPassages(systemsOfSeed({ variables: Number(size), seed, order }, Number(count))),
    [size, seed, order, count],
  );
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
        <HowRead text={text} onChange={(changed) => restart({ text: changed })} />
        <h2>Exercises</h2>
        <p class="help">A size and a seed always give the same set.</p>
        <div class="controls">
          <Select
            id="size"
            label="Variables"
            value={size}
            choices={namedAsIs(SIZES)}
            onChange={(value) => showExercise(value, seed)}
          />
          <Select
            id="set-count"
            label="How many"
            value={count}
            choices={namedAsIs(COUNTS)}
            onChange={(value) => {
              setCount(value);
              showExercise(size, seed);
            }}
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
          {seeds.map((_, i) => (
            <Button
              class={isInSet && i === at ? "primary" : undefined}
              aria-label={`Exercise ${i + 1}`}
              onClick={() => showExercise(size, seed, i)}
            >
              {i + 1}
            </Button>
          ))}
          <Button onClick={() => copy(setLink)}>Copy the set's link</Button>
          <Button onClick={() => copy(summary)}>Copy my summary</Button>
        </div>
        {isCopied && <textarea id="copied" aria-label="What was copied" rows={4} readOnly value={isCopied} />}
        <div class="controls">
          <Button onClick={() => print()}>Print the set</Button>
          <Button onClick={() => showExercise(size, String(Math.floor(Math.random() * 1e4)))}>New set</Button>
          <Button onClick={() => download("exercises.tex", exerciseSheet(sheet, "latex"))}>LaTeX sheet</Button>
        </div>
      </div>
      <div class="card">
        <Mode
          key={attempt}
          system={{ text, options: { order, algorithm, criteria: { product, chain } } }}
          step={step}
          onStep={setStep}
          onOutcome={onOutcome}
        />
      </div>
      <div class="sheet">
        {sheet[0].map((passage) => (
          <Article passage={passage} />
        ))}
      </div>
    </>
  );
}
