import type { Diagnostic } from "../../../api/diagnostic.ts";
import { type Edit, type Fix, indentationAt, removal } from "../../../base/edit.ts";
import type { Span } from "../../../base/source.ts";
import type { Expression, Variables } from "../ast.ts";
import type { ClassSymbol } from "../bind/class-symbol.ts";
import { showSignature } from "../bind/describe.ts";
import type { MemberSymbol } from "../bind/member-symbol.ts";
import { classOf, is, isNumeric, isStruct, type Type } from "../bind/types.ts";
import type { Checked } from "../check/context.ts";
import { cursorAt } from "../check/cursor.ts";
import { ownNodes } from "../walk.ts";
import { importableTypes, importEdit } from "./imports.ts";

export function fixesFor(checked: Checked, { code, span }: Diagnostic): Fix[] {
  switch (code) {
    case "unknown-name":
    case "unknown-type":
      return importableTypes(checked, checked.node.source.slice(span)).map((type) => ({
        title: `Import ${type.fullName}`,
        edits: [importEdit(checked, type)],
      }));
    case "missing-implementation":
      return implementMissing(checked, span);
    case "unused":
      return removeUnused(checked, span);
    default:
      return [];
  }
}

function removeUnused(checked: Checked, span: Span): Fix[] {
  const { source, imports } = checked.node;
  if (imports.some(({ start }) => start === span.start))
    return [{ title: "Remove the unused import", edits: [removal(source, span)] }];
  const { nodes } = cursorAt(checked, span.start);
  const index = nodes.findLastIndex(({ kind }) => kind === "variables");
  const statement = nodes[index] as Variables | undefined;
  const variable = statement?.variables.find(({ name }) => name.start === span.start);
  // Without the statement, the next one would become the body of an `if` or a loop.
  if (!statement || !variable || !["block", "switch"].includes(nodes[index - 1]?.kind ?? "")) return [];
  const local = checked.bindings.get(variable.name);
  if ([...checked.bindings].some(([name, symbol]) => symbol === local && name !== variable.name)) return [];

  const title = `Remove '${variable.name.text}'`;
  const { variables } = statement;
  const { value } = variable;
  if (value && hasEffect(value)) {
    const head = { start: statement.start, end: value.start };
    const isPlain = variables.length === 1 && /=\s*$/.test(source.slice(head)) && /^\w/.test(source.slice(value));
    return isPlain ? [{ title: `${title}, and keep its value's effects`, edits: [{ span: head, text: "" }] }] : [];
  }
  const [before, after] = [-1, 1].map((step) => variables[variables.indexOf(variable) + step]);
  const part = after ? { start: variable.start, end: after.start } : before && { start: before.end, end: variable.end };
  return [{ title, edits: [part ? { span: part, text: "" } : removal(source, statement)] }];
}

function hasEffect(value: Expression): boolean {
  return ownNodes([value]).some(({ kind }) => ["call", "new", "assignment", "update", "yield"].includes(kind));
}

function implementMissing(checked: Checked, span: Span): Fix[] {
  const { source } = checked.node;
  const { type, declaration } = cursorAt(checked, span.start);
  if (!type || !declaration?.body) return [];
  const wanted = type.supertypes().flatMap(({ node, members }) => (node.kind === "interface" ? members : []));
  const missing = [...new Map(wanted.map((member) => [`${member.node.kind} ${member.name}`, member])).values()].filter(
    ({ name }) => name !== "" && !type.findMember(name),
  );
  const outer = indentationAt(source, declaration.name.start);
  const [first] = declaration.members;
  const own = first ? indentationAt(source, first.start) : "";
  const step = own.length > outer.length ? own.slice(outer.length) : outer || "    ";
  const stubs = missing.map((member) =>
    stubOf(member, step)
      .map((line) => outer + step + line)
      .join("\n"),
  );
  const { start, end } = declaration.body;
  const last = start + source.text.slice(start, end - 1).trimEnd().length;
  const body: Edit = {
    span: { start: last, end: end - 1 },
    text: `\n${first ? "\n" : ""}${stubs.join("\n\n")}\n${outer}`,
  };
  const types = missing.flatMap(({ signature, type }) =>
    signature ? [...signature.parameters.map((parameter) => parameter.type), signature.result] : [type],
  );
  const unimported = [...new Set(types.flatMap(classesIn))].filter(
    ({ name, file }) => file.packageName !== "" && checked.file.findSimple(name).length === 0,
  );
  return [
    { title: "Implement the missing members", edits: [...unimported.map((other) => importEdit(checked, other)), body] },
  ];
}

function classesIn(type: Type): ClassSymbol[] {
  return type.kind === "instance" ? [type.class, ...type.args.flatMap(classesIn)] : [];
}

function stubOf(member: MemberSymbol, step: string): string[] {
  const { name, signature, isAccessor, node } = member;
  if (!signature) return [`public var ${name}:${classOf(member.type)?.name ?? "Object"};`];
  const head = `public function ${isAccessor ? `${node.kind.slice(0, 3)} ` : ""}${showSignature(name, signature).label.replaceAll("= ...", "= null")}`;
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
