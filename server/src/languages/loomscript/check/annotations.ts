import path from "node:path";
import { type Message, withSuggestion } from "../../../kit/diagnostics.ts";
import type { Word } from "../../../kit/lowering.ts";
import { dotted, type TypeReference } from "../ast.ts";
import type { ClassSymbol } from "../bind/class-symbol.ts";
import { type Instance, type Type, UNKNOWN } from "../bind/types.ts";
import { ALIASES } from "../words.ts";
import type { Checked } from "./context.ts";

const TYPE_ARGUMENTS: Readonly<Record<string, number>> = { Vector: 1, Dictionary: 2 };

export function checkAnnotation(out: Checked, reference: TypeReference): Type {
  const name = reference.path.at(-1);
  const candidates = out.file.find(reference);
  const found = name && pickType(out, name, candidates);
  if (name && candidates.length === 0 && reference.path.every(({ text }) => text !== "")) {
    reportUnknownType(out, name, dotted(reference.path.slice(0, -1)));
  }
  return withArguments(out, found?.instance, reference.args);
}

export function withArguments(out: Checked, type: Instance | undefined, references: readonly TypeReference[]): Type {
  const first = references[0];
  if (!first) return type ?? UNKNOWN;
  const args = references.map((reference) => checkAnnotation(out, reference));
  if (!type) return UNKNOWN;
  const count = TYPE_ARGUMENTS[type.class.core ?? ""];
  if (count === undefined) out.report(first, "invalid-declaration", "Only Vector and Dictionary take type arguments.");
  else if (args.length > count) {
    const message = `${type.class.name} takes ${count === 1 ? "one type argument" : "two type arguments"}.`;
    out.report(references[count] ?? first, "invalid-declaration", message);
  }
  return { ...type, args };
}

/** The one type that a name means; reports an ambiguity. */
export function pickType(out: Checked, name: Word, candidates: readonly ClassSymbol[]): ClassSymbol | undefined {
  const found = candidates[0];
  if (candidates.length > 1) {
    const choices = candidates.map(({ fullName }) => fullName.replace(/^\./, "")).join(" or ");
    out.report(name, "ambiguous-name", `'${name.text}' may be ${choices}. Write its full name.`);
    return undefined;
  }
  if (!found) return undefined;
  out.use(name, found);
  if (out.file.isApartFrom(found)) {
    const message = `${found.name} belongs to ${path.basename(found.file.path)}, which is a program of its own.`;
    out.report(name, "other-program", `${message} Move it to a file with no entry point, or add a loom.config.`);
  }
  return found;
}

/** `qualifier` is the package written ahead of the name, if any. */
export function reportUnknownType(out: Checked, name: Word, qualifier: string): void {
  const { file } = out;
  if (!out.reportsUnknownNames) return;
  if (qualifier ? file.isFromMissingLibrary(qualifier) : file.isExcused(name.text)) {
    out.unavailable.push(name);
  } else if (qualifier) {
    const near = out.speller.near(() => file.typeNamesNear(qualifier, name.text));
    const message = `There is no type '${name.text}' in '${qualifier}'.`;
    out.report(name, "unknown-type", withSuggestion(message, name.text, near));
  } else {
    // `Car` is a class that is still to be written, and no misspelt `char`.
    const aliases = [...ALIASES.keys()].filter(
      (alias) => alias.startsWith(name.text.charAt(0)) || alias === name.text.toLowerCase(),
    );
    const candidates = [...out.speller.near(() => file.simpleNamesNear(name.text)), ...aliases];
    out.report(name, "unknown-type", withAdvice(out, `Unknown type '${name.text}'.`, name.text, candidates));
  }
}

/** Points to a type of that name that is in the project but not imported, or else to the nearest of the candidates. */
export function withAdvice({ file }: Checked, message: string, name: string, candidates: readonly string[]): Message {
  const home = file.assembly.homesOf(name).find((packageName) => packageName !== "");
  return home === undefined ? withSuggestion(message, name, candidates) : `${message} Add 'import ${home}.${name};'.`;
}
