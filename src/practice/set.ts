/** A set of exercises, as the fields of its link describe it. docs/page.md lists the fields. */

import type { AnyRing, RingElement } from "../anf/element.js";
import { ORDERS, type Order } from "../anf/monomial.js";
import { readSystem } from "../formats/systems/read.js";
import { InputError, located } from "../support/errors.js";
import { exerciseSystem, seedsOfSet } from "./exercises.js";
import { type SetSystem, systemsOfSeed } from "./sheet.js";

export type Fields = Readonly<Record<string, string | undefined>>;

/** How a system is to be read and run. */
export interface Setting {
  /** `Q` or a prime. Without it the ring is the Boolean one, unless the system declares a field. */
  readonly field?: string;
  readonly order: Order;
  readonly criteria: { readonly product: boolean; readonly chain: boolean };
}

export interface ExerciseSet extends Setting {
  readonly title?: string;
  /** The texts of a teacher's own systems. Without them, the systems are made from the three fields below. */
  readonly own?: readonly string[];
  readonly variables: number;
  readonly seed: string;
  readonly count: number;
}

export const SIZES = [2, 3, 4, 5, 6];
export const MAX_EXERCISES = 100;
/** In a link, a line of three dashes parts one system from the next. */
const SEPARATOR = "\n---\n";

export function setOf(fields: Fields): ExerciseSet {
  const count = Number(fields.count);
  return {
    field: fields.field || undefined,
    order: ORDERS.find((name) => name === fields.order) ?? "deglex",
    criteria: { product: fields.product !== "0", chain: fields.chain !== "0" },
    title: fields.title || undefined,
    own: fields.systems?.split(SEPARATOR).slice(0, MAX_EXERCISES),
    variables: SIZES.find((size) => String(size) === fields.exercise) ?? SIZES[0],
    seed: fields.seed ?? "1",
    count: Number.isInteger(count) && count >= 1 ? Math.min(count, MAX_EXERCISES) : 3,
  };
}

export const fieldsOfSetting = ({ field, order, criteria }: Setting): Fields => ({
  field,
  order,
  product: criteria.product ? undefined : "0",
  chain: criteria.chain ? undefined : "0",
});

export function fieldsOfSet(set: ExerciseSet): Fields {
  const { own, variables, seed, count, title } = set;
  const systems = own ? { systems: own.join(SEPARATOR) } : { exercise: String(variables), seed, count: String(count) };
  return { view: "algebra", title, ...fieldsOfSetting(set), ...systems };
}

/** As in a link, without the `#`. */
export const queryOf = (fields: Fields): string =>
  String(
    new URLSearchParams(Object.entries(fields).filter((entry): entry is [string, string] => entry[1] !== undefined)),
  );

export const sizeOfSet = ({ own, count }: ExerciseSet): number => own?.length ?? count;

export function textOfExercise({ own, variables, seed, field }: ExerciseSet, index: number): string {
  if (own) return own[index];
  return exerciseSystem({ variables, seed: seedsOfSet(seed, index + 1)[index], field, order: "deglex" }).join("\n");
}

/** A system's polynomials, in the setting's ring and order. */
export async function generatorsOf(
  text: string,
  { field, order }: Setting,
): Promise<{ ring: AnyRing; polynomials: RingElement[] }> {
  const system: { ring: AnyRing; polynomials: readonly RingElement[] } = await readSystem(text, { field });
  const ring = system.ring.withOrder(order);
  return { ring, polynomials: system.polynomials.map((f) => ring.adopt(f)) };
}

/** An error names the exercise that it is in. */
export async function systemsOfSet(set: ExerciseSet): Promise<SetSystem[]> {
  if (!set.own) return systemsOfSeed(set, set.count);
  const systems = set.own.map(async (text, i) => {
    try {
      const { polynomials } = await generatorsOf(text, set);
      if (polynomials.length === 0) throw new InputError("there is no polynomial");
      return { generators: polynomials };
    } catch (error) {
      throw located(error, { source: `exercise ${i + 1}` });
    }
  });
  return Promise.all(systems);
}
