/** A file's LuaCATS comments, such as `---@param size number`. */
import { getOrCreate } from "../../../base/collections.ts";
import type { Source, Span } from "../../../base/source.ts";
import { Derived } from "../../../kit/derived.ts";
import type { Word } from "../../../kit/lowering.ts";
import type { FunctionLiteral } from "../ast.ts";
import type { BoundFile } from "./bound.ts";
import { type Field, type Shape, type Signature, type TypeName, type TypeNode, TypeReader } from "./type-syntax.ts";

export interface Alias extends Word {
  readonly kind: "alias";
  readonly type: TypeNode;
}

/** What a run of comment lines says of the line of code below it. */
export interface Annotation extends Signature {
  readonly parameters: Field[];
  readonly results: TypeNode[];
  readonly generics: string[];
  readonly overloads: Signature[];
  /** One for each variable of the line. */
  readonly types: TypeNode[];
  /** The last `@class`, which the line's value is. */
  shape?: Shape;
  isDeprecated?: boolean;
}

interface Annotations {
  /** By the line of code. */
  readonly byLine: Map<number, Annotation>;
  readonly declarations: Map<string, (Shape | Alias)[]>;
  /** Each place that spells the name of a type. */
  readonly names: TypeName[];
  /** Whether the file only describes a library, and never runs. */
  isMeta: boolean;
}

/** A run of comment lines while it is read. */
interface Run {
  readonly annotation: Annotation;
  fields: Field[];
  /** Those of the last `@alias`, to which each `---| type` adds. */
  options: TypeNode[];
  /** The lines of text since the last tag. */
  prose: string[];
}

const TAG = /^--- ?(?:@(\w+)|\|[+>]?)/;
const known = new Derived<BoundFile, Annotations>();

export function annotationsOf(file: BoundFile): Annotations {
  return getOrCreate(known, file, () => readAnnotations(file.node.source, file.node.comments));
}

/** The annotation of the line on which something starts, if only what `ahead` allows stands ahead of it there. */
function annotationFor(file: BoundFile, { start }: Span, ahead: RegExp): Annotation | undefined {
  const { byLine } = annotationsOf(file);
  if (byLine.size === 0) return undefined;
  const { source } = file.node;
  const { line, character } = source.positionAt(start);
  const found = byLine.get(line);
  return found && ahead.test(source.text.slice(start - character, start)) ? found : undefined;
}

/** That of a variable, a field or a key that starts its line, or is in a list of names that does. */
export function annotationAt(file: BoundFile, name: Span): Annotation | undefined {
  return annotationFor(file, name, /^\s*((local|export|class|function)\s+)*[\w\s,.:@]*$/);
}

/** That of the first function on its line. */
export function annotationOfFunction(file: BoundFile, node: FunctionLiteral): Annotation | undefined {
  return annotationFor(file, node, /^(?!.*([-=]>|\bfunction\b))/);
}

function readAnnotations(source: Source, comments: readonly Span[]): Annotations {
  const all: Annotations = { byLine: new Map(), declarations: new Map(), names: [], isMeta: false };
  if (!/--- ?@/.test(source.text)) return all;
  let run: Run | undefined;
  let next = 0;
  for (const comment of comments) {
    const { line, character } = source.positionAt(comment.start);
    const isTrailing = source.text.slice(comment.start - character, comment.start).trim() !== "";
    if (line !== next || isTrailing) run = undefined;
    const text = source.slice(comment);
    const tag = TAG.exec(text);
    if (tag) {
      run ??= newRun();
      const reader = new TypeReader(text.slice(tag[0].length), comment.start + tag[0].length);
      readTag(all, run, tag[1] ?? "|", reader);
      all.names.push(...reader.names);
      run.prose = [];
    } else {
      run?.prose.push(text.replace(/^-+ ?/, ""));
    }
    next = isTrailing ? -1 : line + 1;
    if (!run) continue;
    if (all.byLine.get(line) === run.annotation) all.byLine.delete(line);
    const subject = isTrailing ? line : next;
    if (!all.byLine.has(subject)) all.byLine.set(subject, run.annotation);
  }
  return all;
}

function newRun(): Run {
  const annotation: Annotation = {
    kind: "signature",
    parameters: [],
    results: [],
    generics: [],
    overloads: [],
    types: [],
  };
  return { annotation, fields: [], options: [], prose: [] };
}

function readTag(all: Annotations, run: Run, tag: string, reader: TypeReader): void {
  const { annotation } = run;
  const declare = (declaration: Shape | Alias): void => {
    const { start, end, text } = declaration;
    getOrCreate(all.declarations, text, () => []).push(declaration);
    all.names.push({ kind: "name", start, end, text, args: [] });
  };
  switch (tag) {
    case "meta":
      all.isMeta = true;
      return;
    case "deprecated":
      annotation.isDeprecated = true;
      return;
    case "param": {
      const field = reader.field();
      if (field) annotation.parameters.push(field);
      return;
    }
    case "return":
      annotation.results.push(...reader.list(() => resultIn(reader)));
      return;
    case "type":
      annotation.types.push(...reader.list(() => reader.type()));
      return;
    case "generic":
      annotation.generics.push(...reader.list(() => genericIn(reader)));
      return;
    case "overload": {
      const type = reader.type();
      if (type.kind === "signature") annotation.overloads.push({ ...type, generics: annotation.generics });
      return;
    }
    case "class": {
      reader.match(/\([^)]*\)/y);
      const name = reader.name();
      if (!name) return;
      reader.match(/<[^>]*>/y);
      const parents = reader.take(":") ? reader.list(() => reader.type()) : [];
      run.fields = [];
      annotation.shape = { kind: "shape", ...name, parents, fields: run.fields };
      return declare(annotation.shape);
    }
    case "field": {
      reader.match(/(public|private|protected|package) +(?=\S+ +\S)/y);
      const field = reader.field();
      const description = [...run.prose, reader.rest.replace(/^[#@] */, "")].join("\n").trim();
      if (field) run.fields.push({ ...field, description });
      return;
    }
    case "alias": {
      const name = reader.name();
      if (!name) return;
      run.options = reader.rest === "" ? [] : [reader.type()];
      return declare({ kind: "alias", ...name, type: { kind: "union", options: run.options } });
    }
    case "|":
      run.options.push(reader.type());
      return;
    default:
      return;
  }
}

/** `string name`. Words after a comma are more results only if no description has begun. */
function resultIn(reader: TypeReader): TypeNode {
  const type = reader.type();
  reader.match(/\w+(?=, *\S+( +\w+)? *(,|#|$))/y);
  return type;
}

/** `T: table` */
function genericIn(reader: TypeReader): string | undefined {
  const name = reader.name();
  if (reader.take(":")) reader.type();
  return name?.text;
}
