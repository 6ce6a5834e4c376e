/** What generated code calls. */
import { FsMap, layoutOf, record } from "./maps.ts";
import * as containers from "./containers.ts";
import * as control from "./control.ts";
import * as debugging from "./debugging.ts";
import { Overloads, typeId } from "./dispatch.ts";
import * as operators from "./operators.ts";
import { equals } from "./order.ts";
import { text } from "./text.ts";
import * as values from "./values.ts";

export const helpers = {
  ...values,
  ...containers,
  ...control,
  ...debugging,
  ...operators,
  FsMap,
  layoutOf,
  record,
  Overloads,
  typeId,
  equals,
  text,
};

export type HelperName = keyof typeof helpers | "builtin" | "printWith" | "dryRun" | "lacking" | "standardFeature";
