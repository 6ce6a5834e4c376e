/** What Onshape makes of a module, beyond what the language and the library's source say. */

/** The library's functions that wrap a lambda for Onshape to call, and users' own wrappers around those. */
export const DEFINER = /^define[A-Z]/;

/** The annotations by which Onshape lists a declaration, and makes a dialog of its precondition. */
export const LISTING_KEYS = ["Feature Type Name", "Table Type Name"];

/** `other` is a test that Onshape has no control for, or whose type cannot be seen. */
export type ParameterKind =
  | "boolean"
  | "string"
  | "enum"
  | "query"
  | "array"
  | "length"
  | "angle"
  | "integer"
  | "real"
  | "anything"
  | "button"
  | "lookupTable"
  | "featureList"
  | "reference"
  | "other";

/** By the predicate, as in `isLength(definition.depth, LENGTH_BOUNDS);`. */
export const PARAMETER_PREDICATES: ReadonlyMap<string, ParameterKind> = new Map([
  ["isLength", "length"],
  ["isAngle", "angle"],
  ["isInteger", "integer"],
  ["isReal", "real"],
  ["isAnything", "anything"],
  ["isButton", "button"],
]);

/** By the type, as in `definition.faces is Query;`. */
export const PARAMETER_TYPES: ReadonlyMap<string, ParameterKind> = new Map([
  ["boolean", "boolean"],
  ["string", "string"],
  ["array", "array"],
  ["Query", "query"],
  ["LookupTablePath", "lookupTable"],
  ["FeatureList", "featureList"],
  ...["PartStudioData", "ImageData", "TableData", "JSONData", "TextData", "CADImportData"].map(
    (name) => [name, "reference"] as const,
  ),
]);
