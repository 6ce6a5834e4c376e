/** Loaded only for a program that may handle pictures, because start-up is most of a short run. */
import { PNG } from "pngjs";

export interface Picture {
  readonly width: number;
  readonly height: number;
  /** Red, green, blue and alpha for each pixel, row by row from the top. */
  readonly data: Uint8Array;
}

export function encode({ width, height, data }: Picture): Uint8Array {
  const png = new PNG();
  Object.assign(png, { width, height, data: Buffer.from(data.buffer, data.byteOffset, data.length) });
  // One fixed filter, since trying all five on each row would cost more than drawing the frame did.
  return PNG.sync.write(png, { filterType: 1, deflateLevel: 3 });
}

export function decode(bytes: Buffer): Picture {
  return PNG.sync.read(bytes);
}
