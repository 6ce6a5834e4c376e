/** No list of the game's functions is complete, so what the program's other calls bear out is only a hint. */
import { getOrCreate } from "../../../base/collections.ts";
import { editDistance, nearest } from "../../../base/spelling.ts";
import type { HostName } from "../ast.ts";
import { findHostFunction } from "../bind/host-functions.ts";
import { diagnostic } from "../codes.ts";
import { LIBRARY_ID } from "../identity.ts";
import { advised } from "./advice.ts";
import type { Context } from "./context.ts";

const NO_LIST =
  "The list of the game's functions is not installed, so calls to them are not checked. Download it with the editor's quick fix or with 'pentaglot library litestone', or name a copy in 'litestone.gameFunctions'.";

export function checkHostCall(cx: Context, node: HostName): void {
  const { namespace, name, args } = node;
  if (!args || name.text === "" || namespace.text === "") return;
  const signatures = findHostFunction(cx.hostView.namespaces, namespace.text, name.text)?.signatures;
  if (!signatures) return checkUnknown(cx, node);
  const count = args.items.length;
  if (signatures.length === 0 || signatures.some((one) => one.required <= count && count <= one.parameters.length))
    return;
  const counts = signatures.map(({ required, parameters: { length } }) =>
    required === length ? String(length) : `${required} to ${length}`,
  );
  const expected = [...new Set(counts)].join(" or ");
  const message = `'${namespace.text}::${name.text}' takes ${expected} ${expected === "1" ? "argument" : "arguments"}, not ${count}.`;
  const isBorneOut = (callsLike(cx, node)?.get(count) ?? 0) > 1;
  cx.diagnostics.push(diagnostic(name, "host-argument-count", message, isBorneOut ? "hint" : "warning"));
}

function checkUnknown(cx: Context, node: HostName): void {
  const { namespace, name } = node;
  const { namespaces, path, problem } = cx.hostView;
  const known = namespaces.get(namespace.text.toLowerCase());
  const [word, candidates] = known ? [name, known.functions] : [namespace, namespaces];
  const suggestion = nearestHostName(word.text, candidates);
  if (suggestion === undefined && path === undefined) {
    if (!cx.hasNotice)
      cx.diagnostics.push(diagnostic(namespace, "missing-library", { message: NO_LIST, download: LIBRARY_ID }));
    cx.hasNotice = true;
    return;
  }
  if (suggestion === undefined && problem !== undefined) return;
  const what = known ? `function '${namespace.text}::${name.text}'` : `namespace '${namespace.text}'`;
  const isSlip =
    suggestion !== undefined &&
    (known !== undefined || findHostFunction(namespaces, suggestion, name.text) !== undefined) &&
    (editDistance(word.text.toLowerCase(), suggestion.toLowerCase(), 1) <= 1 || isOnlyCall(cx, node));
  const message = advised(`No host ${what} is known.`, { suggestion });
  cx.diagnostics.push(diagnostic(word, "unknown-host-function", message, isSlip ? "warning" : "hint"));
}

/** How often the program calls the function with each number of arguments. The call itself counts. */
function callsLike(cx: Context, { namespace, name }: HostName): ReadonlyMap<number, number> | undefined {
  return cx.hostUses().get(namespace.text.toLowerCase())?.names.get(name.text.toLowerCase())?.counts;
}

function isOnlyCall(cx: Context, node: HostName): boolean {
  return [...(callsLike(cx, node)?.values() ?? [])].reduce((sum, calls) => sum + calls, 0) <= 1;
}

const nearestNames = new WeakMap<object, Map<string, { readonly name: string | undefined }>>();

/** Remembered, because without the game's list nearly every host call asks. */
function nearestHostName(word: string, candidates: ReadonlyMap<string, { readonly name: string }>): string | undefined {
  const known = getOrCreate(nearestNames, candidates, () => new Map<string, { name: string | undefined }>());
  const names = (): string[] => Array.from(candidates.values(), ({ name }) => name);
  return getOrCreate(known, word, () => ({ name: nearest(word, names()) })).name;
}
