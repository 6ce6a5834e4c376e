/** What a compiled program tells the runtime of its features. */
import type { Field } from "../../../../api/dialog.ts";
import type { ParameterKind } from "../../onshape.ts";
import type { Code, Tag, Value } from "../values.ts";

export interface Payload {
  readonly features: readonly string[];
  readonly hasMain: boolean;
}

export interface Parameter extends Pick<Field, "name" | "value" | "bounds"> {
  readonly kind: ParameterKind;
  /** The enum or the custom type. */
  readonly tag?: Tag;
  readonly items: readonly Parameter[];
  /** A lookup table, or the bounds of a quantity whose default could not be read from the source. */
  readonly source?: () => Value;
}

export interface Feature {
  readonly name: string;
  readonly parameters: readonly Parameter[];
  /** False if code that cannot be seen may declare more parameters. */
  readonly isComplete: boolean;
  /** A table takes no id, and has a result. */
  readonly isTable: boolean;
  readonly code: () => Code;
}

export const LIBRARY_TAGS = ["Context", "Id", "Query", "QueryType", "EntityType", "Sketch", "Vector", "Plane"] as const;
export const LIBRARY_CONSTANTS = ["meter", "radian", "FeatureScriptVersionNumberCurrent"] as const;

/** What values are made of. A name is absent if the feature's imports do not load it. */
export type Library = Partial<
  Record<(typeof LIBRARY_TAGS)[number], Tag> & Record<(typeof LIBRARY_CONSTANTS)[number], () => Value>
>;
