import type { Diagnostic } from "../../../api/diagnostic.ts";
import { type Edit, type Fix, indentationAt, insertion, removal } from "../../../base/edit.ts";
import type { Source, Span } from "../../../base/source.ts";
import type { Expression, TypeDeclaration, Variable, Variables } from "../ast.ts";
import type { ClassSymbol } from "../bind/class-symbol.ts";
import { showSignature } from "../bind/describe.ts";
import type { MemberSymbol } from "../bind/member-symbol.ts";
import { classOf, is, isNumeric, isStruct, type Signature, type Type } from "../bind/types.ts";
import type { Checked } from "../check/context.ts";
import { cursorAt } from "../check/cursor.ts";
import { ownNodes } from "../walk.ts";
import { importableTypes, importEdit, typesInScope } from "./imports.ts";
import { wrapStatements } from "./wrap-statements.ts";

export function fixesFor(checked: Checked, { code, span }: Diagnostic): Fix[] {
  switch (code) {
    case "unknown-name":
      return [...qualifyEnumMember(checked, span), ...importType(checked, span)];
    case "unknown-type":
      return importType(checked, span);
    case "type-mismatch":
      return makeInstance(checked, span);
    case "missing-implementation":
      return implementMissing(checked, span);
    case "top-level-statement":
      return wrapStatements(checked);
    case "unused":
      return removeUnused(checked, span);
    default:
      return [];
  }
}

function importType(checked: Checked, span: Span): Fix[] {
  return importableTypes(checked, checked.node.source.slice(span)).map((type) => ({
    title: `Import ${type.fullName}`,
    edits: [importEdit(checked, type)],
  }));
}

/** `Red` becomes `Color.Red`. The enums that need no import come first. */
function qualifyEnumMember(checked: Checked, span: Span): Fix[] {
  const name = checked.node.source.slice(span);
  const hasIt = (type: ClassSymbol): boolean => type.kind === "enum" && type.membersNamed(name).length > 0;
  const fix = (type: ClassSymbol, imports: Edit[]): Fix => ({
    title: `Change to '${type.name}.${name}'`,
    edits: [...imports, insertion(span.start, `${type.name}.`)],
  });
  return [
    ...typesInScope(checked.file)
      .filter(hasIt)
      .map((type) => fix(type, [])),
    ...importableTypes(checked)
      .filter(hasIt)
      .map((type) => fix(type, [importEdit(checked, type)])),
  ];
}

/** `var car:Car = Car;` */
function makeInstance(checked: Checked, span: Span): Fix[] {
  const { nodes } = cursorAt(checked, span.start);
  const index = nodes.findLastIndex(({ start, end }) => start === span.start && end === span.end);
  const [parent, type] = [nodes[index - 1], checked.types.get(nodes[index] as Expression)];
  if (type?.kind !== "typeName" || !["class", "struct"].includes(type.instance.class.kind)) return [];
  if (parent?.kind === "call" && parent.callee === nodes[index]) return [];
  return [{ title: "Add 'new'", edits: [{ span, text: `new ${checked.node.source.slice(span)}()` }] }];
}

function removeUnused(checked: Checked, span: Span): Fix[] {
  const { source, imports } = checked.node;
  if (imports.some(({ start }) => start === span.start))
    return [{ title: "Remove the unused import", edits: [removal(source, span)] }];
  const statement = removableDeclarationAt(checked, span.start);
  const variable = statement?.variables.find(({ name }) => name.start === span.start);
  if (!statement || !variable || isNamedAgain(checked, variable)) return [];

  const title = `Remove '${variable.name.text}'`;
  const { value } = variable;
  if (!value || !hasEffect(value)) return [{ title, edits: [withoutVariable(source, statement, variable)] }];
  const edit = withOnlyValue(source, statement, value);
  return edit ? [{ title: `${title}, and keep its value's effects`, edits: [edit] }] : [];
}

/** Not that of `if (ready) var a = 1;`, where the next statement would become the body. */
function removableDeclarationAt(checked: Checked, offset: number): Variables | undefined {
  const { nodes } = cursorAt(checked, offset);
  const index = nodes.findLastIndex(({ kind }) => kind === "variables");
  return ["block", "switch"].includes(nodes[index - 1]?.kind ?? "") ? (nodes[index] as Variables) : undefined;
}

/** `var a = 1; a = 2;` */
function isNamedAgain({ bindings }: Checked, variable: Variable): boolean {
  const local = bindings.get(variable.name);
  return [...bindings].some(([name, symbol]) => symbol === local && name !== variable.name);
}

