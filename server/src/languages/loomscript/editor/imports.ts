import type { Diagnostic } from "../../../api/diagnostic.ts";
import { type Edit, indentationAt, insertion } from "../../../base/edit.ts";
import type { Span } from "../../../base/source.ts";
import { organize } from "../../../kit/organize-imports.ts";
import type { FileNode } from "../ast.ts";
import type { ClassSymbol } from "../bind/class-symbol.ts";
import type { FileScope } from "../bind/file-scope.ts";
import type { Checked } from "../check/context.ts";

export function linksOf({ node, bindings }: Checked): { span: Span; path: string }[] {
  return node.imports.flatMap(({ path }) => {
    const [first, last] = [path[0], path.at(-1)];
    const [target] = (last && bindings.get(last)?.declarations()) ?? [];
    return first && last && target ? [{ span: { start: first.start, end: last.end }, path: target.source.path }] : [];
  });
}

export function typesInScope(file: FileScope): ClassSymbol[] {
  const types = [...new Set(file.simpleNames())].flatMap((name) =>
    name === "" ? [] : (file.findSimple(name)[0] ?? []),
  );
  return types.filter((type) => !file.isApartFrom(type));
}

/** The types that the file could name if it imported them; all of them, or those of one name. */
export function importableTypes({ file }: Checked, name?: string): ClassSymbol[] {
  return [...file.assembly.packagePaths()]
    .filter((packageName) => packageName !== "")
    .flatMap((packageName) =>
      (name === undefined ? file.typeNamesIn(packageName) : [name]).map((type) => [packageName, type] as const),
    )
    .filter(([, type]) => file.findSimple(type).length === 0)
    .flatMap(([packageName, type]) => file.findIn(packageName, type) ?? [])
    .filter((type) => !file.isApartFrom(type));
}

/** After the last import, or else at the start of the package. */
export function importEdit({ node }: Checked, { fullName }: ClassSymbol): Edit {
  const { source, imports } = node;
  const types = node.types.filter(({ isScript }) => !isScript);
  const statement = `import ${fullName};`;
  const last = imports.findLast(({ end }) => end <= (types[0]?.start ?? Infinity));
  if (last) return insertion(last.end, `\n${indentationAt(source, last.start)}${statement}`);
  if (!node.package) return insertion(/^#!.*\n/.exec(source.text)?.[0].length ?? 0, `${statement}\n\n`);
  const brace = source.text.indexOf("{", node.package.name.end);
  const indentation = indentationAt(source, types[0]?.start ?? brace);
  return insertion(brace + 1, `\n${indentation}${statement}\n`);
}

export function organizeImports(node: FileNode, diagnostics: readonly Diagnostic[]): Edit[] {
  // Half-typed code may hide a use.
  if (diagnostics.some(({ code }) => code === "syntax-error")) return [];
  const unused = new Set(diagnostics.filter(({ code }) => code === "unused").map(({ span }) => span.start));
  return organize(node, node.imports, (index) => !unused.has(node.imports[index]?.start ?? -1));
}
