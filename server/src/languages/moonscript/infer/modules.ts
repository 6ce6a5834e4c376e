/** The values that other files give: modules and globals. */
import type { Expression } from "../ast.ts";
import type { BoundFile, Variable } from "../bind/bound.ts";
import { ANY, moduleNameOf } from "../bind/facts.ts";
import type { LibraryGlobal } from "../bind/project.ts";
import { stringsOf, wiringOf } from "../bind/values.ts";
import { PROFILES } from "../profiles/profiles.ts";
import { resultOf } from "./calls.ts";
import type { Inference } from "./inference.ts";
import { definitionsOf, memberType } from "./members.ts";
import { optionsOf, type SingleType, type Type, union, UNKNOWN } from "./types.ts";

export type Global =
  | LibraryGlobal
  | { readonly kind: "export"; readonly file: BoundFile; readonly variable: Variable }
  | { readonly kind: "module"; readonly file: BoundFile }
  /** A member of a table whose pairs a loop copies into `_G`. */
  | { readonly kind: "published"; readonly table: SingleType };

/** The built-in descriptions of these are only an outline, which gives way to a library's. */
const OUTLINED = new Set(PROFILES.flatMap(({ download }) => download?.globals ?? []));

export function moduleType(inf: Inference, file: BoundFile): Type {
  if (moduleNameOf(file) !== undefined) return { kind: "exports", file, node: file.node };
  return resultOf(inf, file, file.node.body, file.node.body, 0);
}

export function required(inf: Inference, file: BoundFile, name: string): Type {
  const standard = inf.project.standardModule(name);
  if (standard) return inf.typeOf(standard.file, standard.pair.value);
  const described = inf.project.describedModule(name);
  if (described) return inf.typeOf(described.file, described.value);
  const found = inf.module(file, name);
  return found ? moduleType(inf, found) : UNKNOWN;
}

/** What `require` gives for an argument, which may be one of several names. */
export function requiredBy(inf: Inference, file: BoundFile, argument: Expression | undefined): Type {
  const modules = stringsOf(file, argument).map((name) => required(inf, file, name));
  return union(modules, inf.guessing, Infinity);
}

function exported(file: BoundFile, name: string): Global | undefined {
  const variable = file.exports.get(name);
  return variable && { kind: "export", file, variable };
}

/** The certain reading takes no global from another file but a declared one, since any file can assign it. */
export function globalIn(inf: Inference, file: BoundFile, name: string): Global | undefined {
  const [own, builtIn] = [exported(file, name), inf.builtIn(file, name)];
  if (own || inf.project.isBuiltIn(file) || (builtIn && !OUTLINED.has(name))) return own ?? builtIn;
  // A declared global wins, since a spec may assign a stand-in for `ngx`.
  const declarers = inf.fewFilesWith("declares", name);
  const isDeclaredOnly = declarers.length > 0 || builtIn !== undefined || !inf.guessing;
  for (const other of isDeclaredOnly ? declarers : inf.fewFilesWith("defines", name)) {
    const found = exported(other, name);
    if (found || moduleNameOf(other) !== undefined) return found ?? { kind: "module", file: other };
  }
  if (builtIn || !inf.guessing) return builtIn;
  const table = publishedTables(inf).find((each) => definitionsOf(inf, each, name).length > 0);
  return table && { kind: "published", table };
}

/** Unknown is among them if a loop publishes what cannot be followed. */
export function publishedTables(inf: Inference): SingleType[] {
  return [...inf.filesWith("defines", ANY), ...inf.filesWith("defines", ANY, "libraries")].flatMap((file) =>
    wiringOf(file).published.flatMap((source) => optionsOf(inf.typeOf(file, source))),
  );
}

export function globalType(inf: Inference, global: Global, name: string): Type {
  switch (global.kind) {
    case "library":
      return inf.typeOf(global.file, global.pair.value);
    case "export":
      return inf.ofVariable(global.file, global.variable);
    case "module":
      return moduleType(inf, global.file);
    case "published":
      return memberType(inf, global.table, name);
  }
}
