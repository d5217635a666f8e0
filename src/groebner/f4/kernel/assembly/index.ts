// The bit-matrix kernel, in AssemblyScript. ../kernel.ts states the layout and the contract of each export.
export { take } from "./columns";
export { clearAbove, clearBelow } from "./echelon";
export { addRows, applyReducers, listOnes, runs, transposeBatch } from "./reduce";
export * from "./symbolic";
