import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import example from "../../examples/system.anf?raw";
import type { Algorithm } from "../../src/groebner/events.js";
import {
  type ExerciseSet,
  type Fields,
  fieldsOfSet,
  fieldsOfSetting,
  SIZES,
  setOf,
  sizeOfSet,
  textOfExercise,
} from "../../src/practice/set.js";
import { indexOfStep, useAddress, type ViewProps } from "../address.js";
import { useJob } from "../engine/use-job.js";
import { Button, Modes, Select, TextArea } from "../parts/controls.js";
import { ClassTable } from "./class-table.js";
import { ExerciseChooser, HandIn, HandOut } from "./exercises.js";
import { Practice } from "./practice.js";
import { ChangedOnReading, HowRead } from "./reading.js";
import { recorderOf } from "./record.js";
import { SettingControls } from "./setting.js";
import { Watch } from "./watch.js";

const MODES = { watch: "Watch", practise: "Practise" };

interface State {
  readonly mode: keyof typeof MODES;
  readonly algorithm: Algorithm;
  readonly set: ExerciseSet;
  /** Which of the set's systems is shown. Without it, the page's own example is. */
  readonly at?: number;
}

/** A field that is no prime has no exercises. The run says what is wrong with it. */
function textOf({ set, at }: State): string {
  try {
    return at === undefined ? example : textOfExercise(set, at);
  } catch {
    return "x";
  }
}

/** A system that is typed takes its place in the teacher's own set, or else starts one. */
function withText(state: State, text: string): State {
  const { set, at = 0 } = state;
  if (text === textOf(state)) return state;
  if (set.own) return { ...state, at, set: { ...set, own: set.own.with(at, text) } };
  return { ...state, at: 0, set: { ...set, own: [text] } };
}

function stateOfLink(link: Fields): State {
  const set = setOf(link);
  const isSet = link.systems !== undefined || SIZES.includes(Number(link.exercise));
  const state: State = {
    mode: link.mode === "practise" || (isSet && link.mode !== "watch") ? "practise" : "watch",
    algorithm: link.algorithm === "f4" ? "f4" : "buchberger",
    set,
    at: isSet ? Math.min(indexOfStep(link.at), sizeOfSet(set) - 1) : undefined,
  };
  return link.system === undefined ? state : withText(state, link.system);
}

export function AlgebraView({ opened, isShown }: ViewProps): VNode {
  const [state, setState] = useState(() => stateOfLink(opened));
  const { mode, algorithm, set, at } = state;
  const text = useMemo(() => textOf(state), [state]);
  const [draft, setDraft] = useState(text);
  const [step, setStep] = useState(indexOfStep(opened.step));
  const [attempt, setAttempt] = useState(0);
  const [copied, setCopied] = useState<"link" | "summary">();
  const reading = useJob("reading", { text, field: set.field }).result;
  /** With what is in the box now, which may not have been computed yet. */
  const typed = withText(state, draft);

  const isLone = at === undefined || (set.own?.length === 1 && !set.title);
  useAddress(isShown, {
    ...(isLone ? { view: "algebra", ...fieldsOfSetting(set) } : { ...fieldsOfSet(set), at: String(at + 1) }),
    mode: mode === "practise" || !isLone ? mode : undefined,
    algorithm,
    step: String(step + 1),
    system: draft,
  });

  function restart(next: State): void {
    setState(next);
    setDraft(textOf(next));
    setStep(0);
    setCopied(undefined);
    setAttempt(attempt + 1);
  }
  /** The page's own example is too long for a first exercise. */
  const changeMode = (next: State["mode"]): void =>
    restart({ ...typed, mode: next, at: typed.at ?? (next === "practise" ? 0 : undefined) });
  const changeSetting = (changes: Partial<ExerciseSet>): void =>
    restart({ ...typed, set: { ...typed.set, ...changes }, at: typed.at ?? (changes.field ? 0 : undefined) });

  const Mode = mode === "practise" ? Practice : Watch;
  const { field, order, criteria } = set;
  return (
    <>
      <div class="controls toolbar">
        <Modes label="Mode" value={mode} choices={MODES} onChange={changeMode} />
        {mode === "watch" && !field && (
          <Select
            id="algorithm"
            label="Algorithm"
            value={algorithm}
            choices={{ buchberger: "Buchberger", f4: "F4" }}
            onChange={(value) => restart({ ...typed, algorithm: value })}
          />
        )}
        <SettingControls setting={set} onChange={changeSetting} />
      </div>
      <ChangedOnReading text={text} reading={reading} onRationals={() => changeSetting({ field: "Q" })} />
      <div class="card system">
        <TextArea
          id="system-text"
          label={
            field
              ? "Polynomials or equations, one on each line"
              : "Polynomials, equations or formulas, one on each line"
          }
          rows={4}
          value={draft}
          onChange={(value) => {
            setDraft(value);
            setCopied(undefined);
          }}
          onKeyDown={({ key, ctrlKey, metaKey }) => key === "Enter" && (ctrlKey || metaKey) && restart(typed)}
        />
        <Button class="primary" onClick={() => restart(typed)}>
          Compute
        </Button>
        <HowRead text={text} reading={reading} onChange={(changed) => restart(withText(state, changed))} />
      </div>
      <div class="card run">
        <Mode
          key={attempt}
          system={{ text, field, order, criteria, algorithm }}
          step={step}
          onStep={setStep}
          recorder={at === undefined ? undefined : recorderOf(set, at, () => setCopied(undefined))}
        />
      </div>
      <div class="card exercises">
        <ExerciseChooser
          set={typed.set}
          at={typed.at}
          onChoose={(next, index) => restart({ ...typed, set: next, at: index, mode: next.own ? mode : "practise" })}
        />
        <HandIn set={set} hasCopied={copied === "summary"} onCopy={() => setCopied("summary")} />
        <HandOut
          set={typed.set}
          hasCopied={copied === "link"}
          onCopy={() => setCopied("link")}
          onTitle={(title) => setState({ ...state, set: { ...set, title } })}
        />
      </div>
      <ClassTable set={set} />
    </>
  );
}
