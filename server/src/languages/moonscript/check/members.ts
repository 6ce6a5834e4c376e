import { getOrCreate } from "../../../base/collections.ts";
import type { Span } from "../../../base/source.ts";
import { nearest, suggesting } from "../../../base/spelling.ts";
import { Derived } from "../../../kit/derived.ts";
import { withSuggestion } from "../../../kit/diagnostics.ts";
import type { Word } from "../../../kit/lowering.ts";
import { type Call, type Expression, isSelf, type Node, pairsOf } from "../ast.ts";
import type { BoundFile } from "../bind/bound.ts";
import { requiredName } from "../bind/modules.ts";
import { type Code, diagnostic } from "../codes.ts";
import { showType } from "../infer/describe.ts";
import { definedType, definitionsOf } from "../infer/members.ts";
import { optionsOf, type SingleType } from "../infer/types.ts";
import { STANDARD_MODULES } from "../project/modules.ts";
import { pathTo } from "../walk.ts";
import type { Checking } from "./context.ts";
import { surelyLacks } from "./openness.ts";
import { isInOtherFiles, isSpeltInLibraries, meantMember, membersNear, SHORTEST } from "./spelling.ts";

function titleOf({ certain, file }: Checking, type: SingleType, object: Expression): string {
  if (type.kind === "string") return "A string";
  if (type.kind !== "table" && type.kind !== "modules") return `'${showType(certain, type).replace(/^class /, "")}'`;
  if (object.kind === "name" || object.kind === "member") return `'${file.node.source.slice(object)}'`;
  const module = object.kind === "call" ? requiredName(file, object) : undefined;
  return module ? `The module '${module.value}'` : "This table";
}

/** Nil is an answer, so a member that is only `asked` for is reported only if it looks like a slip. */
function checkPresence(cx: Checking, object: Expression, name: Word, code: Code, isAsked = false): void {
  const { certain, file } = cx;
  if (isAsked && (name.text.length < SHORTEST || isInOtherFiles(cx, name.text))) return;
  const options = optionsOf(certain.typeOf(file, object));
  const [type] = options;
  if (type?.kind === "unknown") return checkSpelling(cx, object, name, code);
  if (!type || options.some((option) => definitionsOf(certain, option, name.text).length > 0)) return;
  const isSlip = (): boolean =>
    nearest(name.text, membersNear(certain, type, name.text)) !== undefined && !isSpeltInLibraries(certain, name.text);
  if ((isAsked && !isSlip()) || !options.every((option) => surelyLacks(cx, option, name.text)))
    return checkSpelling(cx, object, name, code);
  if (type.kind === "instance" && definitionsOf(certain, { ...type, kind: "class" }, name.text).length > 0) {
    const way = isSelf(object) ? `@@${name.text}` : `${type.node.title ?? "__class"}\\${name.text}`;
    cx.diagnostics.push(
      diagnostic(name, "unknown-member", `'${name.text}' belongs to the class, not to its instances. Write '${way}'.`),
    );
    return;
  }
  const message = `${titleOf(cx, type, object)} has no member '${name.text}'.`;
  cx.diagnostics.push(
    diagnostic(name, code, withSuggestion(message, name.text, membersNear(certain, type, name.text))),
  );
}

function checkSpelling(cx: Checking, object: Expression, name: Word, code: Code): void {
  const suggestion = meantMember(cx, object, name.text);
  if (suggestion === undefined) return;
  const message = `Nothing defines a member '${name.text}', or uses one elsewhere.${suggesting(suggestion)}`;
  cx.diagnostics.push(diagnostic(name, code, { message, suggestion }));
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
  if (!name || STANDARD_MODULES.has(name.value) || project.describedModule(name.value)) return;
  if (project.modules.resolve(file.node.source.path, name.value)) return;
  const message = `The module '${name.value}' is not in the project or its 'libraryPaths', so its uses are not checked.`;
  diagnostics.push(diagnostic(name, "missing-library", message));
}

/** How a file uses each of its members. */
interface Roles {
  readonly assigned: ReadonlySet<Node>;
  /** The names that it reads without calling them: `f\close! if f.close` asks first. */
  readonly asked: ReadonlySet<string>;
}

const roles = new Derived<BoundFile, Roles>();

function rolesIn(file: BoundFile): Roles {
  return getOrCreate(roles, file, () => {
    const called = new Set<Node>(file.calls.map(({ callee }) => callee));
    const assigned = new Set([...file.fieldWrites.values()].flat().map(({ target }) => target));
    const asked = file.accesses.filter((node) => node.kind === "member" && !called.has(node));
    return { assigned, asked: new Set(asked.map(({ name }) => name.text)) };
  });
}

export function checkMember(cx: Checking, node: Node): void {
  const { file } = cx;
  switch (node.kind) {
    case "member":
    case "method": {
      const { assigned, asked } = rolesIn(file);
      if (!assigned.has(node)) checkPresence(cx, node.object, node.name, "unknown-member", asked.has(node.name.text));
      return;
    }
    case "call":
      checkReceiver(cx, node);
      return checkRequire(cx, node);
    case "import":
      for (const { name } of node.names) checkPresence(cx, node.source, name, "unknown-import");
      return;
    case "assignment": {
      const [[target], [source]] = [node.targets, node.values];
      if (target?.kind !== "table" || source?.kind !== "call" || !requiredName(file, source)) return;
      for (const { key } of pathTo(file.node.body, node.start)[1] === node ? pairsOf(target) : [])
        if (key.kind === "string") checkPresence(cx, source, { ...key, text: key.value }, "unknown-import");
      return;
    }
    default:
      return;
  }
}
