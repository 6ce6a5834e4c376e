/** No window opens: frames go to the terminal, if anybody watches it. */
import type { Picture } from "../../../../execution/png.ts";
import { checkedSizeOf, pictureOf, type Size } from "../images.ts";
import { getKey, recordOf } from "../keys.ts";
import { asInt, asTable, Bytes, fail, Table, type Value } from "../values.ts";
import type { Handlers, Outside } from "./messages.ts";

/** The window of upstream's interpreter. */
const DEFAULT_SIZE: Size = { width: 512, height: 288 };
const FRAME_RATE = 60;

export function graphics({ terminal, png }: Outside): Handlers<"graphics"> {
  let data: Table | undefined;
  const sideOf = (table: Table, key: string): number => {
    const side = Number(asInt(getKey(table, key), `'${key}' in the data of the graphics`));
    return side > 0 ? side : fail(`'${key}' in the data of the graphics must be above 0.`, "InvalidArgValue");
  };
  const size = (): Size => (data ? { width: sideOf(data, "Width"), height: sideOf(data, "Height") } : DEFAULT_SIZE);

  return {
    "set data"(value) {
      data = asTable(value, "The data");
    },
    "get properties": () =>
      recordOf({ Width: size().width, Height: size().height, IsWindow: false, TargetFramerate: FRAME_RATE }),
    "set frame"(frame) {
      if (frame instanceof Table && !data) fail('A frame needs a size: send "set data" first.', "InvalidFrame");
      const picture =
        frame instanceof Bytes ? ofImage(frame, size()) : ofColours(asTable(frame, "A frame").items, size());
      terminal.showFrame?.(png().encode(picture()));
    },
  };
}

/** These check a frame at once, and convert it only for somebody who watches. A screen has no transparency. */
function ofImage(image: Bytes, wanted: Size): () => Picture {
  const { width, height } = checkedSizeOf(image);
  if (width !== wanted.width || height !== wanted.height) {
    fail(`A frame must be ${wanted.width} by ${wanted.height} pixels, not ${width} by ${height}.`, "InvalidFrame");
  }
  return () => {
    const picture = pictureOf(image);
    for (let alpha = 3; alpha < picture.data.length; alpha += 4) picture.data[alpha] = 0xff;
    return picture;
  };
}

function ofColours(colours: readonly Value[], { width, height }: Size): () => Picture {
  if (colours.length !== width * height) {
    fail(`A frame of ${width} by ${height} has ${width * height} pixels, not ${colours.length}.`, "InvalidFrame");
  }
  for (const colour of colours) asInt(colour, "A pixel");
  return () => {
    const data = Buffer.alloc(colours.length * 4);
    for (const [index, colour] of colours.entries()) data.writeInt32BE((Number(colour) << 8) | 0xff, index * 4);
    return { width, height, data };
  };
}
