import type { Span } from "../../../base/source.ts";
import { withSuggestion } from "../../../kit/diagnostics.ts";
import type { Word } from "../../../kit/lowering.ts";
import { type Call, type Expression, isSelf, leavesOf, type Node } from "../ast.ts";
import { requiredName } from "../bind/modules.ts";
import { type Code, diagnostic } from "../codes.ts";
import { showType } from "../infer/describe.ts";
import { definedType, definitionsOf, memberNames } from "../infer/members.ts";
import { optionsOf, type SingleType } from "../infer/types.ts";
import { STANDARD_MODULES } from "../project/modules.ts";
import type { Checking } from "./context.ts";
import { surelyLacks } from "./openness.ts";

function titleOf({ certain, file }: Checking, type: SingleType, object: Expression): string {
  if (type.kind === "string") return "A string";
  if (type.kind !== "table") return `'${showType(certain, type).replace(/^class /, "")}'`;
  if (object.kind === "name" || object.kind === "member") return `'${file.node.source.slice(object)}'`;
  const module = object.kind === "call" ? requiredName(file, object) : undefined;
  return module ? `The module '${module.value}'` : "This table";
}

function checkPresence(cx: Checking, object: Expression, name: Word, code: Code): void {
  const { certain, file } = cx;
  const options = optionsOf(certain.typeOf(file, object));
  const [type] = options;
  if (!type || !options.every((option) => surelyLacks(cx, option, name.text))) return;
  if (type.kind === "instance" && definitionsOf(certain, { ...type, kind: "class" }, name.text).length > 0) {
    const way = isSelf(object) ? `@@${name.text}` : `${type.node.title ?? "__class"}\\${name.text}`;
    cx.diagnostics.push(
      diagnostic(name, "unknown-member", `'${name.text}' belongs to the class, not to its instances. Write '${way}'.`),
    );
    return;
  }
  const message = `${titleOf(cx, type, object)} has no member '${name.text}'.`;
  cx.diagnostics.push(diagnostic(name, code, withSuggestion(message, name.text, memberNames(certain, type))));
}

/** `object.method!`, where the method reads a `self` that nothing passes. */
function checkReceiver({ certain, file, diagnostics }: Checking, { callee, args }: Call): void {
  if (callee.kind !== "member") return;
  const owner = certain.typeOf(file, callee.object);
  const [first] = args;
  const passesSelf =
    first && (owner.kind !== "instance" || !["number", "string"].includes(certain.typeOf(file, first).kind));
  const [definition, ...others] =
    passesSelf || owner.kind === "union" ? [] : definitionsOf(certain, owner, callee.name.text);
  const method = definition && others.length === 0 ? definedType(certain, definition) : undefined;
  if (method?.kind !== "function" || method.bound || !method.node.self) return;
  const self = method.file.variableOf.get(method.node.self);
  const isIndexed = ({ end }: Span): boolean => /[\w@.[\\]/.test(method.file.node.source.text.charAt(end));
  if (!self?.reads.some(isIndexed)) return;
  const message = `'${callee.name.text}' uses 'self', which '.' does not pass. Call it with '\\'.`;
  diagnostics.push(diagnostic(callee.name, "needs-instance", message));
}

function checkRequire({ project, file, diagnostics }: Checking, call: Call): void {
  const name = requiredName(file, call);
  if (!name || STANDARD_MODULES.has(name.value) || project.modules.resolve(file.node.source.path, name.value)) return;
  const message = `The module '${name.value}' is not in the project or its 'libraryPaths', so its uses are not checked.`;
  diagnostics.push(diagnostic(name, "missing-library", message));
}

export function checkMembers(cx: Checking, nodes: readonly Node[]): void {
  const { file } = cx;
  // `f\close! if f.close` asks first.
  const callees = new Set(file.calls.map(({ callee }) => callee));
  const probed = new Set<string>();
  for (const node of nodes) if (node.kind === "member" && !callees.has(node)) probed.add(node.name.text);
  for (const call of file.calls) {
    const { callee } = call;
    if ((callee.kind === "member" || callee.kind === "method") && !probed.has(callee.name.text)) {
      checkPresence(cx, callee.object, callee.name, "unknown-member");
    }
    checkReceiver(cx, call);
    checkRequire(cx, call);
  }
  for (const { names, source } of file.imports)
    for (const { name } of names) checkPresence(cx, source, name, "unknown-import");
  for (const statement of file.node.body.statements) {
    const [target, source] = statement.kind === "assignment" ? [statement.targets[0], statement.values[0]] : [];
    if (target?.kind !== "table" || source?.kind !== "call" || !requiredName(file, source)) continue;
    for (const [key] of leavesOf(target).map(({ path }) => path)) {
      if (typeof key === "object" && key.kind === "string")
        checkPresence(cx, source, { ...key, text: key.value }, "unknown-import");
    }
  }
}
