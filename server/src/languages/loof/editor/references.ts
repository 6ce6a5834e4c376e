import type { Reference, Symbol } from "../../../api/symbol.ts";
import { type Span, touches } from "../../../base/source.ts";
import { type Command, type Expression, type Statement, stringOf } from "../ast.ts";
import { keysOf, type Type, UNKNOWN } from "../infer/types.ts";
import { locate } from "../preprocess/expand.ts";
import { quoted } from "../strings.ts";
import { MODULES_BY_NAME } from "../vocabulary/modules.ts";
import { ASSIGNMENTS, COMMANDS } from "../vocabulary/statements.ts";
import { expressionsAt, expressionsOf, walk } from "../walk.ts";
import { builtInSymbol, commandSignatures, evaluatorSymbol, messageSymbol, moduleSymbol } from "./built-ins.ts";
import { formAt, macroAt, macroReferences } from "./macros.ts";
import { type Occurrence, typedIn } from "./occurrences.ts";
import { fileSymbol, keySymbol, symbolOf, symbolWith } from "./symbols.ts";
import { cursorAt, typedSpan, verbatimSpan, type View } from "./view.ts";

export function referenceAt(view: View, offset: number): Reference | undefined {
  const typed = typedIn(view.bound, view.source).filter(({ span }) => touches(span, offset));
  const inside = typed.find(({ span }) => offset < span.end);
  if (inside) return referenceOf(view, inside);
  const other = macroAt(view, offset) ?? formAt(view, offset) ?? includeAt(view, offset);
  return other ?? (typed[0] ? referenceOf(view, typed[0]) : wordAt(view, offset));
}

/** Keys are listed only by name, because finding them takes the inference of other pages. */
export function referencesIn(views: readonly View[], name: string | undefined): Reference[] {
  const all = views.flatMap((view) => [
    ...typedIn(view.bound, view.source)
      .filter((found) => (name ?? found.name.text) === found.name.text && !isFileName(found))
      .map((found) => referenceOf(view, found)),
    ...macroReferences(view, name),
    ...view.page.statements.flatMap((statement) => {
      const found = statement.kind === "assignment" ? undefined : labelIn(view, statement);
      return found && (name ?? found.symbol.name) === found.symbol.name ? typedReference(view, found) : [];
    }),
    ...(name === undefined ? [] : keyReferences(view, name)),
  ]);
  if (views.length === 1) return all;
  // Text that is in several pages may mean something else in each.
  const keyOf = ({ span, symbol }: Reference): string =>
    [span.start, ...symbol.declarations().map((place) => `${place.span.start} ${place.source.path}`)].join();
  return [...new Map(all.map((reference) => [keyOf(reference), reference])).values()];
}

function isFileName({ name, binding }: Occurrence): boolean {
  return binding.kind === "link" && binding.link.node?.file === name;
}

function referenceOf(view: View, found: Occurrence): Reference {
  const { span, name, binding, role } = found;
  if (binding.kind === "link" && isFileName(found))
    return { span, symbol: fileSymbol(view.project, name.text, binding.link.path) };
  const type = (): Type | undefined => view.guessed().types.get(name as Expression);
  return { span, role, symbol: symbolOf(view, name.text, binding, type) };
}

function includeAt({ project, page, source }: View, offset: number): Reference | undefined {
  const found = page.expansion.inclusions.find((each) => each.source === source && touches(each.name, offset));
  return found && { span: found.name, symbol: fileSymbol(project, found.name.text, found.path) };
}

/** A reference whose span is in the expanded text. */
interface Found extends Omit<Reference, "span"> {
  readonly at: Span;
}

function typedReference(view: View, { at, ...rest }: Found): Reference[] {
  const span = verbatimSpan(view, at);
  return span ? [{ span, ...rest }] : [];
}

const unquoted = ({ start, end }: Span): Span => ({ start: start + 1, end: Math.max(end - 1, start + 1) });

