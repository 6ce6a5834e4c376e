import { suggesting } from "../../../base/spelling.ts";
import { type Message, withSuggestion } from "../../../kit/diagnostics.ts";
import { spanOf } from "../../../kit/lowering.ts";
import { nearAmong } from "../../../kit/near-words.ts";
import { fullName, type Identifier, type Name } from "../ast.ts";
import { type Local, localsByName } from "../bind/locals.ts";
import { type Global, isOverload, isTag } from "../bind/module.ts";
import { type Type, UNKNOWN } from "../bind/types.ts";
import { STANDARD_TYPES } from "../words.ts";
import { type Context, report } from "./context.ts";
import { slipOf } from "./unseen-names.ts";

export function bindLocal(cx: Context, name: Name, local: Local, type: Type): void {
  if (cx.out?.isReporting === false) cx.out.bindings.set(name, { kind: "local", local, type, owner: cx.owner });
}

export function bindGlobals(cx: Context, name: Name, globals: readonly Global[]): void {
  const [first] = globals;
  if (!cx.out || !first) return;
  cx.out.bindings.set(name, { kind: "global", globals });
  if (first !== cx.owner) cx.out.usedNames.add(first.name);
  if (globals.every(({ node }) => node.isDeprecated)) report(cx, name, "deprecated", `'${first.name}' is deprecated.`);
}

export function checkName(cx: Context, node: Identifier): Type {
  const local = cx.locals.of.get(node);
  if (local) {
    const type = cx.flow.get(local);
    bindLocal(cx, node.name, local, type);
    return type;
  }
  const globals = findGlobals(cx, node);
  const [first] = globals;
  bindGlobals(cx, node.name, globals);
  if (!first) return UNKNOWN;
  // An annotation is never evaluated, and may name a huge table.
  if (cx.mode === "annotation" && first.node.kind === "constant") return UNKNOWN;
  if (!isOverload(first)) return cx.inference.valueOf(first);
  // An annotation names functions, as in "Editing Logic Function".
  if (cx.mode !== "annotation") {
    const parameters = first.node.parameters.map(({ name }) => name.text).join(", ");
    const lambda = `(${parameters}) => ${fullName(node)}(${parameters})`;
    report(
      cx,
      node,
      "function-as-value",
      `A top-level ${first.node.kind} is not a value. Wrap it in a lambda: '${lambda}'.`,
    );
  }
  return UNKNOWN;
}

/** Reports the name if it is unknown. */
export function findGlobals(cx: Context, node: Identifier): readonly Global[] {
  const globals = cx.scope.findValue(node);
  if (globals.length === 0) reportUnknown(cx, node, "name");
  return globals;
}

export function checkTypeName(cx: Context, node: Identifier): Type {
  const found = cx.scope.findType(node);
  const name = typeof found === "object" ? found.name : found;
  if (typeof found === "object") bindGlobals(cx, node.name, [found]);
  if (name === undefined) reportUnknown(cx, node, "type");
  else if (name !== node.name.text) {
    report(
      cx,
      node,
      "unknown-type",
      `The type is spelled '${name}'. Only old versions of FeatureScript ignore the case.`,
      "warning",
    );
  }
  return cx.inference.typeNamed(cx.scope, node);
}

/** Whether the name may have a declaration that cannot be seen from here, such as one more overload. */
export function mayHaveOthers(cx: Context, node: Identifier): boolean {
  const names = cx.scope.namesFor(node);
  return (
    names !== undefined &&
    (names.isOpen || (names.usesPrelude && cx.inference.project.namesBeyondPrelude.has(node.name.text)))
  );
}

function reportUnknown(cx: Context, node: Identifier, what: "name" | "type"): void {
  const { out, scope } = cx;
  const { namespace, name } = node;
  if (!out?.isReporting || name.text === "" || namespace?.text === "") return;
  const names = scope.namesFor(node);
  if (!names) {
    const prefix = namespace?.text ?? "";
    const message = withSuggestion(`No import has the namespace '${prefix}'.`, prefix, scope.namespaces.keys());
    if (!scope.names.isOpen) report(cx, namespace ?? node, "unknown-name", message);
    return;
  }
  const beyond = names.usesPrelude ? cx.inference.project.namesBeyondPrelude : undefined;
  if (beyond?.has(name.text)) return void (out.beyondPrelude ??= name.text);

  const near = cx.inference.speller.near(() => [
    ...(what === "name" ? localsNear(cx, node) : []),
    ...names.near(name.text).filter((other) => what === "name" || names.find(other).some(isTag)),
    ...(beyond ? nearAmong(beyond, () => beyond, name.text) : []),
  ]);
  const candidates = what === "type" ? [...STANDARD_TYPES, ...near] : near;
  if (names.isOpen) {
    const slip = slipOf(name.text, candidates);
    return void out.unseenNames.push({ ...spanOf(name), name: name.text, namespace: namespace?.text, what, slip });
  }
  const unknown = `Unknown ${what} '${fullName(node)}'.`;
  const message = withWhyHidden(cx, node, unknown) ?? withSuggestion(unknown, name.text, candidates);
  // A newer standard library than our list knows may have the name, and so may another version of a tab.
  report(cx, name, `unknown-${what}`, message, names.usesPrelude || names.usesTabs ? "warning" : "error");
}

function localsNear({ inference, owner }: Context, { name, start, end }: Identifier): string[] {
  const byName = localsByName(inference.project.nodeOf(owner));
  const isVisible = ({ visible }: Local): boolean => visible.start <= start && end <= visible.end;
  return nearAmong(byName, () => byName.keys(), name.text).filter((other) => byName.get(other)?.findLast(isVisible));
}

function withWhyHidden(cx: Context, { name, namespace }: Identifier, message: string): Message | undefined {
  const { project, path } = cx.inference;
  const { text, start, end } = name;
  if (!namespace && localsByName(project.nodeOf(cx.owner)).has(text))
    return `${message} The variable of that name is not in scope here.`;
  for (const [prefix, names] of cx.scope.namespaces) {
    if (prefix === namespace?.text || names.find(text).length === 0) continue;
    const suggestion = `${prefix}::${text}`;
    const edit = { span: { start: namespace?.start ?? start, end }, text: suggestion };
    return {
      message: message + suggesting(suggestion),
      fixes: [{ title: `Change to '${suggestion}'`, edits: [edit] }],
    };
  }
  for (const file of project.loads(path)) {
    const [global] = project.module(file).byName.get(text) ?? [];
    if (!global || (!global.node.isExported && file !== path && project.library.has(file))) continue;
    const where = file.split(/[\\/]/).at(-1) ?? "";
    if (file === path || cx.scope.names.find(text).length > 0)
      return `${message} It is the name of a ${global.node.kind}.`;
    return global.node.isExported
      ? `${message} Import ${where}, which exports it.`
      : `${message} It is declared in ${where}, but not exported.`;
  }
  return undefined;
}
