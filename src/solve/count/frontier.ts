/**
 * Counting along a frontier, as in Knuth's SIMPATH. The variables get their values in order, and all the ways that leave
 * the same state are counted as one. A state is a row of slots: the values that unfinished rules still need, the sums of
 * unfinished counts, and for what must hang together, which of its points on the frontier are joined already.
 */

import { type CountForm, countRange, evaluate, type Form, substitute, vanishes } from "../../anf/form.js";
import { type Literal, literalOf, UNKNOWN, ZERO } from "../../anf/literal.js";
import type { Budget } from "../../support/budget.js";
import { groupBy, range } from "../../support/lists.js";
import { type Part, shareOf, WHOLE } from "../part.js";
import type { Problem, SolveCounts } from "../problem.js";
import { StateTable } from "./states.js";

/** Something that must be in one piece. Where a part's literal is 1 it is at its `points`, and joins them to those that it `touches`. */
export interface Connection {
  readonly parts: readonly {
    readonly literal: Literal;
    readonly points: readonly number[];
    readonly touches: readonly number[];
  }[];
  readonly mayBeEmpty: boolean;
}

const MAX_WIDTH = 64;
/** A slot is one byte. */
const MAX_SUM = 255;
/** Storing a state costs more than a step does, so states are merged only this often. */
const STEPS_AT_ONCE = 4;

/** Changes a state for a value, or returns false if no solution goes on from there. */
type Action = (state: Uint8Array, value: number) => boolean;

export class Frontier {
  /** The most slots in use at once. */
  width = 0;
  private readonly actions: Action[][];
  /** The steps for which each slot is needed. */
  private readonly spans: { from: number; to: number; slot: number }[] = [];
  private readonly finalChecks: ((state: Uint8Array) => boolean)[] = [];
  private readonly stepOf: Int32Array;

  /** In the best of the orders, unless all are too wide. `known` has the values that all solutions share. */
  static narrowest(
    problem: Problem,
    orders: readonly (readonly number[])[],
    connections: readonly Connection[],
    known: Uint8Array,
  ): Frontier | undefined {
    return orders
      .map((order) => new Frontier(problem, order, connections, known))
      .filter(({ isNarrow }) => isNarrow)
      .sort((a, b) => a.width - b.width)[0];
  }

  private constructor(
    { rules, variableCount }: Problem,
    private readonly order: readonly number[],
    connections: readonly Connection[],
    private readonly known: Uint8Array,
  ) {
    this.actions = order.map(() => []);
    this.stepOf = new Int32Array(variableCount);
    for (const [step, variable] of order.entries()) this.stepOf[variable] = step;
    const images = Int32Array.from(known, (value, v) => (value === UNKNOWN ? literalOf(v) : ZERO ^ value));
    const forms = rules.map(({ form }) => substitute(form, images)).filter((form) => !vanishes(form));
    this.addTables(forms.filter(({ kind }) => kind !== "count"));
    for (const form of forms) if (form.kind === "count") this.addCount(form);
    for (const connection of connections) this.addConnection(connection);
    this.placeSlots();
  }

  private get isNarrow(): boolean {
    return this.width <= MAX_WIDTH;
  }

  private span(from: number, to: number): { slot: number } {
    return this.spans[this.spans.push({ from, to, slot: 0 }) - 1];
  }

  private lastStep(variables: readonly number[]): number {
    return variables.reduce((last, v) => Math.max(last, this.stepOf[v]), 0);
  }

  /** A slot serves again once its span is over, and is cleared at the span's last step. */
  private placeSlots(): void {
    const ends: number[] = [];
    for (const span of this.spans.sort((a, b) => a.from - b.from)) {
      if (!this.isNarrow) return;
      const free = ends.findIndex((end) => end < span.from);
      span.slot = free < 0 ? ends.length : free;
      ends[span.slot] = span.to;
      this.width = ends.length;
    }
  }

