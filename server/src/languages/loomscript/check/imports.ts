import type { Diagnostic } from "../../../api/diagnostic.ts";
import { withSuggestion } from "../../../kit/diagnostics.ts";
import { nearAmong } from "../../../kit/near-words.ts";
import { dotted, type Import } from "../ast.ts";
import { isSystemPackage } from "../bind/assembly.ts";
import { ClassSymbol } from "../bind/class-symbol.ts";
import { SDK_PACKAGES } from "../bind/file-scope.ts";
import { diagnostic } from "../codes.ts";
import { SDK_ID } from "../identity.ts";
import type { Checked } from "./context.ts";

export function checkImports(out: Checked): void {
  const noticed = new Set<string>();

  for (const node of out.node.imports) {
    const { path, wildcard } = node;
    const [first, last] = [path[0], path.at(-1)];
    if (!first || !last || path.some(({ text }) => text === "")) continue;
    const packageName = dotted(wildcard ? path : path.slice(0, -1));
    const found = wildcard ? undefined : out.file.findIn(packageName, last.text);
    if (found) {
      out.use(last, found);
    } else if (wildcard && packageName === "unittest") {
      // Most of it is built in.
      continue;
    } else if (out.file.isFromMissingLibrary(packageName)) {
      if (!noticed.has(first.text)) reportMissingLibrary(out, node, first.text);
      noticed.add(first.text);
    } else if (!wildcard) {
      reportUnknownImport(out, node, packageName);
    }
  }
}

/** The types that a checked member names. */
export function typesUsedIn({ bindings }: Checked): ClassSymbol[] {
  const used: ClassSymbol[] = [];
  for (const symbol of bindings.values()) if (symbol instanceof ClassSymbol) used.push(symbol);
  return used;
}

export function unusedImports({ node, bindings }: Checked, usedByMembers: readonly ClassSymbol[]): Diagnostic[] {
  const imported = new Set(node.imports.map(({ path }) => path.at(-1)));
  const usedByHeadings = [...bindings].flatMap(([name, symbol]) => (imported.has(name) ? [] : symbol));
  const used = new Set([...usedByHeadings, ...usedByMembers]);
  return node.imports.flatMap((statement) => {
    const name = statement.path.at(-1);
    const type = name && bindings.get(name);
    return type && !used.has(type) ? diagnostic(statement, "unused", `'${name.text}' is imported but never used.`) : [];
  });
}

function reportMissingLibrary(out: Checked, node: Import, topPackage: string): void {
  const { unresolved } = out.file.assembly;
  if (SDK_PACKAGES.includes(topPackage) || unresolved.length === 0) {
    const message =
      `The Loom SDK was not found, so the uses of packages such as '${topPackage}' are not checked. ` +
      "Run 'pentaglot library loomscript', or add its folder to loomscript.libraryPaths.";
    out.report(node, "missing-library", { message, download: SDK_ID });
  } else {
    const advice = `Add the folder with the sources or the .loomlib of ${unresolved.join(", ")} to loomscript.libraryPaths.`;
    out.report(node, "missing-library", `'${topPackage}' was not found, so its uses are not checked. ${advice}`);
  }
}

function reportUnknownImport(out: Checked, { path }: Import, packageName: string): void {
  const { assembly } = out.file;
  const name = path.at(-1)?.text ?? "";
  const span = { start: path[0]?.start ?? 0, end: path.at(-1)?.end ?? 0 };
  const packages = assembly.packagePaths();
  if (packageName === "" || packages.has(packageName)) {
    const near = out.speller.near(() => out.file.typeNamesNear(packageName, name));
    const message = withSuggestion(`There is no type '${dotted(path)}'.`, name, near);
    // An app names its version of the SDK, whose System may have more than the built-in one.
    const uncertain =
      assembly.kind === "app" &&
      isSystemPackage(packageName) &&
      assembly.visible.some(({ kind }) => kind === "builtIn");
    out.report(span, "unknown-import", message, uncertain ? "warning" : "error");
    return;
  }
  // With no project file, a wholly foreign package may be a library that lies elsewhere.
  const uncertain = assembly.kind === "loose" && !packages.has(path[0]?.text ?? "");
  const advice = uncertain ? " If it is a library, add it to loomscript.libraryPaths." : "";
  const near = out.speller.near(() => nearAmong(packages, () => packages, packageName));
  const message = withSuggestion(`There is no package '${packageName}'.`, packageName, near, advice);
  out.report(span, "unknown-import", message, uncertain ? "warning" : "error");
}
