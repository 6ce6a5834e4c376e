/** The types that annotations and profiles declare. */
import { getOrCreate } from "../../../base/collections.ts";
import type { Span } from "../../../base/source.ts";
import { Derived } from "../../../kit/derived.ts";
import { lookupBy } from "../../../kit/lookups.ts";
import type { Class, Expression, FunctionLiteral, Name } from "../ast.ts";
import { type Alias, annotationAt, annotationsOf } from "../bind/annotations.ts";
import type { BoundFile, Write } from "../bind/bound.ts";
import { requiredNamesIn } from "../bind/modules.ts";
import { type Shape, type Signature, type TypeName, type TypeNode, TypeReader } from "../bind/type-syntax.ts";
import { valueOf } from "../bind/values.ts";
import type { Inference } from "./inference.ts";
import { memberType } from "./members.ts";
import { moduleType } from "./modules.ts";
import {
  type Bindings,
  BOOLEAN,
  type FunctionType,
  instanceOf,
  isClassType,
  isVague,
  NIL,
  NUMBER,
  optionsOf,
  STRING,
  type Type,
  UNKNOWN,
} from "./types.ts";

const PRIMITIVES: ReadonlyMap<string, Type> = new Map(
  Object.entries({
    any: UNKNOWN,
    unknown: UNKNOWN,
    nil: NIL,
    void: NIL,
    boolean: BOOLEAN,
    true: BOOLEAN,
    false: BOOLEAN,
    integer: NUMBER,
    number: NUMBER,
    string: STRING,
  }),
);
const BARE = /^(table|function|thread|userdata|lightuserdata|self)$/;

const classesTitled = lookupBy(({ title }: Class) => title);
const written = new Map<string, TypeNode>();

/** A type that a profile spells. */
export function typeNodeOf(text: string): TypeNode {
  return getOrCreate(written, text, () => new TypeReader(text).type());
}

export function declaredType(inf: Inference, file: BoundFile, node: TypeNode | undefined, bindings?: Bindings): Type {
  const inner = (part: TypeNode | undefined): Type => declaredType(inf, file, part, bindings);
  switch (node?.kind) {
    case undefined:
      return UNKNOWN;
    case "union":
      return inf.union(node.options.map(inner));
    case "array":
      return { kind: "collection", item: inner(node.item) };
    case "signature":
      return functionOf(file, node, bindings);
    case "shape":
      return { kind: "shape", file, node };
    case "name": {
      const [first, second] = node.args;
      if (node.text === "table" && first && second)
        return { kind: "collection", key: inner(first), item: inner(second) };
      const type = bindings?.get(node.text) ?? PRIMITIVES.get(node.text) ?? namedType(inf, file, node);
      return first && isClassType(type) ? { ...type, argument: inner(first) } : type;
    }
  }
}

const madeUp = new WeakMap<Signature, FunctionLiteral>();

export function functionOf(file: BoundFile, signature: Signature, bindings?: Bindings): FunctionType {
  const node = getOrCreate(madeUp, signature, (): FunctionLiteral => {
    const all = signature.parameters.map(({ start, end, text }): Name => ({ kind: "name", start, end, text }));
    const names = all.filter(({ text }) => text !== "...");
    const nowhere = { start: 0, end: 0 };
    return {
      kind: "function",
      ...nowhere,
      variadic: names.length < all.length,
      self: names[0]?.text === "self" ? names.shift() : undefined,
      parameters: names.map((target) => ({ kind: "parameter", ...nowhere, target, initial: undefined })),
      using: undefined,
      body: { kind: "block", ...nowhere, statements: [] },
    };
  });
  return { kind: "function", file, node, signature, bindings };
}

function namedType(inf: Inference, file: BoundFile, { text }: TypeName): Type {
  const found = BARE.test(text) ? UNKNOWN : inf.once(`type ${text}`, file, file, () => lookUpType(inf, file, text));
  return found.kind === "unknown" && inf.guessing ? { kind: "opaque", name: text } : found;
}

function lookUpType(inf: Inference, file: BoundFile, name: string): Type {
  if (name === "file*") return typeIn(inf, inf.project.lua(), "File") ?? UNKNOWN;
  const searches = [
    () => typeIn(inf, file, name),
    () => importedClass(inf, file, name),
    () => firstTypeIn(inf, inf.fewFilesWith("types", name), name),
    () => exportedClass(inf, file, name),
    // A LuaRocks tree has no index.
    () =>
      firstTypeIn(
        inf,
        requiredNamesIn(file).flatMap((module) => inf.module(file, module) ?? []),
        name,
      ),
  ];
  for (const search of searches) {
    const found = search();
    if (found) return found;
  }
  return UNKNOWN;
}

