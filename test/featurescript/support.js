import fs from "node:fs";
import path from "node:path";
import { applyEdits } from "../../server/src/base/edit.ts";
import { completion } from "../../server/src/features/completion.ts";
import { cursor, project } from "../support/project.js";

export const MAIN = "main.fs";
export const HEADER = "FeatureScript 2909;\n";
export const importOf = (path) => `import(path : "${path}", version : "");\n`;
export const COMMON = HEADER + importOf("onshape/std/common.fs");

/** A file whose `main` has this body, from line 5 on, after these declarations. */
export const program = (body, declarations = "") => `${COMMON}${declarations}\nfunction main() {\n${body}\n}\n`;

export const projectOf = (files) => project(typeof files === "string" ? { [MAIN]: files } : files);
export const cursorIn = (files) => cursor(files, MAIN);
export const problemsIn = (files, options) => projectOf(files).problems(MAIN, options);
export const problems = (body, declarations) => problemsIn(program(body, declarations));
export const failure = async (body, declarations) => (await projectOf(program(body, declarations)).run(MAIN)).error;

/** What a program prints, less the last line break. It must end well. */
export async function outputOf(files) {
  const { output, error } = await projectOf(files).run(MAIN);
  if (error !== undefined) throw new Error(`The program failed: ${error}`);
  return output.replace(/\n$/, "");
}

export const printed = (body, declarations) => outputOf(program(body, declarations));
export const value = (expression, declarations) => printed(`println(${expression});`, declarations);

export const FEATURE = `${HEADER}${importOf("onshape/std/geometry.fs")}
annotation { "Feature Type Name" : "Pad", "Editing Logic Function" : "adjust" }
export const pad = defineFeature(function(context is Context, id is Id, definition is map)
    precondition
    {
        annotation { "Name" : "Faces", "Filter" : EntityType.FACE && GeometryType.PLANE }
        definition.faces is Query;
        isLength(definition.depth, LENGTH_BOUNDS);
        definition.tapered is boolean;
        if (definition.tapered)
            isAngle(definition.taper, ANGLE_STRICT_90_BOUNDS);
        definition.holes is array;
        for (var hole in definition.holes)
            isInteger(hole.count, POSITIVE_COUNT_BOUNDS);
    }
    {
        const plane = evPlane(context, { "face" : definition.faces });
        opExtrude(context, id + "pad", { "entities" : definition.faces, "direction" : plane.normal, "endDepth" : definition.depth * 2 });
        // BODY
    }, { "tapered" : false });
export function adjust() {}
`;

/** A file with the feature `peg`, after these imports and declarations. */
export const feature = (precondition, body = "", declarations = "") => `${COMMON}${declarations}
annotation { "Feature Type Name" : "Peg" }
export const peg = defineFeature(function(context is Context, id is Id, definition is map)
precondition {
${precondition}
} {
${body}
});
`;

const filesIn = (folder) =>
  fs
    .readdirSync(folder)
    .filter((name) => name.endsWith(".fs"))
    .map((name) => [`onshape/std/${name}`, fs.readFileSync(path.join(folder, name), "utf8")]);

/** The prelude's files and those of std/ stand in for a copy of the standard library. */
export const LIBRARY = Object.fromEntries([
  ...filesIn(path.join(import.meta.dirname, "../../server/src/languages/featurescript/library")),
  ...filesIn(path.join(import.meta.dirname, "std")),
]);

export const withLibrary = (files) => ({ ...(typeof files === "string" ? { [MAIN]: files } : files), ...LIBRARY });

/** The main file after the completion with this label is taken, with its tab stops. */
export async function taking(files, label) {
  const { file, offset } = await cursorIn(files);
  const item = completion(file, offset, {}).find((other) => other.label === label);
  const word = { start: file.source.text.slice(0, offset).search(/\w*$/), end: offset };
  return applyEdits(file.source, [{ span: item.replaces ?? word, text: item.snippet ?? item.text ?? label }]);
}