/** `var a = 1, b = 2;` becomes `var b = 2;`, and `var a = 1;` goes. */
function withoutVariable(source: Source, statement: Variables, variable: Variable): Edit {
  const { variables } = statement;
  const [before, after] = [-1, 1].map((step) => variables[variables.indexOf(variable) + step]);
  const part = after ? { start: variable.start, end: after.start } : before && { start: before.end, end: variable.end };
  return part ? { span: part, text: "" } : removal(source, statement);
}

/** `var a = load();` becomes `load();`. */
function withOnlyValue(source: Source, { start, variables }: Variables, value: Expression): Edit | undefined {
  const head = { start, end: value.start };
  const isPlain = variables.length === 1 && /=\s*$/.test(source.slice(head)) && /^\w/.test(source.slice(value));
  return isPlain ? { span: head, text: "" } : undefined;
}

function hasEffect(value: Expression): boolean {
  return ownNodes([value]).some(({ kind }) => ["call", "new", "assignment", "update", "yield"].includes(kind));
}

/** For `class Car implements IDrivable {}`. */
function implementMissing(checked: Checked, span: Span): Fix[] {
  const { type, declaration } = cursorAt(checked, span.start);
  if (!type || !declaration?.body) return [];
  const missing = missingMembers(type);
  const imports = unimportedTypes(checked, missing).map((other) => importEdit(checked, other));
  const stubs = appendStubs(checked.node.source, declaration, declaration.body, missing);
  return [{ title: "Implement the missing members", edits: [...imports, stubs] }];
}

/** `function drive(road:Road):void;` counts once, however many of the interfaces have it. */
function missingMembers(type: ClassSymbol): MemberSymbol[] {
  const wanted = type.supertypes().flatMap(({ node, members }) => (node.kind === "interface" ? members : []));
  const distinct = new Map(wanted.map((member) => [`${member.node.kind} ${member.name}`, member]));
  return [...distinct.values()].filter(({ name }) => name !== "" && !type.findMember(name));
}

/** `Road` in `function drive(road:Road):void;`, if the file cannot name it yet. */
function unimportedTypes(checked: Checked, members: readonly MemberSymbol[]): ClassSymbol[] {
  const types = members.flatMap(({ signature, type }) =>
    signature ? [...signature.parameters.map((parameter) => parameter.type), signature.result] : [type],
  );
  return [...new Set(types.flatMap(classesIn))].filter(
    ({ name, file }) => file.packageName !== "" && checked.file.findSimple(name).length === 0,
  );
}

/** Ahead of the class's `}`, and indented like its first member. */
function appendStubs(source: Source, declaration: TypeDeclaration, body: Span, members: readonly MemberSymbol[]): Edit {
  const outer = indentationAt(source, declaration.name.start);
  const [first] = declaration.members;
  const own = first ? indentationAt(source, first.start) : "";
  const step = own.length > outer.length ? own.slice(outer.length) : outer || "    ";
  const stubs = members.map((member) =>
    stubOf(member, step)
      .map((line) => outer + step + line)
      .join("\n"),
  );
  const brace = body.end - 1;
  const codeEnd = body.start + source.text.slice(body.start, brace).trimEnd().length;
  return { span: { start: codeEnd, end: brace }, text: `\n${first ? "\n" : ""}${stubs.join("\n\n")}\n${outer}` };
}

function classesIn(type: Type): ClassSymbol[] {
  return type.kind === "instance" ? [type.class, ...type.args.flatMap(classesIn)] : [];
}

/** As code. A default that is too long to be shown becomes null. */
export function headingOf(name: string, signature: Signature): string {
  return showSignature(name, signature).label.replaceAll("= ...", "= null");
}

function stubOf(member: MemberSymbol, step: string): string[] {
  const { name, signature, isAccessor, node } = member;
  if (!signature) return [`public var ${name}:${classOf(member.type)?.name ?? "Object"};`];
  const head = `public function ${isAccessor ? `${node.kind.slice(0, 3)} ` : ""}${headingOf(name, signature)}`;
  const { result } = signature;
  const value = isNumeric(result)
    ? "0"
    : is(result, "Boolean")
      ? "false"
      : isStruct(result)
        ? `new ${classOf(result)?.name}()`
        : "null";
  return [head, "{", ...(is(result, "Void") ? [] : [`${step}return ${value};`]), "}"];
}
