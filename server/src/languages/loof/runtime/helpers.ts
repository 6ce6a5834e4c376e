/** What generated code calls. */
import { bits, type doubles } from "./arithmetic.ts";
import { borrowing, functions } from "./functions.ts";
import { lock } from "./locks.ts";
import * as machine from "./machine.ts";
import * as operators from "./operators.ts";
import * as tables from "./tables.ts";
import { fail, float, FunctionValue, truthy } from "./values.ts";

export const helpers = {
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

export type HelperName = keyof typeof helpers | keyof typeof doubles | "callOutside";
