/** What generated code calls. */
import type { Edition } from "../../../model/settings.ts";
import { bits, doubles, intsAndFloats } from "./arithmetic.ts";
import { borrowing, functions } from "./functions.ts";
import { lock } from "./locks.ts";
import * as machine from "./machine.ts";
import * as operators from "./operators.ts";
import * as tables from "./tables.ts";
import { fail, float, FunctionValue, truthy } from "./values.ts";
import { world } from "./world.ts";

/** Gives the edition's arithmetic. */
function useEdition(edition: Edition): typeof doubles {
  Object.assign(world, { edition, isUpstream: edition === "upstream" });
  return world.isUpstream ? intsAndFloats : doubles;
}

export const helpers = {
  useEdition,
  ...bits,
  ...machine,
  ...operators,
  ...tables,
  borrowing,
  fail,
  float,
  functions,
  FunctionValue,
  lock,
  truthy,
};

export type HelperName = keyof typeof helpers | "callOutside";
export type ArithmeticName = keyof typeof doubles;
