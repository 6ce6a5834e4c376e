/**
 * A type becomes a JavaScript class. Its JavaScript constructor only lays out the fields; `init` is the
 * LoomScript constructor, since that may use the instance before it calls the base's.
 */
import type { Span } from "../../../base/source.ts";
import { braces, literal } from "../../../kit/js/text.ts";
import type { FieldDeclaration, FunctionNode, MethodDeclaration, TypeDeclaration, Variable } from "../ast.ts";
import type { ClassSymbol } from "../bind/class-symbol.ts";
import type { MemberSymbol } from "../bind/member-symbol.ts";
import { jsName, memberKey } from "../runtime/descriptor.ts";
import { codeOfFunction, ownNodes } from "../walk.ts";
import { initialValue, zeroOf } from "./assignments.ts";
import { emitBaseConstruction } from "./calls.ts";
import { Emitter, type FileEmitter, qualifiedName } from "./emitter.ts";
import { emitLiteral } from "./expressions.ts";
import { emitDefaults, emitFunctionBody, emitParameters, functionBody } from "./functions.ts";
import { hasStaticSetup, isValueClass, needsInstance } from "./members.ts";

export function emitClass(file: FileEmitter, type: ClassSymbol, node: TypeDeclaration): string {
  const natives = new Natives(file, type);
  const hasCode = node.kind !== "interface";
  const lines = hasCode ? type.members.map((member) => emitMember(file, natives, member)) : [];
  if (hasCode) lines.push(...emitAccessorPairs(file, type));
  if (hasCode && !isValueClass(type)) lines.push(emitConstructor(file, natives, type, node));
  if (hasStaticSetup(type)) lines.push("static ready = false;", emitStaticSetup(file, type));
  const heritage = type.base ? ` extends ${file.classOf(type.base)}` : "";
  return [...natives.declarations, `${hidden(file)}class ${file.classOf(type)}${heritage} ${braces(lines)}`].join("\n");
}

/** A mark for code that stack traces leave out. */
function hidden({ program }: FileEmitter): string {
  return program.marks.mark();
}

/** Binds each native member of a class to the runtime's function of that name, once. */
class Natives {
  readonly declarations: string[] = [];

  constructor(
    private readonly file: FileEmitter,
    private readonly type: ClassSymbol,
  ) {}

  /** A setter's name ends in `=`, and the constructor's is `new`. */
  call(name: string, isStatic: boolean, parameters: readonly Pick<Variable, "name">[]): string {
    const { file, type } = this;
    const variable = `${file.classOf(type)}_native${this.declarations.length}`;
    this.declarations.push(
      `const ${variable} = ${file.helper("native")}(${literal(qualifiedName(type))}, ${literal(name)});`,
    );
    const args = [...(isStatic ? [] : ["this"]), ...parameters.map((parameter) => jsName(parameter.name.text))];
    return `${hidden(file)}${variable}(${args.join(", ")})`;
  }
}

function emitterFor(file: FileEmitter, member: MemberSymbol, isGenerator = false): Emitter {
  const label = member.owner.node.isScript ? "the script" : `${qualifiedName(member.owner)}.${member.name}`;
  return new Emitter(file, member, label, isGenerator);
}

function emitMember(file: FileEmitter, natives: Natives, member: MemberSymbol): string {
  const node = member.current();
  const prefix = member.isStatic ? "static " : "";
  switch (node.kind) {
    case "enumMember":
      return `static ${jsName(member.name)} = ${emitLiteral(node.value)};`;
    case "field":
      return emitField(natives, member, node, prefix);
    case "constructor":
    case "staticConstructor":
      return "";
    case "method":
    case "getter":
    case "setter":
    case "operator": {
      const key = memberKey(node.kind, member.name);
      return prefix + emitMethod(file, natives, member, node, node.kind === "operator" ? literal(key) : key);
    }
  }
}

function emitField(
  natives: Natives,
  member: MemberSymbol,
  { name, modifiers, value }: FieldDeclaration,
  prefix: string,
): string {
  const key = jsName(name.text);
  if (modifiers.includes("native")) {
    return [
      `${prefix}get ${key}() { return ${natives.call(name.text, member.isStatic, [])}; }`,
      `${prefix}set ${key}(${key}) { ${natives.call(`${name.text}=`, member.isStatic, [{ name }])}; }`,
    ].join("\n");
  }
  const isFromStart = member.isStatic && value?.kind === "literal" && !needsInstance(member);
  return `${prefix}${key} = ${isFromStart ? emitLiteral(value.value) : zeroOf(member.type)};`;
}

