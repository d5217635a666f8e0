// Writes the product of a polynomial and a monomial as a span, and gives each new monomial a column.
import { intern, maskBytes, recordAt, resize, Span, Table, take } from "./columns";
import { address } from "./segment";

/** In place of a map, for a span that lists its columns themselves. */
export const DIRECT: u32 = 0;
/** In place of labels, for a row whose bit i stands for the id i. */
export const BY_ID: u32 = 0;

/** For rows of bits of one length and meaning, the columns of their products with one multiplier, as far as those were needed. */
@unmanaged
class Products {
  /** Where the id of each bit is, or `BY_ID`. */
  labels: u32;
  words: u32;
  map: u32;
  /** The bits whose product is in the map. */
  mapped: u32;
  next: usize;
}

export const columns = changetype<Table>(memory.data(16, 16));
/** A multiplier's record has the first of its `Products` in `start`. */
const multipliers = changetype<Table>(memory.data(16, 16));
/** The span that was written last. */
export const written = changetype<Span>(memory.data(16, 16));

/** The monomial of each id, and the monomial to multiply by. */
export let masks: usize = 0;
export let multiplier: usize = 0;

export function beginMultiples(maskWord: u32): void {
  moveMasks(maskWord);
  multiplier = address(take(u32(maskBytes >> 2)));
  columns.size = multipliers.size = 0;
  resize(columns, 256);
  resize(multipliers, 64);
}

export function moveMasks(word: u32): void {
  masks = address(word);
}

export function listAsBits(start: u32, end: u32, target: u32): u32 {
  let any: u32 = 0;
  for (let term = address(start); term < address(end); term += 4) any |= load<u32>(term);
  const words: u32 = 2 << (32 - clz(any >> 6));
  if (words > end - start) return 0;
  memory.fill(address(target), 0, address(words));
  for (let term = address(start); term < address(end); term += 4) {
    const id = load<u32>(term);
    const byte = (target << 2) + (id >> 3);
    store<u8>(byte, u32(load<u8>(byte)) | (1 << (id & 7)));
  }
  return words;
}

function productsOf(labels: u32, words: u32): Products {
  const own = recordAt(multipliers, intern(multipliers, multiplier, multiplier));
  for (let at = usize(own.start); at !== 0; at = changetype<Products>(at).next) {
    const known = changetype<Products>(at);
    if (known.labels === labels && known.words === words) return known;
  }
  const products = changetype<Products>(address(take(5)));
  products.labels = labels;
  products.words = words;
  products.map = take(32 * words);
  products.mapped = take(words);
  products.next = own.start;
  memory.fill(address(products.mapped), 0, address(words));
  own.start = u32(changetype<usize>(products));
  return products;
}

/** The span is the bits themselves. Only products that are new to the map are formed, which on dense systems are few. */
export function writeBits(start: u32, end: u32, labels: u32, lead: u32): void {
  const products = productsOf(labels, end - start);
  written.start = start;
  written.end = end;
  written.map = products.map;
  written.lead = lead + 1;
  const mapped = products.mapped;
  for (let word: u32 = 0; word < end - start; word += 2) {
    const missing = load<u64>((start + word) << 2) & ~load<u64>((mapped + word) << 2);
    if (missing !== 0) extendMap(products, word, missing);
  }
}

function extendMap(products: Products, word: u32, bits: u64): void {
  const mapped = (products.mapped + word) << 2;
  store<u64>(mapped, load<u64>(mapped) | bits);
  for (let rest = bits; rest !== 0; rest &= rest - 1) {
    const entry = 32 * word + u32(ctz(rest));
    const id = products.labels === BY_ID ? entry : load<u32>((products.labels + entry) << 2);
    store<u32>((products.map + entry) << 2, intern(columns, masks + id * maskBytes, multiplier));
  }
}

export function writeList(start: u32, end: u32): void {
  const target = take(end - start);
  written.start = target;
  written.end = target + end - start;
  written.map = DIRECT;
  written.lead = 0;
  for (let i: u32 = 0; i < end - start; i++)
    store<u32>((target + i) << 2, intern(columns, masks + load<u32>((start + i) << 2) * maskBytes, multiplier));
}
