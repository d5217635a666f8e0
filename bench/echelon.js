// Times our kernel's reduced echelon form of the matrix that peers/m4ri.c reads. Usage: node echelon.js FILE SIDE
import { readFileSync } from "node:fs";
import { BitMatrix } from "../dist/lib/groebner/f4/kernel/bit-matrix.js";
import { WasmKernel } from "../dist/lib/groebner/f4/kernel/wasm.js";
import { Budget } from "../dist/lib/support/budget.js";

const side = Number(process.argv[3]);
const words = new Int32Array(readFileSync(process.argv[2]).buffer);
const kernel = new WasmKernel();
const matrix = new BitMatrix(kernel, kernel.base, side, side);
for (let i = 0; i < words.length; i++) matrix.setWord(Math.floor((32 * i) / side), (32 * i) % side, words[i]);

const start = performance.now();
const rank = matrix.echelonize(new Budget());
const ms = performance.now() - start;

const labels = new Int32Array(side);
let ones = 0;
for (let row = 0; row < rank; row++) ones += matrix.readRow(row, labels).length;
console.log(JSON.stringify({ ms, rank, ones }));
