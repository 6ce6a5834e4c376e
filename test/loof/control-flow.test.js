// The compiler turns some blocks into JavaScript's and leaves others as jumps. Random programs must run as they do
// when their statements are taken one at a time.
import fc from "fast-check";
import { expect, test } from "vitest";
import { reference, upstream } from "./support.js";

const SIMPLE = ["tick", "tick", "if", "if", "invert", "call", "skipTo", "label"];
const IN_LOOP = ["break", "breakIf", "continue", "continueIf"];

function block(depth, isInLoop) {
  const simple = fc.constantFrom(...SIMPLE, ...(isInLoop ? IN_LOOP : [])).map((kind) => [kind]);
  const inner = (opener, closers, loops) =>
    fc.tuple(block(depth - 1, loops), fc.constantFrom(...closers)).map(([body, closer]) => [opener, ...body, closer]);
  const parts = depth === 0 ? [] : [inner("skip", ["end"], isInLoop), inner("while", ["repeat", "repeatIf"], true)];
  return fc.array(fc.oneof(simple, simple, ...parts), { maxLength: 5 }).map((all) => all.flat());
}

/** `N` changes at each tick, and decides every condition. No loop goes on once it is 60. */
const TEST = "N % 3 == 0";
const TEXTS = {
  tick: (index) => `N = N + 1 + ${index} % 2`,
  if: () => `if ${TEST}`,
  invert: () => "if N % 2 == 0, true",
  call: () => "call Nothing",
  skipTo: () => `skipToIf ${TEST}, "on"`,
  label: () => 'label "on"',
  while: () => "loop Pass, 0, 9 * (N < 60 and 1 or -1)",
  breakIf: () => `breakIf ${TEST}`,
  continueIf: () => `continueIf ${TEST}`,
  repeatIf: () => "repeatIf N % 5 > 0",
};

/** Undefined for a program that does not end soon. */
function interpret(kinds, isUpstream) {
  const [partners, heads, open] = [[], [], []];
  for (const [index, kind] of kinds.entries()) {
    heads[index] = open.findLast((opener) => kinds[opener] === "while");
    if (kind === "skip" || kind === "while") open.push(index);
    else if (/^(end|repeat)/.test(kind)) partners[(partners[index] = open.pop())] = index;
  }
  let [n, pass, steps] = [0, null, 0];
  for (let at = 0; at < kinds.length; at++) {
    const [kind, holds, head] = [kinds[at], n % 3 === 0, heads[at]];
    if (kind === "tick") n += 1 + (at % 2);
    else if (kind === "if" || kind === "invert") at += (kind === "if" ? holds : n % 2 !== 0) ? 0 : 1;
    else if (kind === "skip") at = partners[at];
    else if (kind === "skipTo" && holds) at = kinds.indexOf("label", at);
    else if (kind === "break" || (kind === "breakIf" && holds)) at = partners[head];
    else if (kind === "continue" || (kind === "continueIf" && holds)) at = (isUpstream ? head : partners[head]) - 1;
    else if (kind === "repeat" || (kind === "repeatIf" && n % 5 > 0)) at = partners[at] - 1;
    else if (kind === "while") {
      pass = pass === null ? 0 : pass + 1;
      if (n >= 60 || pass > (isUpstream ? 9 : 8)) [pass, at] = [null, partners[at]];
    }
    if (++steps > 5000) return undefined;
  }
  return `${n} ${pass}`;
}

test.for(Object.entries({ reference, upstream }))("in the %s edition", async ([edition, { printed }]) => {
  const samples = fc.sample(block(3, false), { seed: 6, numRuns: 150 }).flatMap((body) => {
    const kinds = [...body, "tick", "label"];
    const expected = interpret(kinds, edition === "upstream");
    return expected === undefined ? [] : { expected, lines: kinds.map((kind, index) => TEXTS[kind]?.(index) ?? kind) };
  });
  const functions = samples.map(
    ({ lines }, index) =>
      `function F${index}\nN = 0; Pass = null\n${lines.join("\n")}\n:print N, Pass\nreturn\nend\ncall F${index}`,
  );
  expect(samples.length).toBeGreaterThan(100);
  const output = await printed(`function Nothing; return; end\n${functions.join("\n")}`);
  expect(output.split("\n")).toEqual(samples.map(({ expected }) => expected));
});
