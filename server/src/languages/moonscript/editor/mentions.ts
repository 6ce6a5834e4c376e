/** The places where a file spells the name of a variable or a member, found from its syntax alone. */
import { getOrCreate } from "../../../base/collections.ts";
import type { Span } from "../../../base/source.ts";
import { Derived } from "../../../kit/derived.ts";
import type { Word } from "../../../kit/lowering.ts";
import {
  type Class,
  type Expression,
  type Import,
  lastWordOf,
  type Name,
  type Node,
  type Pair,
  type Table,
} from "../ast.ts";
import { annotationOfFunction, annotationsOf } from "../bind/annotations.ts";
import type { BoundFile, Origin, Variable } from "../bind/bound.ts";
import type { TypeName } from "../bind/type-syntax.ts";
import { allNodes, childrenOf, pathTo } from "../walk.ts";

/** Where one word names both a member and a variable. */
export type Shorthand = Pair | Import;

interface Spelling extends Word {
  readonly shorthand?: Shorthand;
}

export interface VariableMention extends Spelling {
  readonly kind: "variable";
  readonly node: Name;
  readonly isCalled: boolean;
}

/** `object.name`, `object["name"]`, an import, or a key in a pattern. */
export interface Access extends Spelling {
  readonly kind: "access";
  readonly object: Origin;
  readonly isMethod: boolean;
  readonly role: "call" | "write" | undefined;
}

/** A key in a table or a class. */
export interface Key extends Spelling {
  readonly kind: "key";
  readonly owner: Table | Class;
  readonly pair: Pair;
}

/** In an annotation: the name of a type, or of a parameter. */
export interface Annotated extends Spelling {
  readonly kind: "annotated";
  readonly subject: TypeName | Variable;
}

export type Mention = VariableMention | Access | Key | Annotated;

const parents = new Derived<BoundFile, Map<Node, Node>>();
const annotated = new Derived<BoundFile, Annotated[]>();
const mentions = new Derived<BoundFile, Mention[]>();

export function parentOf(file: BoundFile, node: Node): Node | undefined {
  return getOrCreate(parents, file, () => {
    const found = new Map<Node, Node>();
    for (const parent of allNodes([file.node.body])) for (const part of childrenOf(parent)) found.set(part, parent);
    return found;
  }).get(node);
}

/** In source order. Of a shorthand's two, the member comes first. */
export function mentionsIn(file: BoundFile): readonly Mention[] {
  return getOrCreate(mentions, file, () =>
    collect(file)
      .filter(
        ({ text, start, end }) =>
          text !== "" && end - start === text.length && file.node.source.text.startsWith(text, start),
      )
      .sort((a, b) => a.start - b.start || Number(a.kind === "variable") - Number(b.kind === "variable")),
  );
}

/** Whether a word of the text is a mention. For a few words, that is much quicker than to collect them all. */
export function isMention(file: BoundFile, { start, text }: Word): boolean {
  const spells = (word: Word | undefined): boolean => word?.text === text && contentOf(file, word).start === start;
  const wordOf = (node: Node): Word | undefined => {
    if (node.kind === "pair") return node.key.kind === "string" ? { ...node.key, text: node.key.value } : undefined;
    return lastWordOf(node);
  };
  return pathTo(file.node.body, start).slice(-2).map(wordOf).some(spells) || annotatedIn(file).some(spells);
}

/** The expression that gives the object, unless that is a part of a pattern's value. */
export function objectOf({ object }: Access): Expression | undefined {
  return object.kind === "value" ? object.values[object.position] : undefined;
}

/** Without its quotes, if it has any. */
export function contentOf({ node: { source } }: BoundFile, { start, end }: Span): Span {
  const quotes = end > start && /["']/.test(source.text.charAt(start)) ? 1 : 0;
  return { start: start + quotes, end: end - quotes };
}

function annotatedIn(file: BoundFile): readonly Annotated[] {
  return getOrCreate(annotated, file, () => collectAnnotated(file));
}

function collectAnnotated(file: BoundFile): Annotated[] {
  const mention = ({ start, end, text }: Word, subject: Annotated["subject"]): Annotated => ({
    kind: "annotated",
    start,
    end,
    text,
    subject,
  });
  const { names, byLine } = annotationsOf(file);
  const parameters = (byLine.size > 0 ? [...file.parameters.values()] : []).flatMap((variable) => {
    const origin = variable.writes[0]?.origin;
    const declared = origin?.kind === "parameter" ? annotationOfFunction(file, origin.owner)?.parameters : undefined;
    // `@param options.size` is about a part of `options`.
    return (declared ?? []).flatMap(({ start, text }) =>
      text.split(".", 1)[0] === variable.name
        ? mention({ start, end: start + variable.name.length, text: variable.name }, variable)
        : [],
    );
  });
  return [...names.map((name) => mention(name, name)), ...parameters];
}

function collect(file: BoundFile): Mention[] {
  const found: Mention[] = [...annotatedIn(file)];
  const callees = new Set<Node>(file.calls.map(({ callee }) => callee));
  const fieldWrites = [...file.fieldWrites.values()].flat();
  const written = new Set<Node>(fieldWrites.map(({ target }) => target));
  const shorthands = new Map<Node, Shorthand>();
  const valueOf = (object: Expression): Origin => ({ kind: "value", values: [object], position: 0 });
  const wordOf = (key: Expression): Word => ({ ...contentOf(file, key), text: key.kind === "string" ? key.value : "" });

  /** What each key of a pattern is looked up in. */
  const sources = new Map<Expression | number, Origin>();
  const variables = [...file.variables, ...file.exports.values()];
  for (const { origin } of [...variables.flatMap(({ writes }) => writes), ...fieldWrites, ...file.indexWrites])
    for (let part = origin; part.kind === "part"; part = part.of) sources.set(part.key, part.of);

  function access(word: Word, object: Origin, node: Node, shorthand?: Shorthand): void {
    const { start, end, text } = word;
    const role = written.has(node) ? "write" : callees.has(node) ? "call" : undefined;
    found.push({ kind: "access", start, end, text, object, isMethod: node.kind === "method", role, shorthand });
  }

  function keys(owner: Table | Class): void {
    for (const pair of owner.kind === "table" ? owner.items : owner.lines) {
      if (pair.kind !== "pair") continue;
      const shorthand = pair.key.start === pair.value.start ? pair : undefined;
      if (shorthand) shorthands.set(pair.value, pair);
      const source = sources.get(pair.key);
      if (source) access(wordOf(pair.key), source, pair, shorthand);
      else found.push({ kind: "key", ...wordOf(pair.key), owner, pair, shorthand });
    }
  }

  for (const node of allNodes([file.node.body])) {
    if (node.kind === "name" && !node.implied) {
      const { start, end, text } = node;
      found.push({
        kind: "variable",
        start,
        end,
        text,
        node,
        isCalled: callees.has(node),
        shorthand: shorthands.get(node),
      });
    } else if (node.kind === "member" || node.kind === "method") access(node.name, valueOf(node.object), node);
    else if (node.kind === "index") access(wordOf(node.key), valueOf(node.object), node);
    else if (node.kind === "table" || node.kind === "class") keys(node);
    else if (node.kind === "import") {
      for (const { name } of node.names) {
        shorthands.set(name, node);
        access(name, valueOf(node.source), node, node);
      }
    }
  }
  return found;
}
