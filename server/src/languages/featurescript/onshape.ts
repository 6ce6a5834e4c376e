/** What Onshape makes of a module, beyond what the language and the library's source say. */

/** The library's functions that wrap a lambda for Onshape to call, and users' own wrappers around those. */
export const DEFINER = /^define[A-Z]/;

/** The annotations by which Onshape lists a declaration, and makes a dialog of its precondition. */
export const LISTING_KEYS = ["Feature Type Name", "Table Type Name"];

/** The builtins that change nothing: those of math, containers and strings, and the questions to a context. */
export const READING_BUILTINS = new RegExp(
  `^@((ev|evaluate|get|is|matrix|split|indexOf)([A-Z]\\w*)?|a?(sin|cos|tan)h?|${[
    "atan2 ceil exp exp2 floor hypot log log10 normalize sqrt",
    "concatenateArrays intersectMaps keys mergeMaps range resize reverse size subArray tolerantSort values",
    "endsWith length match parseJson repeatString replace startsWith stringToNumber substring transientIdToString",
  ]
    .join(" ")
    .replaceAll(" ", "|")})$`,
);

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

/** What a tab exports that holds an image or a Part Studio, and no code. */
export const DATA_EXPORTS = ["BLOB_DATA", "build"];

/** The keys that Onshape or the library may put into any definition, and that any operation takes. */
export const COMMON_KEYS = ["asVersion", "lock", "isSheetMetal"];

/** The functions that a feature's annotation names, and which of their parameters get its definition. */
export const HOOKS: readonly { key: string; parameters: readonly ("definition" | "flags" | undefined)[] }[] = [
  { key: "Editing Logic Function", parameters: [undefined, undefined, "definition", "definition", undefined, "flags"] },
  { key: "Manipulator Change Function", parameters: [undefined, "definition"] },
];

/** A quantity, a vector as `point` or `direction`, a type's name or several with ` | `, an array, or a map. */
export type Shape = string | [Shape] | { readonly [key: string]: Shape };

const all = (shape: Shape, names: string): [string, Shape][] => names.split(" ").map((name) => [name, shape]);

/** What the library's functions give, where only their prose says so. */
export const RESULTS: ReadonlyMap<string, Shape> = new Map([
  ...all("length", "evLength evFilletRadius evPathLength box3dDiagonalLength"),
  ...all("area", "evArea"),
  ...all("volume", "evVolume"),
  ...all("point", "evVertexPoint evApproximateCentroid box3dCenter planeToWorld worldToPlane worldToPlane3D"),
  ...all("direction", "evFaceNormalAtEdge yAxis curvatureFrameTangent curvatureFrameNormal curvatureFrameBinormal"),
  ...all(["point"], "evMeshPoints"),
  ...all(["Query"], "evaluateQuery"),
  ...all(["Plane"], "evFaceTangentPlanes evFaceTangentPlanesAtEdge"),
  ...all(["boolean"], "evFacePeriodicity"),
  ...all("Line | Circle | Ellipse | BSplineCurve", "evCurveDefinition"),
  ...all("Plane | Cylinder | Cone | Sphere | Torus | BSplineSurface", "evSurfaceDefinition"),
  ...all(
    [{ type: "ClashType", target: "Query", targetBody: "Query", tool: "Query", toolBody: "Query" }],
    "evCollision",
  ),
]);

/** The quantities that have bounds in the library, but no control in a dialog. */
export const UNSUPPORTED_QUANTITY = /^is(Area|Volume|Force|Pressure|Moment|Acceleration|AngularVelocity|Energy)$/;

/** What a call does with an id or a sketch. A `report` only names the feature. */
export type IdUse = "operation" | "sketch" | "entity" | "solve" | "query" | "report";

/** By the name of the library's function. The first that matches counts. */
const ID_USES: readonly (readonly [RegExp, IdUse])[] = [
  [/^newSketch(OnPlane)?$/, "sketch"],
  [/^skSolve$/, "solve"],
  [/^sk(?!SetInitialGuess)[A-Z]/, "entity"],
  [/^(op|f)[A-Z]/, "operation"],
  [/^(qCreatedBy|qSketchRegion|qCapEntity|qNonCapEntity|sketchEntityQuery)$/, "query"],
  [/^(reportFeature(Info|Warning|Error)|setErrorEntities|addManipulators|setFeatureComputedParameter)$/, "report"],
];

