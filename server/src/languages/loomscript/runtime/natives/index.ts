import { fail } from "../values.ts";
import { byteArrayNatives } from "./byte-array.ts";
import { coreNatives } from "./core.ts";
import { dateNatives } from "./date.ts";
import { fileNatives } from "./files.ts";
import { jsonNatives } from "./json.ts";
import { mathNatives } from "./math.ts";
import { processNatives } from "./process.ts";
import { reflectionNatives } from "./reflection.ts";
import { stringNatives } from "./string.ts";
import type { NativeFunction, Natives } from "./table.ts";
import { vectorNatives } from "./vector.ts";
import { xmlNatives } from "./xml.ts";

export const NATIVES: Natives = {
  ...byteArrayNatives,
  ...coreNatives,
  ...dateNatives,
  ...fileNatives,
  ...jsonNatives,
  ...mathNatives,
  ...processNatives,
  ...reflectionNatives,
  ...stringNatives,
  ...vectorNatives,
  ...xmlNatives,
};

/** The function behind a native member. One that is not supplied fails only when it is used. */
export function native(className: string, memberName: string): NativeFunction {
  const members = Object.hasOwn(NATIVES, className) ? NATIVES[className] : undefined;
  const found = members && Object.hasOwn(members, memberName) ? members[memberName] : undefined;
  const name = memberName === "new" ? className : `${className}.${memberName.replace(/\b=$/, "")}`;
  return found ?? (() => fail(`${name} is native: Loom supplies it in C++, and Pentaglot does not have it.`));
}
