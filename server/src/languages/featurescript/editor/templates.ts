/** Snippets that write the parts of a feature: a whole call, and a parameter with its annotation. */
import type { Insertion, Symbol } from "../../../api/symbol.ts";
import type { Span } from "../../../base/source.ts";
import { escapeSnippet, tabStop } from "../../../kit/snippets.ts";
import { codeOf, featureOf } from "../bind/features.ts";
import { type Global, isOverload } from "../bind/module.ts";
import { docOf } from "../bind/per-global.ts";
import type { Checked } from "../check/context.ts";
import { isNeeded, type Key, keysOf } from "../check/keys.ts";
import { idUseOf, PARAMETER_SNIPPETS } from "../onshape.ts";
import { placeholderOf } from "./map-entries.ts";
import { bindingOf } from "./symbols.ts";

const NEW_ID = /^(id \+ )?"([A-Za-z]+?)\d*"$/;

/** For the names that start as `word` does, if it is begun. `locals` are those in scope, the innermost first. */
export function templates(
  checked: Checked,
  word: string,
  locals: readonly Symbol[],
): (symbol: Symbol) => string | undefined {
  const initial = word.charAt(0).toLowerCase();
  return (symbol) => {
    const binding = symbol.name.startsWith(initial) && !symbol.deprecated ? bindingOf(symbol) : undefined;
    const globals = binding?.kind === "global" ? binding.globals.filter(mayHaveTemplate) : [];
    // An overload without the optional parameters is the usual call.
    const takesOptional = (global: Global): number =>
      Number(docOf(checked.inference.project, global)?.parameters.some(({ isOptional }) => isOptional) ?? false);
    return globals
      .sort((a, b) => takesOptional(a) - takesOptional(b))
      .map((global) => callOf(checked, global, locals))
      .find(Boolean);
  };
}

/** By its heading, since most names have none. */
function mayHaveTemplate(global: Global): boolean {
  if (!isOverload(global)) return global.node.kind === "constant" && /^[a-z]/.test(global.name);
  return global.node.parameters.some(({ type }) => ["map", "Id", "Sketch"].includes(type?.name.text ?? ""));
}

function callOf(checked: Checked, owner: Global, locals: readonly Symbol[]): string | undefined {
  const { inference } = checked;
  const doc = docOf(inference.project, owner);
  const usesIds = idUseOf(owner.name) !== undefined;
  if (
    !doc ||
    doc.tags.some(({ name }) => name === "internal") ||
    !(usesIds || doc.parameters.some(({ fields }) => fields.length > 0))
  )
    return undefined;
  let stops = 0;
  const stop = (text: string): string => tabStop(++stops, text);
  const localOf = (type: string | undefined): string | undefined =>
    locals.find((local) => {
      const binding = bindingOf(local);
      return (
        binding?.kind === "local" && type !== undefined && (binding.type.tag?.name ?? binding.type.written) === type
      );
    })?.name;

  const args = codeOf(inference.project.nodeOf(owner))?.parameters.map(({ name, type }, parameter) => {
    const described = doc.parameters.find((other) => other.name === name.text);
    if (described?.fields.length) {
      const entries = entriesOf(keysOf(inference, { owner, parameter })).map(
        ([key, value]) => `\n\t\t"${key}" : ${stop(value)}`,
      );
      return entries.length > 0 ? `{${entries.join(",")}\n}` : `{ $${++stops} }`;
    }
    const written = type?.name.text;
    if (written === "Context") return localOf(written) ?? name.text;
    const [, prefix = "", stem] = NEW_ID.exec(described?.placeholder ?? "") ?? [];
    if (stem !== undefined) return `${escapeSnippet(prefix)}"${stop(idFrom(checked, owner, stem))}"`;
    return stop((written === "Sketch" ? localOf(written) : undefined) ?? described?.placeholder ?? name.text);
  });
  return args && `${owner.name}(${args.join(", ")})`;
}

/** The first number that is free in the declaration, or for a query the last that is taken. */
function idFrom({ declarations: [declaration], node }: Checked, owner: Global, stem: string): string {
  const text = declaration ? node.source.slice(declaration) : "";
  let number = 1;
  while (text.includes(`"${stem}${number}"`)) number++;
  const isQuery = idUseOf(owner.name) === "query";
  return stem + (isQuery ? Math.max(number - 1, 1) : number);
}

/** The keys that are required, that the docs fill in, and that those values call for. */
function entriesOf(keys: ReadonlyMap<string, Key>): [key: string, value: string][] {
  const valueOf = (name: string): string | undefined => ((key) => key && placeholderOf(key))(keys.get(name));
  const isFilledIn = (key: Key): boolean => placeholderOf(key) !== undefined && !key.described?.requiredIf?.length;
  const isUsual = (key: Key): boolean =>
    placeholderOf(key) !== undefined && key.requiredIf !== undefined && valueOf(key.requiredIf.key) === undefined;
  return [...keys.values()]
    .filter((key) => isNeeded(key, valueOf) || isFilledIn(key) || isUsual(key))
    .map((key) => [key.name, placeholderOf(key) ?? key.name]);
}

/** Where a statement of a feature's precondition may start. */
export function parameterTemplates({ declarations: [declaration] }: Checked, span: Span): Insertion[] {
  const feature = declaration && featureOf(declaration);
  const precondition = feature?.code.precondition;
  if (!precondition || span.start <= precondition.start || span.end >= precondition.end) return [];
  return Object.entries(PARAMETER_SNIPPETS).map(([label, written]) => {
    const snippet = written.replaceAll("definition.", `${feature.definition.name.text}.`);
    return { label, span, snippet, text: snippet.replace(/\$\{\d+:([^}]*)\}/g, "$1").replace(/\$\d/g, "") };
  });
}

/** In `qCreatedBy(id + "`, the ids that the declaration has made by then. */
export function idsAt(
  { declarations: [declaration], node: { source } }: Checked,
  before: string,
  span: Span,
): Insertion[] {
  const [, name = "", root] = /(\w+)\s*\(\s*(\w+)\s*\+\s*["']$/.exec(before) ?? [];
  if (!declaration || idUseOf(name) !== "query") return [];
  const made = source.text
    .slice(declaration.start, span.start)
    .matchAll(/(\w+)\s*\([^(),]*,\s*(\w+)\s*\+\s*["']([^"'\\\n]+)["']\s*,/g);
  return [...made]
    .filter(([, maker = "", base]) => base === root && (!/sketch/i.test(name) || /sketch/i.test(maker)))
    .map(([, , , text = ""]) => ({ label: text, span, text }))
    .reverse();
}
