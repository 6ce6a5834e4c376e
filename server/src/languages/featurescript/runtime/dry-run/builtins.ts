/** The builtins that take a context or a sketch, as a dry run answers them. */
import { array, type Builtins, map, string } from "../builtins/arguments.ts";
import { Stop, stop } from "../control.ts";
import { FsMap } from "../maps.ts";
import { compare } from "../order.ts";
import { text } from "../text.ts";
import { type Code, fail, FsArray, Lambda, share, Tagged, typeName, unwrapped, type Value } from "../values.ts";
import { Context } from "./context.ts";
import type { Library } from "./contract.ts";
import type { Stroke } from "./drawing.ts";
import { idOf, mapOf } from "./making.ts";
import { entitiesOf, PICKS, planeOf, pointOf, selectionIn } from "./queries.ts";
import { idText, outlined, readable } from "./readable.ts";
import { Sketch } from "./sketch.ts";

export interface Recording {
  readonly library: Library;
  readonly print: (line: string) => void;
  readonly show: (strokes: readonly Stroke[]) => void;
}

/** They tell Onshape's user interface something, or help it to follow entities from one regeneration to the next. */
const IGNORED = new Set(
  `addAuxiliaryEntities addDebugEntities addManipulators addReferenceCSysFrame clampContextVersion printTimer recordQuery
  report setDimensionedEntities setErrorEntities setExternalDisambiguation setFeatureComputedParameter
  setFeatureHiddenParameters setHighlightedEntities setPatternData skSetInitialGuess skipOrderDisambiguation startTimer
  transferSubfeatureErrorDisplay`.split(/\s+/),
);
/** They change entities, have no id and give nothing back. */
const SETTERS = new Set(["setAttribute", "removeAttributes", "setProperty"]);
/** Operations whose results describe the geometry that they made. */
const ANSWERING = new Set(
  "opHole opMergeContexts opRuledSurface opSplitByIsocline opSplitBySelfShadow opSplitFace".split(" "),
);
/** In the ids of what the library's `debug` draws and rolls back. */
const DEBUG_ID = "debug314159";

export function recordingBuiltins(recording: Recording): (name: string) => Code {
  const known = new Map(
    Object.entries({
      ...bookkeeping(recording),
      ...variables(recording),
      ...answers(recording),
      ...sketches(recording),
    }),
  );
  return (name) => {
    if (IGNORED.has(name)) return () => undefined;
    if (SETTERS.has(name)) return (_, definition) => void recording.print(outlined(name, definition));
    if (/^op[A-Z]/.test(name))
      return (context, id, definition) => {
        operate(recording, name, context, id, definition);
        return ANSWERING.has(name) ? ask(`the result of ${name}`, undefined) : undefined;
      };
    const entity: Code = (sketch, id, value) => sketchIn(sketch).add(name, string(id), map(value));
    return known.get(name) ?? (/^sk[A-Z]/.test(name) ? entity : (...args) => ask(name, args.at(-1)));
  };
}

/**
 * A feature of the library, such as `extrude`, gives nothing back. So where its own code needs the kernel, the call is
 * recorded as one operation, and the caller goes on with nothing invented.
 */
export function standardFeature({ print }: Recording, name: string, feature: Value): Value {
  if (!(feature instanceof Lambda) || feature.arity !== 3) return feature;
  return new Lambda(feature.id, feature.captured, feature.arity, (context, id, definition) => {
    try {
      return feature.code(context, id, share(definition));
    } catch (error) {
      if (!(error instanceof Stop) || array(id).size === 1) throw error;
      contextIn(context).end(id, true);
      contextIn(context).record(name, share(id));
      print(outlined(`${name} ${idText(id)}, whose own steps need the kernel`, definition));
      return undefined;
    }
  });
}

function ask(question: string, about: Value): never {
  const subject = about instanceof FsMap ? ` of ${readable(about.get("query") ?? about)}` : "";
  const selection = selectionIn(about);
  const hint = selection ? ` An argument can set '${selection}' to one of: ${PICKS.join(", ")}.` : "";
  return stop(`only Onshape's geometry kernel can answer ${question}${subject}.${hint}`);
}

function contextIn(value: Value): Context {
  const bare = unwrapped(value);
  return bare instanceof Context ? bare : fail(`A built-in function needs a context, but gets ${typeName(value)}.`);
}

function sketchIn(value: Value): Sketch {
  const bare = unwrapped(value);
  return bare instanceof Sketch ? bare : fail(`A built-in function needs a sketch, but gets ${typeName(value)}.`);
}

