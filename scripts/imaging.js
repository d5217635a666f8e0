// The libraries that pictures need. The build bundles this file, so that they load quickly and only for a picture.
// jSquash's decoders would fetch their WebAssembly, which Node cannot do, so the bytes go into the bundle too.
import jpegFactory from "@jsquash/jpeg/codec/dec/mozjpeg_dec.js";
import jpegBytes from "@jsquash/jpeg/codec/dec/mozjpeg_dec.wasm";
import startPng, { decode as decodePng, encode } from "@jsquash/png/codec/pkg/squoosh_png.js";
import pngBytes from "@jsquash/png/codec/pkg/squoosh_png_bg.wasm";
import webpFactory from "@jsquash/webp/codec/dec/webp_dec.js";
import webpBytes from "@jsquash/webp/codec/dec/webp_dec.wasm";

export { imageMeta } from "image-meta";
export { kmeans } from "ml-kmeans";
export { inverse, Matrix, solve } from "ml-matrix";

export async function decode(type, bytes) {
  if (type === "png") {
    await startPng(pngBytes);
    return decodePng(bytes);
  }
  const [factory, wasmBinary] = type === "jpg" ? [jpegFactory, jpegBytes] : [webpFactory, webpBytes];
  const warnings = [];
  // Each picture gets a new instance, so that its memory is given back.
  const codec = await factory({ wasmBinary, locateFile: (name) => name, printErr: (text) => warnings.push(text) });
  const pixels = type === "jpg" ? codec.decode(bytes, true) : codec.decode(bytes);
  // libjpeg only warns of a file that is cut short, and fills in the rest with grey.
  if (!pixels || warnings.some((text) => /premature end|bad huffman/i.test(text))) throw new Error("damaged");
  return pixels;
}

export async function encodePng({ data, width, height }) {
  await startPng(pngBytes);
  return encode(data, width, height, 8);
}