const HAS_ID_USE = new RegExp(ID_USES.map(([{ source }]) => source).join("|"));

export function idUseOf(name: string): IdUse | undefined {
  return HAS_ID_USE.test(name) ? ID_USES.find(([pattern]) => pattern.test(name))?.[1] : undefined;
}

/** The library's functions that only give a result, although their names sound like a change. */
export const PURE_FUNCTION =
  /^(append|concatenateArrays|insertElementAt|removeElementAt|resize|reverse|rotateArray|subArray|sort|tolerantSort|deduplicate|filter|mergeMaps|insertIntoMapOfArrays|normalize|replace|q[A-Z]\w+)$/;

/** What an annotation stands ahead of. */
export type Annotated = "declaration" | "parameter" | "group" | "member";

export interface AnnotationKey {
  readonly on: readonly Annotated[];
  /** `text` is shown to the user, and must be ASCII. `template` may name parameters, as in `#depth`. */
  readonly takes: "text" | "template" | "boolean" | "number" | "function" | "parameter" | "hints" | "filter" | "value";
  readonly summary: string;
}

const key = (name: string, on: string, takes: AnnotationKey["takes"], summary: string): [string, AnnotationKey] => [
  name,
  { on: on.split(" ") as Annotated[], takes, summary },
];

/** All that the library uses, and those for a custom feature's pictures. The most common come first. */
export const ANNOTATION_KEYS: ReadonlyMap<string, AnnotationKey> = new Map([
  key("Name", "parameter member", "text", "The label in the dialog."),
  key(
    "Filter",
    "parameter",
    "filter",
    "What can be picked: members of enums such as `EntityType`, with `&&` and `||`.",
  ),
  key("MaxNumberOfPicks", "parameter", "number", "How many entities can be picked."),
  key(
    "Default",
    "parameter",
    "value",
    "The first value of a boolean, a string or an enum. A quantity's is in its bounds.",
  ),
  key("UIHint", "parameter declaration", "hints", "A member of `UIHint`, or an array of them."),
  key("Description", "parameter member group", "value", "A tooltip."),
  key("Group Name", "group parameter", "text", "Makes a group of the block that follows."),
  key("Collapsed By Default", "group", "boolean", "Whether the group starts out closed."),
  key("Driving Parameter", "group", "parameter", "The boolean parameter whose check box heads the group."),
  key("Item name", "parameter", "text", "What one item of an array is called."),
  key("Item label template", "parameter", "template", "The label of an array's item. `#name` stands for a parameter."),
  key("Driven query", "parameter", "parameter", "The query of an array's item, which adds an item for each pick."),
  key("Show labels only", "parameter", "boolean", "Whether an array's items show nothing but their labels."),
  key("Column Name", "parameter", "text", "The label in a table of configurations."),
  key("Lookup Table", "parameter", "value", "The table that a `LookupTablePath` leads into."),
  key("MinLength", "parameter", "number", "The least length of a string."),
  key("MaxLength", "parameter", "number", "The greatest length of a string."),
  key("AdditionalBoxSelectFilter", "parameter", "filter", "What a box selection picks, among what `Filter` allows."),
  key("ComputedConfigurationInputs", "parameter", "value", "The configuration inputs that the feature sets itself."),
  key("Library Definition", "parameter", "value", "The library that a Part Studio is picked from."),
  key("Parameter Library Purpose Id", "declaration", "value", "The purpose of the libraries that the feature offers."),
  key("Hidden", "member", "boolean", "Whether the member is left out of the list."),
  key("Abbreviation", "member", "value", "A short name."),
  key("Feature Type Name", "declaration", "text", "Makes it a feature, with this name in the toolbar."),
  key("Feature Type Description", "declaration", "value", "The feature's tooltip."),
  key(
    "Editing Logic Function",
    "declaration",
    "function",
    "The function that adjusts the definition after each edit of the dialog.",
  ),
  key(
    "Manipulator Change Function",
    "declaration",
    "function",
    "The function that adjusts the definition when a manipulator is dragged.",
  ),
  key(
    "Feature Name Template",
    "declaration",
    "template",
    "The name in the feature list. `#name` stands for a parameter.",
  ),
  key(
    "Tooltip Template",
    "declaration",
    "template",
    "The tooltip in the feature list. `#name` stands for a parameter.",
  ),
  key("Filter Selector", "declaration", "value", "What a filter of the feature list finds it by."),
  key("Icon", "declaration member parameter", "value", "An imported SVG, as `icon::BLOB_DATA`."),
  key("Description Image", "declaration", "value", "An imported image for the tooltip."),
  key("Table Type Name", "declaration", "text", "Makes it a custom table, with this name."),
  key("Property Function Name", "declaration", "text", "Makes it a computed property, with this name."),
  key("Tolerance Type Name", "declaration", "text", "Makes it a kind of tolerance, with this name."),
  key("Deprecated", "declaration member", "value", "Marks it as not to be used any more, with advice."),
  key("message", "parameter", "value", "What is said if the precondition's next statement fails."),
  key("unused", "declaration", "boolean", "Tells Onshape's editor that it is unused on purpose."),
  key("showDefaultAlignmentPoints", "parameter", "boolean", "Whether a picked Part Studio shows its alignment points."),
  key("Message", "parameter", "value", "What is said if the precondition's next statement fails."),
]);

