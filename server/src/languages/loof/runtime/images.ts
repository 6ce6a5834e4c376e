/** An image is a byteArray: its width and height in 16 bits each, low byte first, then A, B, G and R for each pixel. */
import type { Picture } from "../../../execution/png.ts";
import { Bytes, fail } from "./values.ts";

export interface Size {
  readonly width: number;
  readonly height: number;
}

const HEADER = 4;
const MAX_SIDE = 0xffff;

export function newImage(width: number, height: number): Bytes {
  if (Math.min(width, height) < 0 || Math.max(width, height) > MAX_SIDE || width * height >= 2 ** 29) {
    fail(`An image cannot be ${width} by ${height} pixels.`, "InvalidArgValue");
  }
  const data = new Int8Array(HEADER + width * height * 4);
  data.set([width, width >> 8, height, height >> 8]);
  return new Bytes(data);
}

export function sizeOf({ data }: Bytes): Size {
  if (data.length < HEADER) fail("An image has at least 4 bytes.", "InvalidArgValue");
  const side = (at: number): number => ((data[at] ?? 0) & 0xff) | (((data[at + 1] ?? 0) & 0xff) << 8);
  return { width: side(0), height: side(2) };
}

/** The size, once the image is known to have the bytes for it. */
export function checkedSizeOf(image: Bytes): Size {
  const { width, height } = sizeOf(image);
  const needed = HEADER + width * height * 4;
  if (image.data.length === needed) return { width, height };
  return fail(
    `An image of ${width} by ${height} pixels has ${needed} bytes, not ${image.data.length}.`,
    "InvalidImage",
    "InvalidFrame",
  );
}

export function pictureOf(image: Bytes): Picture {
  return { ...checkedSizeOf(image), data: Buffer.from(image.data.subarray(HEADER)).swap32() };
}

export function imageOf({ width, height, data }: Picture): Bytes {
  const image = newImage(width, height);
  image.data.set(Buffer.from(data).swap32(), HEADER);
  return image;
}