function firstTypeIn(inf: Inference, files: readonly BoundFile[], name: string): Type | undefined {
  const declaring = files.find((file) => annotationsOf(file).declarations.has(name));
  const found = (declaring ? [declaring] : files).flatMap((file) => typeIn(inf, file, name) ?? []);
  return found.length > 0 ? inf.union(found) : undefined;
}

function typeIn(inf: Inference, file: BoundFile, name: string): Type | undefined {
  const [declaration] = annotationsOf(file).declarations.get(name) ?? [];
  if (declaration) return typeOfDeclaration(inf, file, declaration);
  const classes = classesTitled(file.classes, name);
  return classes.length > 0 ? inf.union(classes.map((node) => instanceOf({ file, node }))) : undefined;
}

function typeOfDeclaration(inf: Inference, file: BoundFile, node: Shape | Alias): Type {
  if (node.kind === "alias") return inf.once(0, file, node, () => declaredType(inf, file, node.type));
  const value = valueOf(subjectOf(file, node)?.origin);
  return value?.kind === "class" ? instanceOf({ file, node: value }) : { kind: "shape", file, node };
}

function importedClass(inf: Inference, file: BoundFile, name: string): Type | undefined {
  const variable = file.scopes[0]?.variables.get(name);
  return variable && instancesOf(inf, inf.ofVariable(file, variable));
}

/** "lapis.request.Request": a member of a module, or the class that the module is. */
function exportedClass(inf: Inference, file: BoundFile, name: string): Type | undefined {
  const dot = name.lastIndexOf(".");
  const module = dot > 0 ? inf.module(file, name.slice(0, dot)) : undefined;
  if (!module) return undefined;
  const value = moduleType(inf, module);
  const isWhole = value.kind === "class" && value.node.title === name.slice(dot + 1);
  return instancesOf(inf, isWhole ? value : memberType(inf, value, name.slice(dot + 1)));
}

function instancesOf(inf: Inference, type: Type): Type | undefined {
  const classes = optionsOf(type).filter((option) => isClassType(option));
  return classes.length > 0 ? inf.union(classes.map((option) => instanceOf(option))) : undefined;
}

const subjects = new Derived<BoundFile, Map<Shape | undefined, Write>>();

/** The assignment that a `@class` stands above. */
export function subjectOf(file: BoundFile, shape: Shape): Write | undefined {
  return getOrCreate(subjects, file, () => {
    const variables = [...file.variables, ...file.exports.values()].filter(({ role }) => role !== "parameter");
    const writes = [...variables.flatMap(({ writes }) => writes), ...[...file.fieldWrites.values()].flat()];
    return new Map(writes.map((write) => [annotationAt(file, write.target)?.shape, write]));
  }).get(shape);
}

/** What `@type` or `@class` says of a variable, a field or a key, whose value is `value`. */
export function annotatedType(inf: Inference, file: BoundFile, name: Span, value?: Expression): Type | undefined {
  const annotation = annotationAt(file, name);
  if (!annotation) return undefined;
  const { shape, types } = annotation;
  if (types.length === 0) return shape && value?.kind !== "class" ? { kind: "shape", file, node: shape } : undefined;
  const { source } = file.node;
  const ahead = source.text.slice(name.start - source.positionAt(name.start).character, name.start);
  const node = types[ahead.split(",").length - 1];
  return node && declaredType(inf, file, node);
}

/** A declared type wins, but `table` and the like leave room for what the code shows. */
export function refined(inf: Inference, declared: Type | undefined, infer: () => Type): Type {
  if (!declared) return infer();
  const options = optionsOf(declared);
  if (!inf.guessing || !(declared.kind === "unknown" || options.some(({ kind }) => kind === "opaque"))) return declared;
  const inferred = infer();
  const plain = optionsOf(inferred).every(({ node, kind }) => node === undefined && kind !== "collection");
  if (isVague(inferred) || (plain && declared.kind !== "unknown")) return declared;
  return inf.union([...options.filter(({ kind }) => kind !== "opaque"), inferred]);
}