  /** One action a step: it keeps the new value, checks the rules that end there, and forgets what they alone needed. */
  private addTables(forms: readonly Form[]): void {
    const values = new Uint8Array(this.known.length);
    const needed = new Map<number, number>();
    const lasts = forms.map(({ variables }) => this.lastStep(variables));
    for (const [i, { variables }] of forms.entries())
      for (const v of variables) needed.set(v, Math.max(needed.get(v) ?? 0, lasts[i]));
    const kept = new Map([...needed].map(([v, last]) => [v, this.span(this.stepOf[v], last)]));
    const ending = groupBy(forms.keys(), (i) => lasts[i]);
    const forgotten = groupBy(needed.keys(), (v) => needed.get(v));
    const spansOf = (variables: readonly number[]): { slot: number }[] =>
      variables.map((v) => kept.get(v) as { slot: number });
    for (const [step, variable] of this.order.entries()) {
      const own = kept.get(variable);
      const checks = (ending.get(step) ?? []).map((i) => ({ form: forms[i], spans: spansOf(forms[i].variables) }));
      const freed = spansOf(forgotten.get(step) ?? []);
      this.actions[step].push((state, value) => {
        if (own) state[own.slot] = value;
        for (let i = 0; i < checks.length; i++) {
          const { form, spans } = checks[i];
          for (let k = 0; k < spans.length; k++) values[form.variables[k]] = state[spans[k].slot];
          if (evaluate(form, values)) return false;
        }
        for (let i = 0; i < freed.length; i++) state[freed[i].slot] = 0;
        return true;
      });
    }
  }

  /** The slot has how far the sum has risen above its least. */
  private addCount(form: CountForm): void {
    const { least, most } = countRange(form);
    if (Math.min(form.max, most) - least > MAX_SUM) this.width = Infinity;
    const terms = form.variables
      .map((v, i) => ({ step: this.stepOf[v], weight: form.weights[i] }))
      .sort((a, b) => a.step - b.step);
    if (terms.length === 0) this.finalChecks.push(() => false);
    const span = this.span(terms[0]?.step ?? 0, terms.at(-1)?.step ?? 0);
    let ahead = most - least;
    for (const { step, weight } of terms) {
      ahead -= Math.abs(weight);
      const [rest, size, raising] = [ahead, Math.abs(weight), Number(weight > 0)];
      this.actions[step].push((state, value) => {
        const total = state[span.slot] + (value === raising ? size : 0);
        state[span.slot] = rest === 0 ? 0 : total;
        return total <= form.max - least && total + rest >= form.min - least;
      });
    }
  }

