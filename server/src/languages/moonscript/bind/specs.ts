/** The tests that a busted spec shows in its source. */
import path from "node:path";
import type { TestItem } from "../../../api/testing.ts";
import { spanOf } from "../../../kit/lowering.ts";
import type { Call } from "../ast.ts";
import { wordSet } from "../words.ts";
import type { BoundFile } from "./bound.ts";

const GROUPS = wordSet("describe context insulate expose");
const TESTS = wordSet("it spec test pending");

/** A file that busted would not take by its name is a spec only if it has a `describe` at its margin. */
export function mayBeSpec(file: string, text: string): boolean {
  return path.basename(file).includes("_spec") || /^describe\b/m.test(text);
}

export function testsIn(file: BoundFile): TestItem[] {
  const top: TestItem[] = [];
  /** The calls around the one at hand. Those inside a test, or a group whose title is computed, have no list. */
  const open: { readonly call: Call; readonly children: TestItem[] | undefined }[] = [];
  for (const call of file.calls.toSorted((a, b) => a.start - b.start)) {
    const { callee, args } = call;
    if (callee.kind !== "name" || file.variableOf.has(callee)) continue;
    if (!GROUPS.has(callee.text) && !TESTS.has(callee.text)) continue;
    while ((open.at(-1)?.call.end ?? Infinity) <= call.start) open.pop();
    const [title] = args;
    const siblings = open.length > 0 ? open.at(-1)?.children : top;
    const children = GROUPS.has(callee.text) && title?.kind === "string" ? [] : undefined;
    if (title?.kind === "string") siblings?.push({ name: title.value, span: spanOf(title), children });
    open.push({ call, children });
  }
  return top;
}
