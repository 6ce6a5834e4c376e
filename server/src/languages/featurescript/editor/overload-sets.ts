/** Which functions a call chooses among, and so which must keep one name. */
import { type Global, isOverload, type Overload } from "../bind/module.ts";
import type { Project } from "../bind/project.ts";

export function relatedDeclarationsOf(project: Project, globals: readonly Global[]): Overload[] {
  const overloads = globals.filter(isOverload);
  const [first] = overloads;
  if (!first) return [];
  const visible = overloads.flatMap(({ module }) => project.scope(module.path).names.overloads(first.name));
  return [...new Set([...visible, ...overloads.flatMap((overload) => rivalsOf(project, overload, visible))])];
}

/** Whether an argument's tag brings the overload along, to calls that cannot see it. */
export function travelsWithTag(project: Project, overload: Overload): boolean {
  const scope = project.scope(overload.module.path);
  return overload.node.parameters.some(({ type }) => {
    const tag = type && scope.findType(type);
    return typeof tag === "object" && project.exports(tag.module.path).find(overload.name).includes(overload);
  });
}

/** The functions in the same program whose calls may go to the overload instead, beside those that are `known`. */
function rivalsOf(project: Project, overload: Overload, known: readonly Overload[]): Overload[] {
  if (!travelsWithTag(project, overload)) return [];
  const { name, node, module } = overload;
  const around = project.library.filesAround(module.path);
  const declaring = new RegExp(`(function|predicate)\\s+${name.replace(/\W/g, "")}\\b`);
  const areLoadedTogether = (other: Overload): boolean =>
    [module.path, ...around].some((file) => [overload, other].every((one) => project.loads(file).has(one.module.path)));
  return [
    ...new Set([
      ...project.loads(module.path),
      ...around.filter((file) => declaring.test(project.host.source(file)?.text ?? "")),
    ]),
  ]
    .flatMap((file) => project.module(file).byName.get(name) ?? [])
    .filter(isOverload)
    .filter((other) => !known.includes(other) && other.node.parameters.length === node.parameters.length)
    .filter(areLoadedTogether);
}
