import { type Diagnostic, syntaxError } from "../../../api/diagnostic.ts";
import { getOrCreate } from "../../../base/collections.ts";
import type { Span } from "../../../base/source.ts";
import { withoutCascadingErrors } from "../../../kit/cascading-errors.ts";
import { Derived } from "../../../kit/derived.ts";
import { repeating } from "../../../kit/diagnostics.ts";
import type { BodyResult, CheckedBody } from "../../../kit/items.ts";
import { Speller } from "../../../kit/near-words.ts";
import { untracked } from "../../../query/memo.ts";
import { type Declaration, declarationIndexAt, type FileNode, type Name } from "../ast.ts";
import { isListed } from "../bind/features.ts";
import { localsOf } from "../bind/locals.ts";
import { type Global, isOverload, isTag, MAX_OVERLOADS } from "../bind/module.ts";
import type { Project } from "../bind/project.ts";
import { testsAmong } from "../bind/tests.ts";
import { diagnostic } from "../codes.ts";
import { allNodes, identifierOf } from "../walk.ts";
import { type BodyFacts, Checked, type CheckOptions, contextFor, placed } from "./context.ts";
import { checkDeclaration } from "./declarations.ts";
import { checkDialogs, dialogsIn } from "./dialogs.ts";
import { checkFields } from "./fields.ts";
import { checkUnmadeIds } from "./ids.ts";
import { checkImports } from "./imports.ts";
import { Inference } from "./inference.ts";
import { checkUnseenNames } from "./unseen-names.ts";

/** Checks only the declarations that a question needs. */
export function checkSome(
  project: Project,
  path: string,
  isWanted: (node: Declaration, id: number) => boolean,
  options: CheckOptions = { followsCallers: true },
): Checked {
  const out = new Checked(project.current(path), new Inference(project, path), options);
  for (const [id, node] of out.node.declarations.entries()) if (isWanted(node, id)) checkItem(out, node, id);
  return out;
}

export function checkOne(project: Project, path: string, id: number, options: CheckOptions = {}): Checked {
  const out = new Checked(project.current(path), new Inference(project, path), options);
  const node = out.node.declarations[id];
  if (node) checkItem(out, node, id);
  return out;
}

export function checkAround(project: Project, path: string, offset: number, followsCallers: boolean): Checked {
  return checkOne(project, path, declarationIndexAt(project.current(path), offset), { focus: offset, followsCallers });
}

function checkItem(out: Checked, node: Declaration, id: number): void {
  const global = out.inference.scope.module.globals[id] as Global;
  out.declarations.push(node);
  checkDeclaration(contextFor(out.inference, global, out), node);
}

const spellers = new Derived<FileNode, Speller>();

/** For `Items.bodies`. Of the file's text, a check reads only the declarations whose types it needs. */
export function bodyChecker(project: Project, path: string): (node: Declaration, id: number) => BodyResult<BodyFacts> {
  const file = untracked(() => project.current(path));
  const inference = new Inference(
    project,
    path,
    getOrCreate(spellers, file, () => new Speller()),
  );
  return (node, id) => {
    const out = new Checked(file, inference, { isReporting: true });
    checkItem(out, node, id);
    const { usedNames, beyondPrelude } = out;
    const relative = <Fact extends Span>(facts: readonly Fact[]): Fact[] =>
      facts.map((fact) => placed(fact, -node.start));
    for (const inner of inference.scope.namespaces.size > 0 ? allNodes([node]) : [])
      usedNames.add(identifierOf(inner)?.namespace?.text ?? "");
    const locals = localsOf(node);
    const unread = locals.all.filter((local) => !local.isRead && !["parameter", "catch"].includes(local.node.role));
    const unused = unread.flatMap((local) => neverUsed(local.node.name));
    return {
      diagnostics: [...file.bodyDiagnostics(id), ...locals.diagnostics, ...out.diagnostics, ...unused],
      facts: {
        usedNames,
        beyondPrelude,
        unseenNames: relative(out.unseenNames),
        fieldReads: relative(out.fieldReads),
        unmadeIds: relative(out.unmadeIds),
      },
    };
  };
}

export function namesUsedIn(bodies: readonly CheckedBody<BodyFacts>[]): Set<string> {
  const used = new Set<string>();
  for (const { facts } of bodies) for (const name of facts.usedNames) used.add(name);
  return used;
}

export function diagnosticsOf(project: Project, path: string, bodies: readonly CheckedBody<BodyFacts>[]): Diagnostic[] {
  const file = project.current(path);
  const used = namesUsedIn(bodies);
  const isUsed = (node: Declaration): boolean =>
    node.isExported ||
    node.kind === "operator" ||
    node.name.text === "main" ||
    used.has(node.name.text) ||
    isListed(node);

  // A half-typed line may be the one that declares a parameter, sets a field or makes an id.
  const isWhole = [file, ...bodies].every(
    ({ diagnostics }) => !diagnostics.some(({ code }) => code === "syntax-error"),
  );
  return withoutEchoes(file, [
    ...file.diagnostics,
    ...project.module(path).globals.flatMap((global) => checkDuplicate(file, global)),
    ...bodies.flatMap(({ diagnostics }) => diagnostics),
    ...(isWhole ? checkAcrossBodies(project, path, bodies) : []),
    ...checkUnseenNames(project, path, bodies),
    ...checkImports(
      project,
      path,
      bodies.map(({ facts }) => facts),
    ),
    ...file.declarations.flatMap((node) => (isUsed(node) || testsAmong([node]).length > 0 ? [] : neverUsed(node.name))),
  ]);
}

function checkAcrossBodies(project: Project, path: string, bodies: readonly CheckedBody<BodyFacts>[]): Diagnostic[] {
  const dialogs = dialogsIn(project, path);
  return [
    ...checkDialogs(project, path, dialogs),
    ...checkFields(project, path, bodies, dialogs),
    ...checkUnmadeIds(project.current(path).source, bodies),
  ];
}

/** Less those that only follow from a syntax error. */
export function withoutEchoes(file: FileNode, diagnostics: Diagnostic[]): Diagnostic[] {
  return withoutCascadingErrors(file, diagnostics, ({ code, span }) =>
    code.startsWith("unknown-") ? file.source.slice(span) : undefined,
  );
}

function neverUsed(name: Name): Diagnostic[] {
  return /^[^_]/.test(name.text) ? [diagnostic(name, "unused", `'${name.text}' is never used.`)] : [];
}

function checkDuplicate({ declarations }: FileNode, global: Global): Diagnostic[] {
  const { kind } = global.node;
  // A type is no value, so it can share its name with a function or a constant.
  const clashes = (other: Global): boolean => {
    if (isOverload(other) && isOverload(global)) return other.node.kind !== kind;
    return (isTag(other) && isTag(global)) || (other.node.kind !== "type" && kind !== "type");
  };
  const namesakes = global.module.byName.get(global.name) ?? [global];
  const clashing = namesakes.find((other) => other.index < global.index && clashes(other));
  const [node, earlier] = [declarations[global.index], declarations[clashing?.index ?? -1]];
  if (node && !earlier && !namesakes.includes(global)) {
    const message = `'${global.name}' has more than ${MAX_OVERLOADS} overloads in this file, which is the limit.`;
    return [{ ...syntaxError(node.name, message), code: "too-large" }];
  }
  if (!node || !earlier) return [];
  const message = `'${global.name}' is already declared as ${earlier.kind === "enum" ? "an" : "a"} ${earlier.kind}.`;
  return [diagnostic(node.name, "duplicate-name", repeating(message, earlier.name))];
}
