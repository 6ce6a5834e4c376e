/** What a dry run needs of a file's features. */
import { literal } from "../../../kit/js/text.ts";
import { type Placed, localOf, resolved } from "../bind/constants.ts";
import type { Dialog, Parameter } from "../bind/dialog.ts";
import { fieldOf } from "../bind/fields.ts";
import { type Global, isOverload, isTag } from "../bind/module.ts";
import { LIBRARY_CONSTANTS, LIBRARY_TAGS } from "../runtime/dry-run/contract.ts";
import { contains } from "../walk.ts";
import { Emitter } from "./emitter.ts";
import { owned } from "./expressions.ts";
import type { Linker } from "./linker.ts";

/** The call that runs the feature that the program's arguments name. */
export function emitDryRun(linker: Linker, features: readonly (readonly [Global, Dialog])[]): string {
  const { project, modules } = linker;
  const hasLibrary = !modules.some(({ path }) => project.targets(path).some(({ kind }) => kind === "prelude"));
  const table = features.map(([owner, { parameters, isComplete, feature }]) => {
    if (!hasLibrary) return literal({ name: owner.name });
    const arity = feature.code.parameters.length;
    const value = linker.nameOf(owner);
    const code = isOverload(owner) ? value : `${linker.helper("codeOf")}(${value}(), ${arity})`;
    const known = literal({ name: owner.name, isComplete, isTable: arity === 2 });
    return `{ ...${known}, code: () => ${code}, parameters: ${emitParameters(linker, parameters, undefined)} }`;
  });
  return `${linker.helper("dryRun")}([${table.join(",\n")}], ${hasLibrary ? emitLibrary(linker) : "undefined"});`;
}

function emitLibrary(linker: Linker): string {
  const modules = linker.modules.filter(({ path }) => linker.project.library.has(path));
  const field = (name: string, fits: (global: Global) => boolean): string[] => {
    const found = modules.flatMap(({ byName }) => byName.get(name) ?? []).find(fits);
    return found ? [`${name}: ${linker.nameOf(found)}`] : [];
  };
  const tags = LIBRARY_TAGS.flatMap((name) => field(name, isTag));
  const constants = LIBRARY_CONSTANTS.flatMap((name) => field(name, ({ node }) => node.kind === "constant"));
  return `{ ${[...tags, ...constants].join(", ")} }`;
}

/** Those of one array, or of none. Of two with one name, the first counts. */
function emitParameters(linker: Linker, all: readonly Parameter[], array: Parameter | undefined): string {
  const own = all.filter((parameter) => parameter.array === array);
  const emitted = own
    .filter((parameter) => own.find(({ name }) => name === parameter.name) === parameter)
    .map((parameter) => {
      const { kind, tag, annotations } = parameter;
      const { name, value, bounds } = fieldOf(linker.project, parameter);
      const source = annotations.get("Lookup Table") ?? (value === "" ? parameter.bounds : undefined);
      const fields = [
        `...${literal({ name, kind, value, bounds })}`,
        `items: ${kind === "array" ? emitParameters(linker, all, parameter) : "[]"}`,
        tag && `tag: ${linker.nameOf(tag)}`,
        source && `source: ${emitThunk(linker, source)}`,
      ];
      return `{ ${fields.filter(Boolean).join(", ")} }`;
    });
  return `[${emitted.join(",\n")}]`;
}

/** Only for an expression that needs no variable. */
function emitThunk(linker: Linker, placed: Placed): string {
  const { project } = linker;
  const { node, frame } = resolved(project, placed);
  if (contains(node, (inner) => inner.kind === "name" && localOf(project, { node: inner, frame }) !== undefined))
    return "undefined";
  const e = new Emitter(linker, frame.owner, frame.owner.name);
  const value = owned(e, node);
  return `() => { ${e.declarations()} return ${value}; }`;
}
