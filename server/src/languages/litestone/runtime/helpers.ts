/** What generated code calls. */
import * as builtins from "./builtins.ts";
import { define, lacking, lookUp, methodOf, noProperty, setLookedUp, tooMany } from "./classes.ts";
import type { Host } from "./host.ts";
import * as operators from "./operators.ts";
import { arrayOf, Float, integerOf, numberOf } from "./values.ts";

export const helpers = {
  ...builtins,
  ...operators,
  define,
  lacking,
  lookUp,
  methodOf,
  noProperty,
  setLookedUp,
  tooMany,
  arrayOf,
  Float,
  integerOf,
  numberOf,
};

export type HelperName = keyof typeof helpers | keyof Host;
