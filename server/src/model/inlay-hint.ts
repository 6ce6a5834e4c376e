import type { Source, Span } from "./source.ts";

export interface InlayHint {
  readonly offset: number;
  readonly kind: "type" | "parameter";
  /** As it is shown: `:Number`, or `count:`. */
  readonly label: string;
  /** Whether the label is an annotation that may be written there as it is. */
  readonly isInsertable?: boolean;
}

/** The parameters' names ahead of the arguments, where they tell something. `names` ends before any rest parameter. */
export function parameterHints(source: Source, args: readonly Span[], names: readonly string[]): InlayHint[] {
  const plain = (text: string): string => text.toLowerCase().replace(/[^a-z\d]/g, "");
  return args.flatMap((argument, index): InlayHint[] => {
    const name = names[index] ?? "";
    const isObvious = plain(name) === "" || plain(source.slice(argument)).endsWith(plain(name));
    const isAlone = names.length === 1 && name.length === 1;
    return isObvious || isAlone ? [] : [{ offset: argument.start, kind: "parameter", label: `${name}:` }];
  });
}