function isShown(id: Value): boolean {
  return !array(id).slice().includes(DEBUG_ID);
}

function operate({ print }: Recording, name: string, context: Value, id: Value, definition: Value): void {
  contextIn(context).record(name, share(id));
  if (isShown(id)) print(outlined(`${name} ${idText(id)}`, definition));
}

function sketches(recording: Recording): Builtins {
  const { library, print, show } = recording;
  const quiet = (): void => undefined;
  return {
    newSketch(context, id, value) {
      operate(recording, "newSketch", context, id, value);
      const sketch = new Sketch(idText(id), library, isShown(id) ? print : quiet, isShown(id) ? show : quiet);
      return library.Sketch ? new Tagged(library.Sketch, sketch) : sketch;
    },
    isSketch: (value) => unwrapped(value) instanceof Sketch,
    skSolve: (sketch) => void sketchIn(sketch).solve(),
  };
}

/** The feature is the first in a new Part Studio, so it is in no pattern and there is no sheet metal. */
function bookkeeping({ library }: Recording): Builtins {
  const version = (): Value => library.FeatureScriptVersionNumberCurrent?.();
  const identity = (): Value => {
    const rows = [0, 1, 2].map((row) => new FsArray([0, 1, 2].map((column) => Number(row === column))));
    return mapOf({ linear: new FsArray(rows), translation: new FsArray([0, 0, 0]) });
  };
  return {
    newContext: () => new Context(),
    isContext: (value) => unwrapped(value) instanceof Context,
    getCurrentVersion: version,
    getLanguageVersion: () => parseInt(text(version()).slice(1)) || 0,
    isAtVersionOrLater: (_, introduced, heldBack) => heldBack === undefined || compare(heldBack, introduced) >= 0,
    startFeature(context, id) {
      contextIn(context).start(share(id));
      return mapOf({});
    },
    endFeature: (context, id) => void contextIn(context).end(id, false),
    abortFeature: (context, id) => void contextIn(context).end(id, true),
    getLastActiveId: (context) => contextIn(context).activeId ?? idOf(library, []),
    lastOperationId: (context) => contextIn(context).lastOperation ?? idOf(library, ["Right"]),
    functionReportFeatureStatus: (context, id, status) =>
      void contextIn(context).statuses.set(idText(id), share(map(status))),
    functionGetFeatureStatus: (context, id) =>
      contextIn(context).statuses.get(idText(id)) ?? mapOf({ statusType: "OK" }),
    clearFeatureStatus: (context, id) => void contextIn(context).statuses.delete(idText(id)),
    getFullPatternTransform: identity,
    getRemainderPatternTransform: identity,
    getTolerantParameterIds: () => mapOf({}),
    isInFeaturePattern: () => false,
    isInSheetMetalFeature: () => false,
    queryContainsFlattenedSheetMetal: () => false,
  };
}

function variables({ print }: Recording): Builtins {
  const set =
    (builtin: string, table: "variables" | "queryVariables"): Code =>
    (context, definition) => {
      const [name, value] = [string(map(definition).get("name")), share(map(definition).get("value"))];
      contextIn(context)[table].set(name, value);
      print(`${builtin} ${name} = ${readable(value)}`);
      return undefined;
    };
  const get =
    (table: "variables" | "queryVariables"): Code =>
    (context, definition) => {
      const [name, values] = [string(map(definition).get("name")), contextIn(context)[table]];
      if (values.has(name)) return values.get(name);
      return share(map(definition).get("defaultValue")) ?? fail(`No variable '${name}' has been set.`);
    };
  return {
    setVariable: set("setVariable", "variables"),
    getVariable: get("variables"),
    setQueryVariable: set("setQueryVariable", "queryVariables"),
    getQueryVariable: get("queryVariables"),
    getAllVariables: (context) => FsMap.of(contextIn(context).variables),
  };
}

function answers({ library }: Recording): Builtins {
  const entities = (name: string, definition: Value): Value[] =>
    entitiesOf(map(definition).get("query")) ?? ask(name, definition);
  return {
    evaluateQuery: (_, definition) => new FsArray(entities("evaluateQuery", definition)),
    evaluateQueryCount: (_, definition) => entities("evaluateQueryCount", definition).length,
    isQueryEmpty: (_, definition) => entities("isQueryEmpty", definition).length === 0,
    evPlane: (_, definition) => planeOf(library, map(definition).get("face")) ?? ask("evPlane", definition),
    evVertexPoint: (_, definition) =>
      pointOf(library, map(definition).get("vertex")) ?? ask("evVertexPoint", definition),
  };
}
