/** The part of .editorconfig that formatting follows. Line ends and encodings are always kept. */
import path from "node:path";
import type { FormatOptions } from "../api/format-options.ts";
import { isOnDisk, selfAndAncestors } from "../base/paths.ts";
import { matchesGlob } from "./editor-config-glob.ts";
import type { FileStore } from "./file-store.ts";

const MAX_INDENT = 16;

/** Where no .editorconfig says otherwise, the file's own indentation holds, and then `usual`. */
export function formatOptions(
  store: FileStore,
  file: string,
  usual: Omit<FormatOptions, "keepsStyle" | "keepsSize">,
): FormatOptions {
  const values = isOnDisk(file) ? propertiesOf(store, file) : new Map<string, string>();
  const word = (key: string): string | undefined => values.get(key)?.toLowerCase();
  const flag = (key: string, otherwise: boolean): boolean =>
    word(key) === "true" ? true : word(key) === "false" ? false : otherwise;
  const given = Number(word(word("indent_size") === "tab" ? "tab_width" : "indent_size"));
  const size = Number.isInteger(given) && given > 0 ? Math.min(given, MAX_INDENT) : undefined;
  const style = word("indent_style");
  const usesTabs = style === "tab" || (style !== "space" && size === undefined && usual.indent === "\t");
  return {
    indent: usesTabs ? "\t" : " ".repeat(size ?? (usual.indent === "\t" ? 4 : usual.indent.length)),
    keepsStyle: style !== "tab" && style !== "space",
    keepsSize: size === undefined,
    trimsLines: flag("trim_trailing_whitespace", usual.trimsLines),
    endsWithLineBreak: flag("insert_final_newline", usual.endsWithLineBreak),
  };
}

/** The keys are in lower case. */
function propertiesOf(store: FileStore, file: string): Map<string, string> {
  const layers: [string, string][][] = [];
  for (const folder of selfAndAncestors(path.dirname(file))) {
    const config = path.join(folder, ".editorconfig");
    if (!store.listing(folder).files.includes(config)) continue;
    const relative = path.relative(folder, file).replaceAll(path.sep, "/");
    const own: [string, string][] = [];
    let [applies, isRoot]: [boolean | undefined, boolean] = [undefined, false];
    for (const line of store.source(config)?.text.split(/[\r\n]+/) ?? []) {
      const text = line.trim();
      const equals = /^[;#]/.test(text) ? -1 : text.indexOf("=");
      const [key, value] = [text.slice(0, equals).trim().toLowerCase(), text.slice(equals + 1).trim()];
      if (text.startsWith("[") && text.endsWith("]")) applies = matchesGlob(text.slice(1, -1), relative);
      else if (equals > 0 && applies) own.push([key, value]);
      else if (equals > 0 && applies === undefined && key === "root") isRoot = value.toLowerCase() === "true";
    }
    layers.unshift(own);
    if (isRoot) break;
  }
  return new Map(layers.flat());
}
