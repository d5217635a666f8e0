/** A picture as numbers, and its smaller copies. */

import type { Pixels } from "#imaging";

/** Red, green and blue, each from 0 to 255. */
export type Colour = readonly number[];
export type Point = readonly [x: number, y: number];

export const CHANNELS = [0, 1, 2];

export const brightness = (colour: Colour): number => 0.3 * colour[0] + 0.5 * colour[1] + 0.2 * colour[2];

/** The largest difference in any channel. */
export const contrast = (a: Colour, b: Colour): number =>
  Math.max(Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1]), Math.abs(a[2] - b[2]));

export class Raster {
  readonly data: Float32Array;
  private halved?: Raster;

  /** `scale` is the side of one of its pixels, in pixels of the largest copy. Points are always given in those. */
  constructor(
    readonly width: number,
    readonly height: number,
    readonly scale = 1,
  ) {
    this.data = new Float32Array(3 * width * height);
  }

  /** Shrinks the picture by a whole factor to at most so many pixels. Whatever is transparent becomes `ground`. */
  static of({ data, width, height }: Pixels, mostPixels: number, ground: number): Raster {
    const factor = Math.ceil(Math.sqrt((width * height) / mostPixels));
    const raster = new Raster(Math.floor(width / factor), Math.floor(height / factor));
    const share = 1 / factor ** 2;
    const out = raster.data;
    for (let y = 0; y < raster.height * factor; y++) {
      let from = 4 * y * width;
      let to = 3 * Math.floor(y / factor) * raster.width;
      for (let x = 0; x < raster.width; x++, to += 3) {
        for (let i = 0; i < factor; i++, from += 4) {
          const opacity = (share * data[from + 3]) / 255;
          const behind = (share - opacity) * ground;
          out[to] += opacity * data[from] + behind;
          out[to + 1] += opacity * data[from + 1] + behind;
          out[to + 2] += opacity * data[from + 2] + behind;
        }
      }
    }
    return raster;
  }

  /** Half as wide and high. Averaging takes noise away, and closes the gaps of a dashed line. */
  get half(): Raster {
    if (this.halved) return this.halved;
    const { data } = this;
    const half = new Raster(this.width >> 1, this.height >> 1, 2 * this.scale);
    const below = 3 * this.width;
    for (let y = 0, to = 0; y < half.height; y++) {
      for (let x = 0; x < half.width; x++) {
        const pixel = 2 * y * below + 6 * x;
        for (let from = pixel; from < pixel + 3; from++)
          half.data[to++] = (data[from] + data[from + 3] + data[from + below] + data[from + below + 3]) / 4;
      }
    }
    this.halved = half;
    return half;
  }

  /** The smallest copy in which this length still has so many pixels. */
  resolving(length: number, pixels: number): Raster {
    return length / this.scale >= 2 * pixels ? this.half.resolving(length, pixels) : this;
  }

  contains([x, y]: Point): boolean {
    return x >= 0 && y >= 0 && x <= this.width * this.scale && y <= this.height * this.scale;
  }

  /** By bilinear interpolation. A point outside the picture has the colour of the nearest edge. */
  colourAt(point: Point): Colour {
    const { data, width, height, scale } = this;
    const x = Math.max(0, Math.min(width - 1.001, point[0] / scale - 0.5));
    const y = Math.max(0, Math.min(height - 1.001, point[1] / scale - 0.5));
    const column = x | 0;
    const row = y | 0;
    const right = x - column;
    const down = y - row;
    const colour = [NaN, NaN, NaN];
    for (let channel = 0; channel < 3; channel++) {
      const i = 3 * (row * width + column) + channel;
      const j = i + 3 * width;
      const upper = data[i] + right * (data[i + 3] - data[i]);
      colour[channel] = upper + down * (data[j] + right * (data[j + 3] - data[j]) - upper);
    }
    return colour;
  }
}