/** A built-in word, or a string that names something. */
function wordAt(view: View, typedOffset: number): Reference | undefined {
  const isAtEnd =
    !/[\w"]/.test(view.source.text.charAt(typedOffset)) && /\w/.test(view.source.text.charAt(typedOffset - 1));
  const { statement, offset } = cursorAt(view, isAtEnd ? typedOffset : typedOffset + 1);
  const found = statement && symbolIn(view, statement, offset - 1);
  const span = found && typedSpan(view, found.at);
  const isNear = span && touches({ start: span.start - 1, end: span.end }, typedOffset);
  return found && isNear ? { span, symbol: found.symbol, role: found.role } : undefined;
}

function symbolIn(view: View, statement: Statement, offset: number): Found | undefined {
  const { keyword, kind } = statement;
  const holds = ({ start, end }: Span): boolean => start <= offset && offset < end;
  if (holds(keyword) && kind === "assignment") {
    const { summary } = ASSIGNMENTS[statement.operator];
    return statement.operator === "="
      ? undefined
      : { at: keyword, symbol: builtInSymbol(keyword.text, "operator", keyword.text, summary) };
  }
  if (holds(keyword) && kind !== "assignment" && kind !== "unknown") {
    const forms = commandSignatures(view, kind).map(({ label }) => label);
    return { at: keyword, symbol: builtInSymbol(kind, "operator", forms.join("\n"), COMMANDS[kind].summary) };
  }

  const nodes = expressionsAt(statement, offset).filter(holds);
  const [node, parent] = [nodes.at(-1), nodes.at(-2)];
  if (node?.kind === "apply" && node.name !== "-" && node.name !== "!!" && holds(node.keyword)) {
    return { at: node.keyword, symbol: evaluatorSymbol(view, node.name) };
  }
  if (node?.kind === "table") {
    const key = node.entries.find((entry) => entry.key && holds(entry.key))?.key;
    return key && keyOf(view, node, key.text, key, true);
  }
  const text = node?.kind === "literal" ? stringOf(node) : undefined;
  if (!node || text === undefined) return undefined;
  if (parent?.kind === "index" && parent.index === node) {
    return keyOf(
      view,
      parent.object,
      text,
      unquoted(node),
      statement.kind === "assignment" && statement.target === parent,
    );
  }
  if (parent || statement.kind === "assignment") return undefined;
  const symbol = kind === "callOutside" ? namedInMessage(view, statement, node, text) : undefined;
  return symbol
    ? { at: unquoted(node), symbol }
    : node === statement.args.at(-1)
      ? labelIn(view, statement)
      : undefined;
}

function keyOf(view: View, table: Expression, name: string, at: Span, isWrite: boolean): Found | undefined {
  const key = keysOf((view.guessed().types.get(table) ?? UNKNOWN).shapes).get(name);
  const isDeclaration = key?.declaration?.page === view.page && key.declaration.span.start === at.start;
  return (
    key && {
      at,
      symbol: keySymbol(view, name, key),
      role: isDeclaration ? "declaration" : isWrite ? "write" : undefined,
    }
  );
}

function keyReferences(view: View, name: string): Reference[] {
  const found: (Found | undefined)[] = [];
  for (const statement of view.page.statements) {
    for (const root of expressionsOf(statement)) {
      walk(root, (node) => {
        if (node.kind === "index" && node.index.kind === "literal" && node.index.value === name) {
          found.push(
            keyOf(
              view,
              node.object,
              name,
              unquoted(node.index),
              statement.kind === "assignment" && statement.target === node,
            ),
          );
        }
        for (const { key } of node.kind === "table" ? node.entries : [])
          if (key?.text === name) found.push(keyOf(view, node, name, key, true));
      });
    }
  }
  return found.flatMap((each) => (each ? typedReference(view, each) : []));
}

function namedInMessage(view: View, { args }: Command, node: Expression, text: string): Symbol | undefined {
  const module = MODULES_BY_NAME.get(stringOf(args[0]) ?? "");
  const message = node === args[1] ? module?.messages.get(text) : undefined;
  return module && (node === args[0] ? moduleSymbol(module) : message && messageSymbol(view, module, text, message));
}

/** The name in a `label`, or in a jump to one. */
function labelIn({ page, bound }: View, statement: Command): Found | undefined {
  const { kind, args } = statement;
  if (kind !== "label" && kind !== "skipTo" && kind !== "skipToIf") return undefined;
  const { statements, expansion } = page;
  const label = kind === "label" ? statement : statements[bound.control.jumps.get(statements.indexOf(statement)) ?? -1];
  const [written, declared] = [args.at(-1), label?.kind === "label" ? label.args[0] : undefined];
  const text = stringOf(written);
  if (written?.kind !== "literal" || !declared || text === undefined) return undefined;
  const symbol = symbolWith(text, "constant", {
    describe: () => `label ${quoted(text)}`,
    declarations: () => [locate(expansion, unquoted(declared))],
  });
  return { at: unquoted(written), symbol, role: kind === "label" ? "declaration" : undefined };
}
