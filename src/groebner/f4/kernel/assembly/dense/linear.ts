// The linear elements in reduced echelon form, in which values and equalities show.
import { Element } from "./store";

/** By variable, its normal form: a mask of variables, then the constant. 16 bytes each. */
const FORMS = memory.data(64 * 16, 16);
export let variableCount: u32 = 0;
/** Whether some variable has a value, or is tied to another. */
export let hasEqualities = false;

export function clearLinear(variables: u32): void {
  variableCount = variables;
  hasEqualities = false;
  for (let v: u32 = 0; v < variables; v++) v128.store(FORMS + (v << 4), i64x2(u64(1) << u64(v), 0));
}

/** The variable's value as the literal -2 or -1, or else a literal of the first variable that is tied to it. */
export function imageOf(variable: u32): i32 {
  const sum = load<u64>(variable << 4, FORMS);
  const constant = load<i32>(variable << 4, FORMS + 8);
  if (sum === 0) return constant - 2;
  let first: u32 = 0;
  while (load<u64>(first << 4, FORMS) !== sum) first++;
  return 2 * first + (constant ^ load<i32>(first << 4, FORMS + 8));
}

/** Takes in a reduced linear element. */
export function addLinear(element: Element): void {
  const linear = i64x2(element.support, load<u64>(element.termsEnd - 8) === 0 ? 1 : 0);
  const end = FORMS + (variableCount << 4);
  let changed: u64 = 0;
  for (let form = FORMS; form < end; form += 16) {
    if ((load<u64>(form) & element.lead) === 0) continue;
    v128.store(form, v128.xor(v128.load(form), linear));
    changed |= u64(1) << u64((form - FORMS) >> 4);
  }
  for (; changed !== 0 && !hasEqualities; changed &= changed - 1) {
    const own = FORMS + (usize(ctz(changed)) << 4);
    const sum = load<u64>(own);
    if (sum === 0) hasEqualities = true;
    for (let form = FORMS; form < end; form += 16) if (load<u64>(form) === sum && form !== own) hasEqualities = true;
  }
}
