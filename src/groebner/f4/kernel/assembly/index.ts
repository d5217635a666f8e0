// The bit-matrix kernel, in AssemblyScript. ../kernel.ts states the layout and the contract of each export.
export { clearAbove, clearBelow } from "./echelon";
export { addRows, applyReducers, greatest, listUnmapped, transposeBatch } from "./reduce";
