/** Puts together the definitions that a program or a REPL input has asked its linker for. */
import { literal } from "../../../kit/js/text.ts";
import { isTag } from "../bind/module.ts";
import { membersOf } from "../check/access.ts";
import { emitGlobal } from "./functions.ts";
import type { Linker } from "./linker.ts";

/** A piece of code for each global after the first `done`, and for each that those refer to. */
export function emitReached(linker: Linker, done: number): string[] {
  const globals: string[] = [];
  let index = 0;
  for (const global of linker.globals.keys()) if (index++ >= done) globals.push(emitGlobal(linker, global));
  return globals;
}

/** Leaves out what `running` has defined. */
export function emitDefinitions(linker: Linker, globals: readonly string[], running?: Linker): string[] {
  const tags = declareTags(linker, running);
  return [
    `const { ${[...linker.helpers].sort().join(", ")} } = runtime;`,
    ...tags,
    ...[...linker.hoisted].slice(running?.hoisted.size).map(([value, name]) => `const ${name} = ${value};`),
    ...globals.filter((text) => text !== ""),
    ...linker.functions,
  ];
}

/** In the order of declaration, which is the order of tagged keys in a map. */
function declareTags(linker: Linker, running: Linker | undefined): string[] {
  return linker.modules
    .flatMap((module, index) => module.globals.filter(isTag).map((tag) => ({ tag, index })))
    .filter(({ tag }) => linker.globals.has(tag) && !running?.globals.has(tag))
    .map(({ tag, index }, order) => {
      const members = tag.node.kind === "enum" ? `, ${literal([...membersOf(tag)])}` : "";
      const made = linker.debugging
        ? `${linker.helper("lastingTag")}(${literal(tag.name)}, ${index}${members})`
        : `new ${linker.helper("Tag")}(${literal(tag.name)}, ${order + 1}, ${index}${members})`;
      return `const ${linker.nameOf(tag)} = ${made};`;
    });
}
