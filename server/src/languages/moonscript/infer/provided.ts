/** Tables whose members no pair and no assignment names: a `module`'s, an autoloader's, and a configuration's. */
import path from "node:path";
import type { Call } from "../ast.ts";
import type { BoundFile } from "../bind/bound.ts";
import { blocksOf, keysIn } from "../bind/configuration.ts";
import { calledName, qualifiedName, stringsOf } from "../bind/values.ts";
import { PROFILES } from "../profiles/profiles.ts";
import type { Inference } from "./inference.ts";
import type { Definition } from "./members.ts";
import { moduleType } from "./modules.ts";
import type { SingleType, Type } from "./types.ts";

/** The last words of the functions that provide something, which spares other calls a look. */
const PROVIDERS = new Set(
  PROFILES.flatMap(({ autoloaders = [], configuration }) => [...autoloaders, ...(configuration?.readers ?? [])]).map(
    (name) => name.slice(name.lastIndexOf(".") + 1),
  ),
);

/** What a call of a framework's function gives beyond what its code shows. */
export function providedBy(inf: Inference, file: BoundFile, call: Call): SingleType | undefined {
  const name = (PROVIDERS.has(calledName(call)) && qualifiedName(file, call.callee)) || "";
  for (const { autoloaders, configuration } of name === "" ? [] : PROFILES) {
    if (autoloaders?.includes(name)) return { kind: "modules", file, node: call };
    const module = inf.guessing && configuration?.readers.includes(name) && inf.rootModule(configuration.module);
    if (module) return { kind: "settings", file: module, node: module.node };
  }
  return undefined;
}

/** `UserPosts` is in `user_posts`. */
function fileNameOf(name: string): string {
  return name.replace(/(?<=.)[A-Z]/g, "_$&").toLowerCase();
}

function classNameOf(stem: string): string {
  return stem.replace(/(?:^|_)(\w)/g, (_, initial: string) => initial.toUpperCase());
}

function prefixesOf(file: BoundFile, { args }: Call): string[] {
  return args.flatMap((argument) => stringsOf(file, argument));
}

/** It stands at the module's `class`, since the name comes from that of the file. */
function moduleDefinition(file: BoundFile): Definition {
  const { start } = file.classes.findLast(({ title }) => title !== undefined) ?? { start: 0 };
  return { file, name: { start, end: start }, value: { kind: "declared", type: (inf) => moduleType(inf, file) } };
}

function keyDefinition(file: BoundFile, call: Call): Definition {
  const [block] = blocksOf(file, call);
  const type = (inf: Inference): Type =>
    block ? { kind: "settings", file, node: block } : inf.valueAt(file, call.args, 0);
  return { file, name: call.callee, value: { kind: "declared", type } };
}

/** The calls of Lua's own globals are no keys. */
function keysOf(inf: Inference, { file, node }: SingleType & { kind: "settings" }): Call[] {
  return (
    keysIn(file)
      .byOwner.get(node)
      ?.filter((call) => !inf.builtIn(file, calledName(call))) ?? []
  );
}

export function providedDefinitions(inf: Inference, type: SingleType, name: string): Definition[] {
  switch (type.kind) {
    case "exports": {
      const writes = type.file.exports.get(name)?.writes ?? [];
      return writes.map(({ target, origin }) => ({ file: type.file, name: target, value: origin }));
    }
    case "modules": {
      const names = prefixesOf(type.file, type.node).flatMap((prefix) =>
        [name, fileNameOf(name)].map((stem) => `${prefix}.${stem}`),
      );
      return names
        .flatMap((module) => inf.module(type.file, module) ?? [])
        .slice(0, 1)
        .map(moduleDefinition);
    }
    case "settings":
      return keysOf(inf, type).flatMap((call) => (calledName(call) === name ? keyDefinition(type.file, call) : []));
    default:
      return [];
  }
}

export function providedNames(inf: Inference, type: SingleType): string[] {
  switch (type.kind) {
    case "exports":
      return [...type.file.exports.keys()];
    case "modules":
      return prefixesOf(type.file, type.node)
        .flatMap((prefix) => inf.modulesBelow(prefix))
        .map((file) => {
          const stem = path.parse(file).name;
          return inf.bound(file).classes.length > 0 ? classNameOf(stem) : stem;
        });
    case "settings":
      return keysOf(inf, type).map(calledName);
    default:
      return [];
  }
}
