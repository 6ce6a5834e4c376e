/** How the library itself calls one of its functions. Where that goes against the docs, the docs are wrong. */
import path from "node:path";
import { hasExtension } from "../../../base/paths.ts";
import { argumentsOf, type BuiltinCall, type Call } from "../ast.ts";
import { perGlobal } from "../bind/per-global.ts";
import type { Type } from "../bind/types.ts";
import { EXTENSION } from "../identity.ts";
import { checkSome } from "./file.ts";

export interface Usage {
  /** The map of each call. */
  readonly maps: readonly Type[];
  /** What a map that comes from elsewhere may hold beside its known fields. */
  readonly otherKeys: ReadonlySet<string>;
}

/** It parses and checks the callers, so it is asked only before a warning. */
export const usageOf = perGlobal<Usage>(
  "usage",
  (project, { name, module }) => {
    const mention = new RegExp(`\\b${name}\\b`);
    const maps: Type[] = [];
    const otherKeys = new Set<string>();
    // An operation may also be handed to a helper, with the arguments for it.
    const isUse = (node: Call | BuiltinCall): boolean =>
      node.kind === "builtin"
        ? node.name.text === `@${name}`
        : [node.callee, ...argumentsOf(node)].some((part) => part.kind === "name" && part.name.text === name);
    for (const file of project.host.filesIn(path.dirname(module.path))) {
      const source = hasExtension(file, EXTENSION) ? project.host.source(file) : undefined;
      if (!source?.text.includes(name) || !mention.test(source.text)) continue;
      checkSome(project, file, (item) => item.name.text !== name && mention.test(source.slice(item)), {
        followsCallers: true,
        onCall(node, args) {
          const untagged = isUse(node) ? args.filter(({ tag }) => !tag) : [];
          const map =
            untagged.find(({ kind }) => kind === "map") ?? untagged.findLast(({ kind }) => kind === "unknown");
          if (map) maps.push(map);
          if (map && (map.isOpen || map.kind !== "map"))
            for (const key of project.writtenKeys(file).assigned) otherKeys.add(key);
        },
      });
    }
    return { maps, otherKeys };
  },
  { maps: [], otherKeys: new Set() },
);
