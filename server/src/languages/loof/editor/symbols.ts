/** What features see of variables, functions, links and keys. */
import type { Documentation, Signature, Symbol, SymbolKind } from "../../../api/symbol.ts";
import type { Location, Span } from "../../../base/source.ts";
import type { BoundLink, Callee } from "../bind/links.ts";
import type { Binding } from "../bind/page.ts";
import { headingOf } from "../bind/parameters.ts";
import type { Variable } from "../bind/scopes.ts";
import type { Inference } from "../infer/inference.ts";
import { type Key, NEVER, showKey, showType, type Type, UNKNOWN } from "../infer/types.ts";
import type { Page } from "../lower/page.ts";
import { locate } from "../preprocess/expand.ts";
import { ANY, TABLE } from "../vocabulary/kinds.ts";
import { includedVariables } from "./occurrences.ts";
import type { Project } from "./project.ts";
import { renameBlockerOf, renameRiskOf } from "./renaming.ts";
import type { View } from "./view.ts";

export function summarized(summary: string | undefined): Documentation | undefined {
  return summary ? { summary, parameters: new Map(), tags: [] } : undefined;
}

export function symbolWith(name: string, kind: SymbolKind, parts: Pick<Symbol, "describe"> & Partial<Symbol>): Symbol {
  return { name, kind, deprecated: false, documentation: () => undefined, declarations: () => [], ...parts };
}

