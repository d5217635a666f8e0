export { imageMeta } from "image-meta";
export { kmeans } from "ml-kmeans";
export { inverse, Matrix, solve } from "ml-matrix";

/** Four bytes for each pixel: red, green, blue and opacity. */
export interface Pixels {
  readonly data: Uint8ClampedArray;
  readonly width: number;
  readonly height: number;
}

/** A JPEG is turned upright, as its orientation tag says. */
export function decode(type: string, bytes: Uint8Array): Promise<Pixels>;
export function encodePng(pixels: Pixels): Promise<Uint8Array>;
