import { SEVERITIES, SHARED_CODES } from "../api/diagnostic.ts";
import type { Language } from "../api/language.ts";
import type { Schema } from "../api/settings.ts";
import { didYouMean } from "../base/spelling.ts";

function object(properties: Record<string, Schema>, description: string): Schema {
  return { type: "object", description, properties, additionalProperties: false };
}

/** The schema of `pentaglot.json`, and of the editor's `pentaglot` section. */
export function settingsSchema(languages: readonly Language[]): Schema {
  const codes = [...SHARED_CODES, ...languages.flatMap((language) => language.diagnosticCodes)].sort();
  const severity: Schema = { type: "string", enum: [...SEVERITIES, "off"] };
  return object(
    {
      $schema: { type: "string" },
      exclude: {
        type: "array",
        items: { type: "string" },
        description: "Glob patterns of files and folders to leave out, relative to the settings.",
      },
      diagnostics: object(
        Object.fromEntries(codes.map((code) => [code, severity])),
        "Changes the severity of a diagnostic code, or turns it off.",
      ),
      inlayHints: object(
        {
          types: { type: "boolean", description: "Shows inferred types that the code does not make plain." },
          parameters: { type: "boolean", description: "Shows the names of parameters ahead of arguments." },
        },
        "Which inlay hints an editor shows.",
      ),
      ...Object.fromEntries(languages.map((language) => [language.id, languageSchema(language)])),
    },
    "Settings for Pentaglot.",
  );
}

function languageSchema(language: Language): Schema {
  return object(
    {
      edition: {
        type: "string",
        enum: ["reference", "upstream"],
        description: "Whom to follow where the language's reference and its own implementation conflict.",
      },
      libraryPaths: {
        type: "array",
        items: { type: "string", format: "folder" },
        description: "Folders with the sources of libraries, absolute or relative to the settings.",
      },
      ...language.settings,
    },
    `Settings for ${language.name}.`,
  );
}

export type KeyPath = readonly (string | number)[];

export interface Validation {
  readonly report: (at: KeyPath, message: string) => void;
  /** The absolute path of a folder or a file, or undefined if there is none. */
  readonly resolve: (given: string, kind: "folder" | "file") => string | undefined;
}

/** The parts of `value` that fit the schema, with paths made absolute. Reports each part that does not. */
export function validate(value: unknown, schema: Schema, validation: Validation, at: KeyPath = []): unknown {
  const name = at.length === 0 ? "The settings" : `'${at.filter((key) => typeof key === "string").join(".")}'`;
  const subject = typeof at.at(-1) === "number" ? `Each item of ${name}` : name;
  const reject = (message: string, where = at): undefined => {
    validation.report(where, message);
    return undefined;
  };
  const mustBe = (what: string): unknown => reject(`${subject} must be ${what}, not ${JSON.stringify(value)}.`);

  switch (schema.type) {
    case "string":
      if (typeof value !== "string" || (schema.enum && !schema.enum.includes(value))) {
        return mustBe(schema.enum ? `one of ${schema.enum.map((choice) => `"${choice}"`).join(", ")}` : "a string");
      }
      if (!schema.format) return value;
      return (
        validation.resolve(value, schema.format) ??
        reject(`${name} names '${value}', but there is no such ${schema.format}.`)
      );
    case "boolean":
      return typeof value === "boolean" ? value : mustBe("true or false");
    case "array":
      if (!Array.isArray(value)) return mustBe("an array");
      return value
        .map((item, index) => validate(item, schema.items, validation, [...at, index]))
        .filter((item) => item !== undefined);
    case "object": {
      if (typeof value !== "object" || value === null || Array.isArray(value)) return mustBe("an object");
      const known = new Map(Object.entries(schema.properties));
      // An editor sends null for a setting that is not set.
      const entries = Object.entries(value).filter(([, item]) => item !== null);
      const checked = entries.map(([key, item]): [string, unknown] => {
        const inner = known.get(key) ?? schema.additionalProperties;
        if (inner) return [key, validate(item, inner, validation, [...at, key])];
        return [
          key,
          reject(`Unknown setting '${[...at, key].join(".")}'.${didYouMean(key, known.keys())}`, [...at, key]),
        ];
      });
      return Object.fromEntries(checked.filter(([, item]) => item !== undefined));
    }
  }
}