  /** A point's slot has the number of its piece, or 0. One more slot says that a piece has left the frontier, and so is the whole. */
  private addConnection({ parts, mayBeEmpty }: Connection): void {
    const stepOf = ({ literal }: Connection["parts"][number]): number => this.stepOf[literal >> 1];
    const steps = parts.toSorted((a, b) => stepOf(a) - stepOf(b));
    const lives = new Map<number, { from: number; to: number }>();
    for (const part of steps) {
      for (const point of part.points)
        lives.set(point, { from: lives.get(point)?.from ?? stepOf(part), to: stepOf(part) });
      for (const life of part.touches.flatMap((point) => lives.get(point) ?? [])) life.to = stepOf(part);
    }
    const spans = new Map([...lives].map(([point, { from, to }]) => [point, this.span(from, to)]));
    const whole = this.span(0, this.order.length);
    if (!mayBeEmpty) this.finalChecks.push((state) => state[whole.slot] === 1);
    const numbers = new Uint8Array(MAX_WIDTH + 2);
    let live: number[] = [];
    for (const part of steps) {
      const spansOf = (points: readonly number[]): { slot: number }[] =>
        points.map((point) => spans.get(point) as { slot: number });
      const present = [...new Set([...live, ...part.points])];
      live = present.filter((point) => (lives.get(point)?.to ?? 0) > stepOf(part));
      if (present.length > MAX_WIDTH) return;
      const [own, all, staying] = [part.points, present, live].map(spansOf);
      const joined = spansOf([...part.points, ...part.touches.filter((point) => present.includes(point))]);
      const leaving = all.filter((span) => !staying.includes(span));
      this.actions[stepOf(part)].push((state, value) => {
        if (value !== (part.literal & 1)) {
          if (state[whole.slot]) return false;
          for (let i = 0; i < joined.length; i++) {
            const piece = state[joined[i].slot];
            if (piece > 0)
              for (let k = 0; k < all.length; k++) if (state[all[k].slot] === piece) state[all[k].slot] = MAX_WIDTH + 1;
          }
          for (let i = 0; i < own.length; i++) state[own[i].slot] = MAX_WIDTH + 1;
        } else {
          let i = 0;
          while (i < leaving.length && state[leaving[i].slot] === 0) i++;
          if (i === leaving.length) return true;
        }
        numbers.fill(0);
        let pieces = 0;
        for (let i = 0; i < staying.length; i++) {
          const piece = state[staying[i].slot];
          if (piece === 0) continue;
          numbers[piece] ||= ++pieces;
          state[staying[i].slot] = numbers[piece];
        }
        for (let i = 0; i < leaving.length; i++) {
          const piece = state[leaving[i].slot];
          state[leaving[i].slot] = 0;
          if (piece === 0 || numbers[piece] > 0) continue;
          if (pieces > 0 || state[whole.slot]) return false;
          state[whole.slot] = 1;
          numbers[piece] = 1;
        }
        return true;
      });
    }
  }

  /** Nothing if a level has more than `maxStates`. A share keeps its own of the states, once there are enough to deal. */
  count(budget: Budget, counts: SolveCounts, maxStates: number, part: Part = WHOLE): bigint | undefined {
    const { order, known } = this;
    const words = Math.ceil(this.width / 4);
    const rows = range(STEPS_AT_ONCE + 1).map(() => new Int32Array(words));
    const states = rows.map(({ buffer }) => new Uint8Array(buffer));
    let [level, next] = [new StateTable(words), new StateTable(words)];
    let step = 0;
    const follow = (depth: number, count: bigint): void => {
      if (depth === STEPS_AT_ONCE || step + depth === order.length) {
        next.add(rows[depth], count);
        return;
      }
      const from = rows[depth];
      const row = rows[depth + 1];
      const actions = this.actions[step + depth];
      const given = known[order[step + depth]];
      if (given === UNKNOWN) counts.splits += 2;
      for (let value = 0; value < 2; value++) {
        if (given === 1 - value) continue;
        for (let i = 0; i < words; i++) row[i] = from[i];
        let done = 0;
        while (done < actions.length && actions[done](states[depth + 1], value)) done++;
        if (done === actions.length) follow(depth + 1, count);
      }
    };
    const load = (state: number): Uint8Array => {
      for (let i = 0; i < words; i++) rows[0][i] = level.rows[state * words + i];
      return states[0];
    };

    budget.gauge = () => step / order.length;
    level.add(rows[0], 1n);
    let share = part;
    for (; step < order.length; step += STEPS_AT_ONCE) {
      const { ways } = level;
      const { index, of } = ways.length >= 8 * share.of ? share : WHOLE;
      if (of > 1) share = WHOLE;
      for (let state = index - 1; state < ways.length; state += of) {
        budget.spend(20 + 20 * this.width);
        load(state);
        follow(0, ways[state]);
        if (next.ways.length > maxStates) return undefined;
      }
      budget.allow(level.bytes + next.bytes);
      [level, next] = [next, level];
      next.clear();
    }
    const isSolution = (state: number): boolean => this.finalChecks.every((holds) => holds(load(state)));
    const total = level.ways.reduce((all, count, state) => (isSolution(state) ? all + count : all), 0n);
    return shareOf(total, share);
  }
}
