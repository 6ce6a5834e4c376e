import os from "node:os";
import path from "node:path";
import { findNodeAtLocation, getNodeValue, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import picomatch from "picomatch";
import type { Diagnostic } from "../api/diagnostic.ts";
import type { InlayHintSettings, LanguageSettings, Schema, SeverityOverrides } from "../api/settings.ts";
import { absolutePath, isWithin } from "../base/paths.ts";
import { Input, Memo, memoized } from "../query/memo.ts";
import type { FileStore } from "./file-store.ts";
import { type KeyPath, validate } from "./settings-schema.ts";

export const SETTINGS_FILE = "pentaglot.json";

interface Values {
  readonly exclude?: readonly string[];
  readonly diagnostics?: SeverityOverrides;
  readonly [languageId: string]: unknown;
}

/** The settings from one place, less whatever was wrong with them. */
interface Layer {
  readonly values: Values;
  readonly excludes: (file: string) => boolean;
  readonly problems: readonly Diagnostic[];
}

const EMPTY: Layer = { values: {}, excludes: () => false, problems: [] };

/** The nearest `pentaglot.json` over the editor's settings, key by key. */
export class Settings {
  readonly #editorValues = new Input<unknown>({});
  readonly #editorLayer = new Memo("editorLayer", () =>
    this.#layer(this.#editorValues.get() ?? {}, this.roots(), () => undefined),
  );
  readonly #fileLayer = memoized("fileLayer", (file) => this.#readLayer(file));

  /** The settings file that holds in a folder. */
  readonly fileFor = memoized("fileFor", (folder): string | undefined => {
    const file = path.join(folder, SETTINGS_FILE);
    if (this.store.listing(folder).files.includes(file)) return file;
    return path.dirname(folder) === folder ? undefined : this.fileFor(path.dirname(folder));
  });

  constructor(
    private readonly store: FileStore,
    private readonly schema: Schema,
    private readonly roots: () => readonly string[],
  ) {}

  /** Returns what is wrong with the values. */
  setEditorValues(values: unknown): string[] {
    this.#editorValues.set(values);
    return this.#editorLayer.get().problems.map(({ message }) => message);
  }

  editorValues(): unknown {
    return this.#editorValues.get();
  }

  problemsIn(settingsFile: string): readonly Diagnostic[] {
    return this.#fileLayer(settingsFile).problems;
  }

  isExcluded(file: string): boolean {
    return this.#layersFor(path.dirname(file)).some((layer) => layer.excludes(file));
  }

  severities(folder: string): SeverityOverrides {
    return this.#section(folder, "diagnostics") as SeverityOverrides;
  }

  inlayHints(folder: string): InlayHintSettings {
    return this.#section(folder, "inlayHints");
  }

  language(folder: string, id: string): LanguageSettings {
    return this.#section(folder, id) as LanguageSettings;
  }

  #section(folder: string, key: string): object {
    return Object.assign({}, ...this.#layersFor(folder).map((layer) => layer.values[key])) as object;
  }

  #layersFor(folder: string): Layer[] {
    const file = path.isAbsolute(folder) ? this.fileFor(folder) : undefined;
    return [this.#editorLayer.get(), file === undefined ? EMPTY : this.#fileLayer(file)];
  }

  #readLayer(file: string): Layer {
    const source = this.store.source(file);
    if (!source) return { ...EMPTY, problems: [problem(`Cannot read it: ${this.store.failures.get(file) ?? ""}.`)] };
    const errors: ParseError[] = [];
    const tree = parseTree(source.text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    const [error] = errors;
    if (error) {
      const cause = printParseErrorCode(error.error).replace(/\B[A-Z](?=[a-z])/g, " $&");
      return { ...EMPTY, problems: [problem(`This is not valid JSON: ${cause.toLowerCase()}.`, error)] };
    }
    if (!tree) return EMPTY;
    return this.#layer(getNodeValue(tree), [path.dirname(file)], (at) => {
      const node = findNodeAtLocation(tree, [...at]);
      return node?.parent?.type === "property" ? node.parent : node;
    });
  }

  /** Paths in the settings are relative to one of `bases`. */
  #layer(raw: unknown, bases: readonly string[], locate: (at: KeyPath) => JsonRange | undefined): Layer {
    const problems: Diagnostic[] = [];
    const values = (validate(raw, this.schema, {
      report: (at, message) => problems.push(problem(message, locate(at))),
      resolve: (given, kind) =>
        (bases.length > 0 ? bases : [process.cwd()])
          .map((base) => absolutePath(base, given.replace(/^~(?=$|[\\/])/, os.homedir())))
          .find((full) =>
            kind === "folder"
              ? this.store.listing(full).realPath !== undefined
              : this.store.listing(path.dirname(full)).files.includes(full),
          ),
    }) ?? {}) as Values;
    return { values, problems, excludes: excluder(values.exclude ?? [], bases) };
  }
}

interface JsonRange {
  readonly offset: number;
  readonly length: number;
}

function problem(message: string, { offset, length }: JsonRange = { offset: 0, length: 0 }): Diagnostic {
  return { span: { start: offset, end: offset + length }, severity: "error", code: "bad-setting", message };
}

/** As in .gitignore, a pattern with no inner slash matches at any depth, and a folder takes its contents along. */
function excluder(patterns: readonly string[], bases: readonly string[]): (file: string) => boolean {
  const globs = patterns
    .map((pattern) => pattern.replace(/\/+$/, ""))
    .filter((pattern) => pattern !== "")
    .map((pattern) => (pattern.includes("/") ? pattern.replace(/^\.?\//, "") : `**/${pattern}`));
  if (globs.length === 0) return () => false;
  const matches = picomatch([...globs, ...globs.map((glob) => `${glob}/**`)], { dot: true });
  return (file) =>
    bases.some((base) => isWithin(base, file) && matches(path.relative(base, file).replaceAll(path.sep, "/")));
}
