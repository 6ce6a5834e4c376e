/**
 * Variables that are one thing with a member, and so share its symbol: the `:name` in a module's table, an import of
 * it elsewhere, and a parameter `@name`.
 */
import { getOrCreate } from "../../../base/collections.ts";
import { Derived } from "../../../kit/derived.ts";
import type { Pair } from "../ast.ts";
import type { BoundFile, Variable } from "../bind/bound.ts";
import { lastValueOf } from "../bind/facts.ts";
import type { Inference } from "../infer/inference.ts";
import { moduleType } from "../infer/modules.ts";
import type { Type } from "../infer/types.ts";

const exported = new Derived<BoundFile, Map<Pair, Variable>>();

/** The locals that the file's table holds as `:name`. */
export function exportedLocals(file: BoundFile): ReadonlyMap<Pair, Variable> {
  return getOrCreate(exported, file, () => {
    const found = new Map<Pair, Variable>();
    const table = lastValueOf(file);
    for (const pair of table?.kind === "table" ? table.items : []) {
      if (pair.kind !== "pair" || pair.value.kind !== "name" || pair.key.start !== pair.value.start) continue;
      const variable = file.variableOf.get(pair.value);
      if (variable && variable.role !== "global") found.set(pair, variable);
    }
    return found;
  });
}

/** The value whose member of the same name the variable stands for. */
export function aliasedObject(inf: Inference, file: BoundFile, variable: Variable): Type | undefined {
  const [write] = variable.writes;
  if (!write || variable.role === "global") return undefined;
  const { target, origin } = write;
  if (origin.kind === "parameter" && origin.parameter.target.kind === "member")
    return inf.typeOf(file, origin.parameter.target.object);
  if (origin.kind === "import") {
    const object = inf.typeOf(file, origin.from.source);
    // An import with a bound name cannot be written as a pattern, so it has no way to give another name.
    return origin.from.names.some(({ bound }) => bound) || isModule(inf, file, object) ? object : undefined;
  }
  if (origin.kind !== "part" || typeof origin.key === "number" || origin.key.start !== target.start) return undefined;
  const object = inf.ofOrigin(file, origin.of);
  return isModule(inf, file, object) ? object : undefined;
}

function isModule(inf: Inference, importer: BoundFile, type: Type): boolean {
  if (type.kind === "union") return type.options.every((option) => isModule(inf, importer, option));
  if (type.kind === "modules") return true;
  if (type.kind !== "table" && type.kind !== "exports" && type.kind !== "shape") return false;
  const value = type.file === importer || inf.project.isBuiltIn(type.file) ? undefined : moduleType(inf, type.file);
  return value?.kind === type.kind && value.node === type.node;
}
