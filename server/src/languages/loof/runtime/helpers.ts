/** What generated code calls. */
import type { Edition } from "../../../api/settings.ts";
import { arithmetic, bits, nonZero, remainder } from "./arithmetic.ts";
import { borrowing, functions, greater, lesser } from "./functions.ts";
import { isLocked, lock } from "./locks.ts";
import { world } from "./world.ts";
import * as keys from "./keys.ts";
import * as machine from "./machine.ts";
import * as operators from "./operators.ts";
import * as tables from "./tables.ts";
import * as values from "./values.ts";

function useEdition(edition: Edition): void {
  Object.assign(world, { edition, isUpstream: edition === "upstream" });
}

export const helpers = {
  ...arithmetic,
  ...bits,
  ...keys,
  ...machine,
  ...operators,
  ...tables,
  ...values,
  borrowing,
  functions,
  greater,
  isLocked,
  lesser,
  lock,
  nonZero,
  remainder,
  useEdition,
};

export type HelperName = keyof typeof helpers | "callOutside";
