/** Each name that stands for something, where it is typed. */
import type { Reference } from "../../../api/symbol.ts";
import { getOrCreate } from "../../../base/collections.ts";
import type { Location, Source, Span } from "../../../base/source.ts";
import { Derived } from "../../../kit/derived.ts";
import type { Word } from "../../../kit/lowering.ts";
import type { Binding, Bound } from "../bind/page.ts";
import type { Variable } from "../bind/scopes.ts";
import { locate } from "../preprocess/expand.ts";

export interface Occurrence extends Location {
  /** In the expanded text. */
  readonly name: Word;
  readonly binding: Binding;
  readonly role: Reference["role"];
  /** False if a macro or a form of Basics wrote the name, so that the span holds its use. */
  readonly isTyped: boolean;
}

const known = new Derived<Bound, Occurrence[]>();

/** In all the files of the page, each file's in order. */
export function occurrencesOf(bound: Bound): readonly Occurrence[] {
  return getOrCreate(known, bound, () => {
    const { page, bindings, functions } = bound;
    const called = new Set(
      page.statements.flatMap((statement) => {
        const first = statement.kind === "call" || statement.kind === "try" ? statement.args[0] : undefined;
        return first?.kind === "pointer" ? first.name : [];
      }),
    );
    const roleOf = (name: Word, binding: Binding): Reference["role"] => {
      if (binding.kind === "variable") {
        return binding.variable.declaration === name ? "declaration" : binding.isWrite ? "write" : undefined;
      }
      if (binding.kind === "link") return binding.link.node?.alias === name ? "declaration" : undefined;
      return functions.get(name.text)?.name === name ? "declaration" : called.has(name) ? "call" : undefined;
    };
    return [...bindings]
      .map(([name, binding]): Occurrence => {
        const { source, span } = locate(page.expansion, name);
        return { source, span, name, binding, role: roleOf(name, binding), isTyped: source.slice(span) === name.text };
      })
      .sort((a, b) => a.span.start - b.span.start);
  });
}

export function typedIn(bound: Bound, source: Source): Occurrence[] {
  return occurrencesOf(bound).filter((occurrence) => occurrence.isTyped && occurrence.source === source);
}

const included = new Derived<Bound, Set<Variable>>();

/** The variables that the header or an included file names. */
export function includedVariables(bound: Bound): ReadonlySet<Variable> {
  const find = (): Variable[] =>
    occurrencesOf(bound).flatMap(({ binding, source }) =>
      binding.kind === "variable" && source.path !== bound.page.path ? binding.variable : [],
    );
  return getOrCreate(included, bound, () => new Set(find()));
}

/** Where a text has the name as a whole word. */
export function wordsIn(source: Source, { start, end }: Span, name: string): Span[] {
  return [...source.text.slice(start, end).matchAll(/\w+/g)]
    .filter(([word]) => word === name)
    .map(({ index }) => ({ start: start + index, end: start + index + name.length }));
}

interface Usage {
  /** The variables that are named at all. The index that a `forEach` makes up may not be. */
  readonly named: Set<Variable | undefined>;
  /** Those whose name a macro or a form of Basics writes. */
  readonly generated: Set<Variable>;
  /** The words in text that a condition leaves out, of the page's own file and of others. */
  readonly leftOut: { readonly own: Set<string>; readonly included: Set<string> };
}

const usages = new Derived<Bound, Usage>();

export function usageIn(bound: Bound): Usage {
  return getOrCreate(usages, bound, () => {
    const usage: Usage = { named: new Set(), generated: new Set(), leftOut: { own: new Set(), included: new Set() } };
    for (const { binding, isTyped } of occurrencesOf(bound)) {
      if (binding.kind !== "variable") continue;
      usage.named.add(binding.variable);
      if (!isTyped) usage.generated.add(binding.variable);
    }
    for (const { source, span } of bound.page.expansion.inactive) {
      const words = usage.leftOut[source.path === bound.page.path ? "own" : "included"];
      for (const word of source.slice(span).match(/\w+/g) ?? []) words.add(word);
    }
    return usage;
  });
}
