/** What a lesson is made of. In its texts, mathematics stands between dollars, and a new term between stars. */

import type { RingElement } from "../../src/anf/element.js";
import type { Order } from "../../src/anf/monomial.js";
import type { Topic, Typed } from "../engine/examples.js";

export interface Example {
  /** What to do with it. */
  readonly invitation: string;
  /** `run` and `f4` step through an algorithm, and `puzzle` through a puzzle's deductions. */
  readonly topic: Topic | "run" | "f4" | "puzzle";
  /** The boxes that the student can change, each with its label and its first text. */
  readonly boxes: Partial<Record<Exclude<keyof Typed, "order">, readonly [label: string, text: string]>>;
  /** Set if the order can be chosen. */
  readonly order?: Order;
  /** Set if it has a staircase. */
  readonly caption?: string;
}

export type LessonQuestion = { readonly prompt: string; readonly why: string } & (
  | {
      readonly right: string;
      /** Each wrong choice, with what it overlooks. */
      readonly wrong: Readonly<Record<string, string>>;
    }
  /** The answer is a polynomial. It is worked out by the library, from a function that reads polynomials. */
  | { readonly isBoolean?: boolean; readonly order?: Order; answer(p: (text: string) => RingElement): RingElement }
);

export interface Lesson {
  readonly title: string;
  readonly paragraphs: readonly string[];
  readonly example: Example;
  readonly questions: readonly LessonQuestion[];
}
