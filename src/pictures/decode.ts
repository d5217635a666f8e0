/** From a file's bytes to a raster. */

import { decode, imageMeta, type Pixels } from "#imaging";
import { InputError } from "../support/errors.js";
import { grouped, LIMITS } from "../support/limits.js";
import { brightness, Raster } from "./raster.js";

/** Enough for a board of 30×30 that fills half of a photo. */
const WORKING_PIXELS = 3_200_000;

const damaged = (): InputError =>
  new InputError("this picture is damaged, cut short or in CMYK colours. Save it again, or take a screenshot of it");

function headerOf(bytes: Uint8Array): ReturnType<typeof imageMeta> {
  try {
    return imageMeta(bytes);
  } catch {
    throw damaged();
  }
}

/** A drawing in white on nothing was meant for a dark page. */
function groundOf({ data }: Pixels): number {
  for (let i = 0; i < data.length; i += 4)
    if (data[i + 3] > 128 && brightness([data[i], data[i + 1], data[i + 2]]) < 160) return 255;
  return 0;
}

export async function decodePicture(bytes: Uint8Array): Promise<Raster> {
  const { type = "", width, height } = headerOf(bytes);
  if (width * height > LIMITS.picturePixels) {
    throw new InputError(
      `this picture has ${grouped(width)}×${grouped(height)} pixels, past the limit of ${LIMITS.picturePixels / 1e6} million. Crop it or scale it down`,
    );
  }
  const pixels = await decode(type, bytes).catch(() => Promise.reject(damaged()));
  return Raster.of(pixels, WORKING_PIXELS, groundOf(pixels));
}