function emitMethod(
  file: FileEmitter,
  natives: Natives,
  member: MemberSymbol,
  node: MethodDeclaration,
  key: string,
): string {
  const { parameters, body } = node.function;
  const e = emitterFor(file, member, file.program.yielding.functions.has(node.function));
  const head = `${e.isGenerator ? "*" : ""}${key}${emitParameters(parameters)}`;
  if (body) return `${e.mark(node.name)}${head} ${emitFunctionBody(e, node.function)}`;
  const call = natives.call(member.name + (node.kind === "setter" ? "=" : ""), member.isStatic, parameters);
  return `${hidden(file)}${head} ${functionBody(e, [...emitDefaults(e, parameters), `return ${call} ?? null;`])}`;
}

/** Accessors are plain methods, so that overriding one keeps the other. These make them a JavaScript property. */
function emitAccessorPairs(file: FileEmitter, type: ClassSymbol): string[] {
  return type.members
    .filter((member) => member.isAccessor && type.membersNamed(member.name)[0] === member)
    .flatMap(({ name, isStatic }) => {
      const prefix = hidden(file) + (isStatic ? "static " : "");
      return [
        `${prefix}get ${jsName(name)}() { return this.${memberKey("getter", name)}(); }`,
        `${prefix}set ${jsName(name)}(value) { this.${memberKey("setter", name)}(value); }`,
      ];
    });
}

/** The fields' initialisers that `emitField` has not already put in place. */
function emitInitializers(e: Emitter, type: ClassSymbol, isStatic: boolean): string[] {
  return type.members.flatMap((member) => {
    const node = member.current();
    if (node.kind !== "field" || member.isStatic !== isStatic) return [];
    const isDone = !node.value || (isStatic && node.value.kind === "literal");
    if (isDone && !needsInstance(member)) return [];
    const holder = isStatic ? e.classOf(type) : "this";
    return [
      ...(node.value ? e.hook(node).map((hook) => `${hook};`) : []),
      `${e.mark(node.name)}${holder}.${jsName(member.name)} = ${initialValue(e, node.name, member.type, node.value)};`,
    ];
  });
}

function emptyFunction({ start, end }: Span): FunctionNode {
  return { start, end, parameters: [], result: undefined, body: undefined, locals: [] };
}

function functionNodeOf(member: MemberSymbol | undefined, fallback: Span): FunctionNode {
  const node = member?.current();
  return node && "function" in node ? node.function : emptyFunction(fallback);
}

/** The class's own initialisers run first; the base's turn comes at `super(...)`, or else before the body. */
function emitConstructor(
  file: FileEmitter,
  natives: Natives,
  type: ClassSymbol,
  { name, modifiers }: TypeDeclaration,
): string {
  const member = type.ownConstructor;
  const node = functionNodeOf(member, name);
  const e = new Emitter(file, member, `${qualifiedName(type)}.${type.name}`, false, "this");
  const callsSuper = ownNodes(codeOfFunction(node)).some(
    (inner) => inner.kind === "call" && inner.callee.kind === "super",
  );
  const hasBase = type.base !== undefined && type.base.core !== "Object";
  const isNative = modifiers.includes("native") || (member !== undefined && !node.body);
  const body = emitFunctionBody(e, node, () => [
    isNative ? `${natives.call("new", false, node.parameters)};` : "",
    ...emitInitializers(e, type, false),
    hasBase && !callsSuper ? `${emitBaseConstruction(e, node, type, [])};` : "",
  ]);
  return `${e.mark(node)}init${emitParameters(node.parameters)} ${body}`;
}

function emitStaticSetup(file: FileEmitter, type: ClassSymbol): string {
  const member = type.members.find(({ node }) => node.kind === "staticConstructor");
  const node = functionNodeOf(member, type.node.name);
  const e = new Emitter(file, member, `${qualifiedName(type)}.<static>`);
  return `${hidden(file)}static setUp${emitParameters(node.parameters)} ${emitFunctionBody(e, node, () => emitInitializers(e, type, true))}`;
}
