import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import type { AnyRing } from "../../src/anf/element.js";
import { Ring } from "../../src/anf/polynomial.js";
import { math, type Sentence } from "../../src/explain/passage.js";
import { mathOf } from "../../src/explain/run.js";
import { FieldRing } from "../../src/fields/polynomial.js";
import { difference, readAnswer, type Verdict } from "../../src/practice/marking.js";
import { indexOfStep, useAddress, type ViewProps } from "../address.js";
import { Answering } from "../parts/answering.js";
import { Button, namedAsIs } from "../parts/controls.js";
import { inline } from "../parts/typeset.js";
import { store, stored } from "../stored.js";
import { LiveExample } from "./example.js";
import type { LessonQuestion } from "./lesson.js";
import { LESSONS } from "./lessons.js";

const sentenceOf = (text: string): Sentence => text.split("$").map((part, i) => (i % 2 ? math(part) : part));

const Paragraph = ({ text }: { text: string }): VNode => (
  <p>{text.split("*").map((part, i) => (i % 2 ? <dfn>{part}</dfn> : sentenceOf(part).map(inline)))}</p>
);

const RIGHT: Verdict = { isRight: true, reason: [] };

function Asking({ question, number, onRight }: { question: LessonQuestion; number: number; onRight(): void }): VNode {
  const common = {
    suffix: `-${number}`,
    prompt: sentenceOf(question.prompt),
    onTry: (_: string, isRight: boolean) => isRight && onRight(),
  };
  const why = sentenceOf(question.why);
  if ("right" in question) {
    const { right, wrong } = question;
    const judge = (answer: string): Verdict =>
      answer === right ? RIGHT : { isRight: false, reason: sentenceOf(wrong[answer]) };
    // In the order of the alphabet, the right one has no fixed place.
    const choices = namedAsIs([right, ...Object.keys(wrong)].sort());
    return <Answering {...common} {...{ choices, judge }} solution={[`${right}. `, ...why]} />;
  }
  const { isBoolean, order = "deglex" } = question;
  const ring: AnyRing = isBoolean ? new Ring(["x", "y", "z"], order) : new FieldRing("Q", ["x", "y"], order);
  const right = question.answer((text) => ring.parse(text));
  function judge(answer: string): Verdict {
    const given = readAnswer(ring, answer);
    if ("isRight" in given) return given;
    if (given.equals(right)) return RIGHT;
    // `difference` speaks of leading terms and of multiplying, which not every question is about.
    const isNear = right.summands.length > 1 && given.leadMonomial.equals(right.leadMonomial);
    return isNear
      ? difference(given, right)
      : { isRight: false, reason: ["That is not it. Read the lesson again, or try it in the example."] };
  }
  const placeholder = isBoolean ? "as in xy + z + 1" : "as in 3x^2y - 1";
  return <Answering {...common} {...{ judge, placeholder }} solution={["It is ", mathOf(right), ". ", ...why]} />;
}

export function LearnView({
  opened,
  isShown,
  onLeave,
}: ViewProps & { onLeave(view: "algebra" | "puzzle"): void }): VNode {
  const [index, setIndex] = useState(
    Math.min(indexOfStep(opened.lesson ?? stored<string>("lesson")), LESSONS.length - 1),
  );
  // For each lesson's title, the questions that have been answered rightly.
  const [answered, setAnswered] = useState(stored<Record<string, number[]>>("lessons") ?? {});
  const { title, paragraphs, example, questions } = LESSONS[index];
  useAddress(isShown, { view: "learn", lesson: String(index + 1) });
  const heading = useRef<HTMLHeadingElement>(null);

  function open(next: number): void {
    setIndex(next);
    store("lesson", String(next + 1));
    scrollTo(0, 0);
    heading.current?.focus({ preventScroll: true });
  }
  function noteRight(question: number): void {
    const next = { ...answered, [title]: [...new Set([...(answered[title] ?? []), question])] };
    setAnswered(next);
    store("lessons", next);
  }
  const isDone = (i: number): boolean => answered[LESSONS[i].title]?.length === LESSONS[i].questions.length;

  return (
    <>
      <div class="controls toolbar lessons">
        {LESSONS.map((lesson, i) => (
          <Button
            class={i === index ? "primary" : undefined}
            title={lesson.title}
            aria-label={`Lesson ${i + 1}: ${lesson.title}${isDone(i) ? ", done" : ""}`}
            onClick={() => open(i)}
          >
            {i + 1}
            {isDone(i) && "✓"}
          </Button>
        ))}
      </div>
      <div id="lesson" class="card">
        <h2 ref={heading} tabIndex={-1}>
          Lesson {index + 1}: {title}
        </h2>
        {paragraphs.map((text) => (
          <Paragraph key={text} text={text} />
        ))}
      </div>
      <LiveExample key={title} {...example} />
      <div id="lesson-questions" class="card">
        <h2>Your turn</h2>
        {questions.map((question, i) => (
          <Asking key={question.prompt} question={question} number={i + 1} onRight={() => noteRight(i)} />
        ))}
        {index === LESSONS.length - 1 && (
          <p>
            That was the last lesson. You can now run the algorithm by hand, or play a puzzle and see the algebra behind
            each hint.
          </p>
        )}
        <div class="controls">
          {index > 0 && <Button onClick={() => open(index - 1)}>Previous lesson</Button>}
          {index < LESSONS.length - 1 ? (
            <Button class={isDone(index) ? "primary" : undefined} onClick={() => open(index + 1)}>
              Next lesson
            </Button>
          ) : (
            <>
              <Button onClick={() => onLeave("algebra")}>Go to the exercises</Button>
              <Button onClick={() => onLeave("puzzle")}>Play a puzzle</Button>
            </>
          )}
        </div>
      </div>
    </>
  );
}