/** The `//` comments on the lines just above a place. */
export function commentAbove({ layout }: Project, { source, span }: Location): Documentation | undefined {
  const { comments } = layout.scanned(source.path);
  const lines: string[] = [];
  let next = source.lineSpan(source.positionAt(span.start).line).start;
  for (const comment of comments.filter(({ end }) => end <= next).reverse()) {
    const lineStart = source.lineSpan(source.positionAt(comment.start).line).start;
    const startsLine = source.text.slice(lineStart, comment.start).trim() === "";
    if (!startsLine || !/^[ \t]*(\r\n?|\n)$/.test(source.text.slice(comment.end, next))) break;
    lines.unshift(
      source
        .slice(comment)
        .replace(/^\/[/*]+ ?|\s*\*\/$/g, "")
        .replace(/\n[ \t]*(\* ?)?/g, "\n"),
    );
    next = lineStart;
  }
  return summarized(lines.join("\n").trim());
}

export function isParameter(page: Page, { scope, index, declaration }: Variable): boolean {
  const setter = page.statements[index];
  return (
    scope.labels.some((label) => headingOf(page, label) === setter) &&
    setter?.kind !== "assignment" &&
    setter?.args[0] !== declaration
  );
}

/** `type` is what it holds at one place; without one, all that it ever holds counts. */
export function variableSymbol(
  { project, page, bound }: View,
  variable: Variable,
  inference: () => Inference,
  type?: () => Type | undefined,
): Symbol {
  const kind = isParameter(page, variable) ? "parameter" : "variable";
  return {
    name: variable.name,
    kind,
    deprecated: false,
    documentation: () => undefined,
    describe() {
      const here = type?.() ?? NEVER;
      const shown = showType(here.kinds & ANY ? here : (inference().variables.get(variable) ?? UNKNOWN), page.edition);
      return `(${kind}) ${variable.declaration.isMutable ? "mut " : ""}${variable.name}: ${shown}`;
    },
    declarations: () => [locate(page.expansion, variable.declaration)],
    get isLocal() {
      const isShared = project.layout.mentioners(page.path, "includes").length > 0;
      return !isShared && !includedVariables(bound).has(variable);
    },
    renameBlocker: () => renameBlockerOf(bound, variable),
    renameRisk: () => renameRiskOf(bound, variable),
    typeDeclarations: () => originsOf(project, type?.() ?? UNKNOWN),
  };
}

/** LooF declares no types, so this is where a table gets its first key, or where a function is. */
function originsOf(project: Project, { shapes, callees }: Type): Location[] {
  const firstKeys = shapes.flatMap(({ keys }) => [...keys.values()][0]?.declaration ?? []);
  return [
    ...firstKeys.map(({ page, span }) => locate(page.expansion, span)),
    ...callees.flatMap((callee) => functionSymbol(project, callee).declarations()),
  ];
}

/** `head` and the parts, with commas between the parts. */
export function signatureWith(
  head: string,
  parts: readonly { name: string; text: string; rest: boolean }[],
  tail: string,
  documentation: Documentation | undefined,
): Signature {
  let label = head;
  const parameters = parts.map(({ name, text, rest }, index) => {
    label += index > 0 ? ", " : "";
    const span: Span = { start: label.length, end: label.length + text.length };
    label += text;
    return { name, span, rest };
  });
  return { label: (label + tail).trimEnd(), parameters, documentation };
}

/** With an inference, it has the types of the arguments and the results. */
export function functionSignature(project: Project, callee: Callee, inference?: Inference): Signature {
  const { page, functions } = project.bound(callee.path);
  const label = functions.get(callee.name);
  const heading = label && headingOf(page, label);
  const [whole, ...items] = heading?.args ?? [];
  const takesAll = items.length === 0 && whole?.kind === "name" && whole.text !== "ARGS";
  const parts = (takesAll ? [whole] : items).map((node) => {
    const [name, mark] = node.kind === "name" ? [node.text, node.isMutable ? "mut " : ""] : ["?", ""];
    const type = takesAll ? undefined : inference?.types.get(node);
    const shown = type && type.kinds & ANY ? `: ${showType(type, page.edition, 1)}` : "";
    return { name, text: `${takesAll ? "..." : mark}${name}${shown}`, rest: takesAll };
  });
  const arrow = parts.length === 0 ? "" : heading?.kind === "popImmutable" && !takesAll ? "  args: " : "  -> ";
  const documentation = label && commentAbove(project, locate(page.expansion, label.name));
  return signatureWith(`function ${callee.name}${arrow}`, parts, "", documentation);
}

function showResult(page: Page, callee: Callee, inference: Inference): string {
  const result = inference.functionOf(callee)?.unit.result.type ?? NEVER;
  const length = result.shapes.reduce((most, { positions }) => Math.max(most, positions.length), 0);
  const isList = (result.kinds & ANY) === TABLE && length > 0 && result.shapes.every(({ keys }) => keys.size === 0);
  const types = isList ? Array.from({ length }, (_, index) => inference.heap.item(result, index)) : [result];
  const shown = types.map((type) => showType(type, page.edition, 1)).join(", ");
  return result.kinds & ANY ? `\n// returns ${isList ? `{${shown}}` : shown}` : "";
}

export function functionSymbol(project: Project, callee: Callee, inference?: () => Inference): Symbol {
  return symbolWith(callee.name, "function", {
    describe() {
      const inferred = inference?.();
      const { label } = functionSignature(project, callee, inferred);
      return inferred ? label + showResult(project.page(callee.path), callee, inferred) : label;
    },
    documentation: () => functionSignature(project, callee).documentation,
    declarations() {
      const { page, functions } = project.bound(callee.path);
      const label = functions.get(callee.name);
      return label ? [locate(page.expansion, label.name)] : [];
    },
  });
}

export function fileSymbol({ layout }: Project, name: string, path: string | undefined): Symbol {
  return symbolWith(name, "module", {
    renameBlocker: () => "it is the name of a file",
    describe: () =>
      path === undefined
        ? `(link) ${name}`
        : `(${path === layout.builtInBasics ? "built-in" : "file"}) ${layout.nameOf(path)}`,
    declarations: () =>
      path === undefined ? [] : [{ source: layout.scanned(path).source, span: { start: 0, end: 0 } }],
  });
}

/** One that has a name of its own is declared by that, and one that has not by its file. */
export function linkSymbol({ project, page }: View, name: string, { node, path }: BoundLink): Symbol {
  const file = fileSymbol(project, name, path);
  const alias = node?.alias;
  return alias
    ? {
        ...file,
        renameBlocker: undefined,
        declarations: () => [locate(page.expansion, alias)],
        typeDeclarations: () => file.declarations(),
      }
    : file;
}

export function keySymbol({ project, page }: View, name: string, { type, declaration }: Key): Symbol {
  return symbolWith(name, "field", {
    describe: () => `(key) ${showKey(name)}: ${showType(type, page.edition)}`,
    renameBlocker: () => "a table's keys are data, which a program can compute, list and print",
    typeDeclarations: () => originsOf(project, type),
    declarations: () => (declaration ? [locate(declaration.page.expansion, declaration.span)] : []),
  });
}

export function symbolOf(view: View, name: string, binding: Binding, type?: () => Type | undefined): Symbol {
  switch (binding.kind) {
    case "variable":
      return variableSymbol(view, binding.variable, view.guessed, type);
    case "function":
      return functionSymbol(view.project, binding.callee, view.guessed);
    case "link":
      return linkSymbol(view, name, binding.link);
    case "constant":
      return symbolWith(name, "constant", { describe: () => `${name} = ${binding.value}` });
  }
}
