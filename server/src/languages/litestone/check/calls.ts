import { getOrCreate } from "../../../base/collections.ts";
import { counted, nearest } from "../../../base/spelling.ts";
import type { BuiltinUse, Call, HostName, New } from "../ast.ts";
import { showKinds, withArticle } from "../infer/describe.ts";
import { INSTANCE, KIND_NAMED } from "../infer/types.ts";
import { advised } from "./advice.ts";
import { type Context, kindsAt, report, typeOf } from "./context.ts";
import { checkExtraArguments } from "./members.ts";

export function checkCall(cx: Context, { name, args }: Call): void {
  const callee = cx.scope.find("function", name.text);
  if (!callee) return;
  const { length } = callee.parameters;
  if (args.items.length >= length) return checkExtraArguments(cx, callee, args);
  report(cx, name, "argument-count", `'${name.text}' takes ${counted(length, "argument")}, not ${args.items.length}.`);
}

export function checkNew(cx: Context, { name, args }: New): void {
  const { scope } = cx;
  const made = scope.find("class", name.text);
  if (!made) return;
  const constructor = scope.member(made, "method", name.text);
  if (constructor) return checkExtraArguments(cx, constructor, args);
  const message = `'${name.text}' has no constructor, so the game stops here. Add 'method ${name.text}()' to the class.`;
  if (!scope.isIncomplete(made)) report(cx, name, "missing-constructor", message);
}

export function checkBuiltin(cx: Context, { builtin, object, name, args }: BuiltinUse): void {
  const { receiver, parameters = [] } = builtin;
  if (receiver && object && object.kind !== "this" && (kindsAt(cx, object) & KIND_NAMED[receiver]) === 0) {
    const found = showKinds(cx.world, typeOf(cx, object));
    report(cx, name, "unknown-member", `Only ${withArticle(receiver)} has '${name.text}', and this is ${found}.`);
  }
  if (args?.items.length !== parameters.length) return;
  for (const [index, item] of args.items.entries()) {
    const { types, name: parameter } = parameters[index] ?? {};
    const wanted =
      types?.reduce((kinds, type) => kinds | KIND_NAMED[type], 0) ?? (parameter === "instance" ? INSTANCE : 0);
    if (wanted === 0 || kindsAt(cx, item) & wanted) continue;
    const expected = (types ?? ["instance"]).map(withArticle).join(" or ");
    const found = showKinds(cx.world, typeOf(cx, item));
    report(cx, item, "type-mismatch", `'${name.text}' needs ${expected} here, not ${found}.`);
  }
}

/** Only hints, because no list of the game's functions is complete. */
export function checkHostCall(cx: Context, { namespace, name, args }: HostName): void {
  const { namespaces, path, problem } = cx.hostView;
  if (!args || name.text === "" || namespace.text === "") return;
  const known = namespaces.get(namespace.text.toLowerCase());
  const hasList = path !== undefined && problem === undefined;
  const callee = known?.functions.get(name.text.toLowerCase());
  if (!callee) {
    const [word, candidates] = known ? [name, known.functions] : [namespace, namespaces];
    const suggestion = nearestHostName(word.text, candidates);
    const what = known ? `function '${namespace.text}::${name.text}'` : `namespace '${namespace.text}'`;
    if (hasList || suggestion !== undefined)
      report(cx, word, "unknown-host-function", advised(`No host ${what} is known.`, { suggestion }));
    return;
  }
  const count = args.items.length;
  const { signatures } = callee;
  if (signatures.length === 0 || signatures.some((one) => one.required <= count && count <= one.parameters.length))
    return;
  const counts = signatures.map(({ required, parameters: { length } }) =>
    required === length ? String(length) : `${required} to ${length}`,
  );
  const expected = [...new Set(counts)].join(" or ");
  const noun = expected === "1" ? "argument" : "arguments";
  report(cx, name, "host-argument-count", `'${namespace.text}::${name.text}' takes ${expected} ${noun}, not ${count}.`);
}

const nearestNames = new WeakMap<object, Map<string, { readonly name: string | undefined }>>();

/** Remembered, because without the game's list nearly every host call asks. */
function nearestHostName(word: string, candidates: ReadonlyMap<string, { readonly name: string }>): string | undefined {
  const known = getOrCreate(nearestNames, candidates, () => new Map<string, { name: string | undefined }>());
  const names = (): string[] => Array.from(candidates.values(), ({ name }) => name);
  return getOrCreate(known, word, () => ({ name: nearest(word, names()) })).name;
}
