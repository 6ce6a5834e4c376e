import { indent, literal } from "../../../execution/javascript-text.ts";
import { isError } from "../../../model/diagnostic.ts";
import type { AnalyzedFile } from "../../../model/language.ts";
import { folderOf } from "../../../model/paths.ts";
import { cannotRun, type Compilation, type Obstacle } from "../../../model/program.ts";
import { isOverload, isTag } from "../bind/module.ts";
import { membersOf } from "../check/access.ts";
import { featurescript } from "../language.ts";
import type { Project } from "../project/project.ts";
import { emitGlobal } from "./functions.ts";
import { Linker } from "./linker.ts";

export function compileProgram(project: Project, entry: string, analyze: (file: string) => AnalyzedFile): Compilation {
  const files = [...project.loads(entry)];
  // Checking the whole library would take longer than most programs run, so there only its syntax counts.
  const obstacles = files.flatMap((file): Obstacle[] => {
    const { source, diagnostics } = file !== entry && project.library.has(file) ? project.current(file) : analyze(file);
    return diagnostics.filter(isError).map((diagnostic) => ({ source, diagnostic }));
  });
  if (obstacles.length > 0) return { obstacles };
  const mains = project.module(entry).byName.get("main") ?? [];
  const main = mains.find((global) => isOverload(global) && global.node.parameters.length === 0);
  if (!main) {
    const at = mains[0] ? project.nodeOf(mains[0]).name : { start: 0, end: 0 };
    return {
      obstacles: [
        cannotRun(
          project.current(entry),
          at,
          "There is nothing to run: the file needs a 'function main()' with no parameters.",
        ),
      ],
    };
  }

  const { edition = "reference" } = project.host.settings(folderOf(entry));
  const linker = new Linker(project, files.map(project.module), edition);
  const start = `${linker.nameOf(main)}();`;
  const globals: string[] = [];
  for (const global of linker.globals.keys()) globals.push(emitGlobal(linker, global));
  const tags = declareTags(linker);
  const code = [
    '"use strict";',
    `const { ${[...linker.helpers].sort().join(", ")} } = runtime;`,
    ...tags,
    ...[...linker.hoisted].map(([value, name]) => `const ${name} = ${value};`),
    ...globals.filter((text) => text !== ""),
    ...linker.functions,
    `${linker.marks.mark()}${start}\n`,
  ].join("\n");
  return { program: { languageId: featurescript.id, ...linker.marks.finish(indent(code)) } };
}

/** In the order of declaration, which is the order of tagged keys in a map. */
function declareTags(linker: Linker): string[] {
  return linker.modules
    .flatMap((module, index) => module.globals.filter(isTag).map((tag) => ({ tag, index })))
    .filter(({ tag }) => linker.globals.has(tag))
    .map(({ tag, index }, order) => {
      const members = tag.node.kind === "enum" ? `, ${literal(membersOf(tag))}` : "";
      return `const ${linker.nameOf(tag)} = new ${linker.helper("Tag")}(${literal(tag.name)}, ${order + 1}, ${index}${members});`;
    });
}
