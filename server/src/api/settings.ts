import type { Severity } from "./diagnostic.ts";

/** The part of JSON Schema that settings use. One schema both documents and validates a setting. */
export type Schema = { readonly description?: string } & (
  | { readonly type: "string"; readonly enum?: readonly string[]; readonly format?: "folder" | "file" }
  | { readonly type: "boolean" }
  | { readonly type: "array"; readonly items: Schema }
  | {
      readonly type: "object";
      readonly properties: Readonly<Record<string, Schema>>;
      /** The schema of any other key's value. */
      readonly additionalProperties: Schema | false;
    }
);

export type Edition = "reference" | "upstream";

/** One language's section of the settings. */
export interface LanguageSettings {
  readonly edition?: Edition;
  /** Absolute paths. */
  readonly libraryPaths?: readonly string[];
  /** The language's own keys, already checked against its schema. */
  readonly [key: string]: unknown;
}

export type SeverityOverrides = Readonly<Record<string, Severity | "off">>;

/** Each kind is shown unless it is false. */
export interface InlayHintSettings {
  readonly types?: boolean;
  readonly parameters?: boolean;
}
