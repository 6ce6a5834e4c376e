import { counted } from "../../../base/spelling.ts";
import type { BuiltinUse, Call, New } from "../ast.ts";
import { showKinds, withArticle } from "../infer/describe.ts";
import { INSTANCE, KIND_NAMED } from "../infer/types.ts";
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
