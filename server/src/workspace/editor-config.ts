/** The part of .editorconfig that formatting follows. Line ends and encodings are always kept. */
import path from "node:path";
import picomatch from "picomatch";
import type { FormatOptions } from "../api/format-options.ts";
import { isOnDisk, selfAndAncestors } from "../base/paths.ts";
import type { FileStore } from "./file-store.ts";

const MAX_INDENT = 16;

/** `usual` holds where no .editorconfig says otherwise. */
export function formatOptions(store: FileStore, file: string, usual: FormatOptions): FormatOptions {
  const values = isOnDisk(file) ? propertiesOf(store, file) : new Map<string, string>();
  const flag = (key: string, otherwise: boolean): boolean =>
    values.get(key) === "true" ? true : values.get(key) === "false" ? false : otherwise;
  const size = [values.get("indent_size"), values.get("tab_width")]
    .map(Number)
    .find((value) => Number.isInteger(value) && value > 0);
  const style = values.get("indent_style");
  const usesTabs = style === "tab" || (style !== "space" && usual.indent === "\t");
  return {
    indent: usesTabs
      ? "\t"
      : " ".repeat(Math.min(size ?? (usual.indent === "\t" ? 4 : usual.indent.length), MAX_INDENT)),
    trimsLines: flag("trim_trailing_whitespace", usual.trimsLines),
    endsWithLineBreak: flag("insert_final_newline", usual.endsWithLineBreak),
  };
}

function propertiesOf(store: FileStore, file: string): Map<string, string> {
  const layers: [string, string][][] = [];
  for (const folder of selfAndAncestors(path.dirname(file))) {
    const config = path.join(folder, ".editorconfig");
    if (!store.listing(folder).files.includes(config)) continue;
    const relative = path.relative(folder, file).replaceAll(path.sep, "/");
    const own: [string, string][] = [];
    let [applies, isRoot]: [boolean | undefined, boolean] = [undefined, false];
    for (const line of store.source(config)?.text.split(/[\r\n]+/) ?? []) {
      const glob = /^\s*\[(.+)\]\s*$/.exec(line)?.[1];
      const [, key, value = ""] = /^\s*(\w+)\s*=\s*(.*?)\s*$/.exec(line.toLowerCase()) ?? [];
      if (glob !== undefined) applies = matches(glob, relative);
      else if (key === "root" && applies === undefined) isRoot = value === "true";
      else if (key !== undefined && applies) own.push([key, value]);
    }
    layers.unshift(own);
    if (isRoot) break;
  }
  return new Map(layers.flat());
}

/** In .editorconfig, `**` crosses folders even inside a name. */
function matches(glob: string, relative: string): boolean {
  const anchored = glob.includes("/") ? glob.replace(/^\//, "") : `**/${glob}`;
  return picomatch.isMatch(relative, anchored.replace(/\*\*(?=[^/])/g, "**/*"), { dot: true, nocase: true });
}
