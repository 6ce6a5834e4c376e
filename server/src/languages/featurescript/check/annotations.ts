import { withSuggestion } from "../../../kit/diagnostics.ts";
import { nearAmong } from "../../../kit/near-words.ts";
import { type Expression, quotedName, stringValue } from "../ast.ts";
import { isTag, type Tag } from "../bind/module.ts";
import type { Scope } from "../bind/scope.ts";
import { ANNOTATION_KEYS } from "../onshape.ts";
import { walk } from "../walk.ts";
import { checkMemberName } from "./access.ts";
import { type Context, isAside, report } from "./context.ts";
import { checkExpression } from "./expressions.ts";
import { bindGlobals } from "./names.ts";

/** Escapes such as `\n` are allowed. */
const NOT_ASCII = /[^\0-\x7e]/u;

export function checkAnnotation(cx: Context, node: Expression): void {
  // Nothing in an annotation bears on the code around it.
  if (!cx.out || isAside(cx, node)) return;
  checkExpression({ ...cx, mode: "annotation" }, node);
  for (const { key, value } of node.kind === "map" ? node.entries : []) {
    const name = quotedName(key);
    if (!name) continue;
    const takes = ANNOTATION_KEYS.get(name.text)?.takes;
    if (takes === "function") checkFunctionName(cx, value);
    else if (takes === "hints") checkHints(cx, value);
    else if (takes === "filter") checkFilter(cx, value);
    else if (takes === "text") checkText(cx, value);
    else if (!takes && name.text !== "" && cx.out.isReporting) {
      const message = `Onshape has no annotation '${name.text}', and ignores it.`;
      report(cx, name, "unknown-key", withSuggestion(message, name.text, ANNOTATION_KEYS.keys()));
    }
  }
}

/** Onshape finds a feature's helpers by name, as in `"Editing Logic Function" : "adjust"`. */
function checkFunctionName(cx: Context, value: Expression): void {
  const { names, module } = cx.scope;
  const name = quotedName(value);
  if (!name?.text) return;
  const found = names.find(name.text).filter((global) => !isTag(global));
  bindGlobals(cx, name, found);
  const isBeyondPrelude = names.usesPrelude && cx.inference.project.namesBeyondPrelude.has(name.text);
  if (found.length > 0 || isBeyondPrelude) return;
  const near = nearAmong(module.byName, () => module.byName.keys(), name.text);
  const message = withSuggestion(`There is no function '${name.text}'.`, name.text, near);
  if (!names.isOpen || message.suggestion) report(cx, name, "unknown-name", message, "warning");
}

export function hintsEnum({ names }: Scope): Tag | undefined {
  return names.find("UIHint").find(isTag);
}

/** A hint may also be written as a string. */
function checkHints(cx: Context, value: Expression): void {
  const tag = hintsEnum(cx.scope);
  for (const hint of value.kind === "array" ? value.items : [value]) {
    const name = quotedName(hint);
    if (tag && name) checkMemberName(cx, tag, name);
  }
}

function checkFilter(cx: Context, value: Expression): void {
  walk(value, (node) => {
    if (node.kind !== "name" || cx.locals.of.has(node) || cx.scope.findValue(node)[0]?.node.kind !== "constant") return;
    const message = `Onshape does not look into a constant for a filter. Write out what '${node.name.text}' stands for.`;
    report(cx, node, "invalid-annotation", message);
  });
}

function checkText(cx: Context, value: Expression): void {
  const [character] = NOT_ASCII.exec(stringValue(value) ?? "") ?? [];
  if (character !== undefined)
    report(cx, value, "invalid-annotation", `Onshape takes only ASCII in this annotation, and '${character}' is not.`);
}