/** The enums whose members make up a filter. */
export const FILTER_ENUMS = [
  ..."EntityType GeometryType BodyType ConstructionObject SketchObject EdgeTopology QueryFilterCompound".split(" "),
  ..."ModifiableEntityOnly AllowMeshGeometry ActiveSheetMetal AllowFlattenedGeometry AllowEdgePoint".split(" "),
];

/** The library's functions to which an array of strings names parameters, and the keys of its maps that do. */
export const NAMES_PARAMETERS = /^(regenError|reportFeature(Error|Warning|Info))$/;
export const PARAMETER_KEYS = ["faultyParameters", "primaryParameterId"];

/** The library's types that a value of unknown type most often has. */
export const COMMON_TYPES =
  "Plane Line CoordSystem Box3d Transform DistanceResult BSplineCurve Circle Cylinder Path ValueWithUnits".split(" ");

const parameter = (name: string, test: string, more = ""): string =>
  `annotation { "Name" : "\${1:${name}}"${more} }\n${test.replace("KEY", `definition.\${2:${name.toLowerCase()}}`)};`;

/** One for each kind of parameter, by its label. */
export const PARAMETER_SNIPPETS: Readonly<Record<string, string>> = {
  "length parameter": parameter("Length", "isLength(KEY, ${3:LENGTH_BOUNDS})"),
  "angle parameter": parameter("Angle", "isAngle(KEY, ${3:ANGLE_360_BOUNDS})"),
  "count parameter": parameter("Count", "isInteger(KEY, ${3:POSITIVE_COUNT_BOUNDS})"),
  "real parameter": parameter("Factor", "isReal(KEY, ${3:POSITIVE_REAL_BOUNDS})"),
  "boolean parameter": parameter("Flip", "KEY is boolean"),
  "string parameter": parameter("Text", "KEY is string"),
  "enum parameter": parameter("Kind", "KEY is ${3:Kind}"),
  "query parameter": parameter(
    "Face",
    "KEY is Query",
    ', "Filter" : ${3:EntityType.FACE}, "MaxNumberOfPicks" : ${4:1}',
  ),
  "array parameter": `${parameter("Items", "KEY is array", ', "Item name" : "${3:item}"')}\nfor (var $3 in definition.$2)\n{\n\t$0\n}`,
  "parameter group": 'annotation { "Group Name" : "${1:Group}", "Collapsed By Default" : ${2:true} }\n{\n\t$0\n}',
};
