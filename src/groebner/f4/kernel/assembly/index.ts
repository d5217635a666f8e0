// The bit-matrix kernel, in AssemblyScript. ../kernel.ts states the layout and the contract of each export.
export { take } from "./columns";
export { clearAbove, clearBelow, clearStrip } from "./echelon";
export { listAsBits, moveMasks } from "./multiples";
export { addRows, applyReducers, countOnes, listOnes, runs, transposeBatch, zero } from "./reduce";
export { takeScratch } from "./scratch";
export * from "./symbolic";
