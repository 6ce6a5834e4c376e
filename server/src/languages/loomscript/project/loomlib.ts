/** Reads a compiled library, which is JSON, and writes its types out as declarations that the usual passes can read. */
import { lazy } from "../../../base/collections.ts";
import type { Source, Span } from "../../../base/source.ts";
import { LEXICON, RESERVED } from "../words.ts";
import { field, strings } from "./project-files.ts";

export interface Loomlib {
  readonly source: Source;
  readonly name: string;
  readonly references: readonly string[];
  readonly types: readonly CompiledType[];
}

export interface CompiledType {
  readonly packageName: string;
  readonly name: string;
  /** A file with this one type, and no bodies. */
  readonly text: () => string;
  /** Where the JSON names the type, or a member of it. */
  readonly placeOf: (member?: string) => Span;
}

/** Quotes within a JSON string are escaped, so this matches only keys. */
const NAME_KEY = /"name"\s*:\s*"/g;
const KINDS = ["class", "interface", "struct", "enum", "delegate"];
const MODIFIERS = ["public", "protected", "private", "static", "final", "operator"];
const OPERATORS: Readonly<Record<string, string>> = { "": "", plus: "+", minus: "-", multiply: "*", divide: "/" };

/** Undefined for a file that is no library. */
export function readLoomlib(source: Source | undefined): Loomlib | undefined {
  const json = source && parseWithPlaces(source.text);
  if (!source || !Array.isArray(field(json, "modules"))) return undefined;
  return {
    source,
    name: text(json, "name"),
    references: list(json, "references").map((reference) => text(reference, "name")),
    types: list(json, "modules")
      .flatMap((module) => named(module, "types"))
      .filter((type) => KINDS.includes(text(type, "type").toLowerCase()) && /^[\w$.]*$/.test(text(type, "package")))
      .map((type) => ({
        packageName: text(type, "package"),
        name: text(type, "name"),
        text: lazy(() => `package ${text(type, "package")} {\n${writeType(type)}\n}\n`),
        placeOf: (member) =>
          placeOf(member === undefined ? type : (membersOf(type).find((other) => nameOf(other) === member) ?? type)),
      })),
  };
}

/** Each object that has a name also gets that name's offset, as `at`. */
function parseWithPlaces(json: string): unknown {
  try {
    return JSON.parse(json.replace(NAME_KEY, (key, offset: number) => `"at":${offset + key.length},${key}`));
  } catch {
    return undefined;
  }
}

function placeOf(json: unknown): Span {
  const start = Number(field(json, "at")) || 0;
  return { start, end: start + text(json, "name").length };
}

function text(json: unknown, key: string): string {
  const value = field(json, key);
  return typeof value === "string" ? value : "";
}

function list(json: unknown, key: string): unknown[] {
  const value = field(json, key);
  return Array.isArray(value) ? value : [];
}

function isName(word: string): boolean {
  return LEXICON.namePattern.test(word) && !RESERVED.has(word);
}

function named(json: unknown, key: string): unknown[] {
  return list(json, key).filter((item) => isName(text(item, "name")));
}

function constructorsOf(type: unknown): unknown[] {
  const own = field(type, "constructor");
  return text(own, "name") === text(type, "name") && field(own, "defaultconstructor") !== true ? [own] : [];
}

function membersOf(type: unknown): unknown[] {
  return [...constructorsOf(type), ...["fields", "properties", "methods"].flatMap((key) => named(type, key))];
}

/** `__op_plusassignment` is `+=`. */
function nameOf(member: unknown): string {
  const name = text(member, "name");
  const [, operator, assigns] = /^__op_(|plus|minus|multiply|divide)(assignment)?$/.exec(name) ?? [];
  return operator === undefined ? name : `${OPERATORS[operator]}${assigns ? "=" : ""}`;
}

function writeType(type: unknown): string {
  const [kind, name] = [text(type, "type").toLowerCase(), text(type, "name")];
  const head = `${preamble(type, "classattributes")}${kind} ${name}`;
  if (kind === "delegate") {
    const parameters = strings(field(type, "delegateTypes")).map(
      (given, index) => `arg${index + 1}:${typeName(given)}`,
    );
    return `${head}(${parameters.join(", ")}):${typeName(text(type, "delegateReturnType") || "void")};`;
  }
  if (kind === "enum")
    return `${head} {\n${named(type, "fields")
      .map((value) => `${docComment(value)}${text(value, "name")},\n`)
      .join("")}}`;

  const base = strings(field(type, "baseType")).filter((given) => given !== "" && given !== "system.Object");
  const interfaces = strings(field(type, "interfaces"));
  const clause = (keyword: string, types: readonly string[]): string =>
    types.length > 0 ? ` ${keyword} ${types.map(typeName).join(", ")}` : "";
  const heritage =
    kind === "interface"
      ? clause("extends", [...base, ...interfaces])
      : clause("extends", base) + clause("implements", interfaces);
  const members = [
    ...named(type, "fields").map(writeField),
    ...constructorsOf(type).map((own) => writeFunction(own, name)),
    ...named(type, "properties").flatMap(writeAccessors),
    ...named(type, "methods").map((method) => writeFunction(method, nameOf(method))),
  ];
  return `${head}${heritage} {\n${members.join("\n")}\n}`;
}

function writeField(json: unknown): string {
  const keyword = strings(field(json, "fieldattributes")).includes("const") ? "const" : "var";
  return `${preamble(json, "fieldattributes")}${keyword} ${text(json, "name")}:${annotation(json, "type")};`;
}

/** The property has the doc comment that its accessors had. */
function writeAccessors(property: unknown): string[] {
  return ["get", "set"].flatMap((word) => {
    const accessor = field(property, `${word}ter`);
    if (typeof accessor !== "object" || accessor === null) return [];
    const docString = text(accessor, "docString") || text(property, "docString");
    return writeFunction({ ...accessor, docString }, `${word} ${text(property, "name")}`);
  });
}

function writeFunction(json: unknown, name: string): string {
  const parameters = list(json, "parameters").map((parameter, index) => {
    const own = isName(text(parameter, "name")) ? text(parameter, "name") : `arg${index + 1}`;
    if (field(parameter, "isvarargs") === true) return `...${own}`;
    return `${own}:${annotation(parameter, "type")}${field(parameter, "hasdefault") === true ? ` = ${defaultOf(parameter)}` : ""}`;
  });
  const result = text(json, "returntype") && `:${annotation(json, "returntype")}`;
  return `${preamble(json, "methodattributes")}function ${name}(${parameters.join(", ")})${result};`;
}

/** A string's is stored without its quotes, and one that is no literal is not stored. */
function defaultOf(parameter: unknown): string {
  const value = text(parameter, "defaultvalue");
  if (value !== "null" && text(parameter, "type") === "system.String") return JSON.stringify(value);
  return /^(null|true|false|-?\d+(\.\d+)?(e[-+]?\d+)?)$/.test(value) ? value : "unknown";
}

function annotation(json: unknown, key: string): string {
  const template = field(json, "templatetypes");
  return text(template, "type") === text(json, key) ? withArguments(template) : typeName(text(json, key));
}

function withArguments(template: unknown): string {
  if (typeof template === "string") return typeName(template);
  const args = list(template, "types").map(withArguments);
  return typeName(text(template, "type")) + (args.length > 0 ? `.<${args.join(", ")}>` : "");
}

/** A type of the unnamed package starts with a dot. */
function typeName(fullName: string): string {
  return /^\.?([A-Za-z_$][\w$]*(\.[A-Za-z_$][\w$]*)*)$/.exec(fullName)?.[1] ?? "Object";
}

function preamble(json: unknown, key: string): string {
  const deprecation = field(field(json, "metainfo"), "Deprecated");
  const own = strings([deprecation].flat(2));
  const message = own.includes("msg") ? (own[own.indexOf("msg") + 1] ?? "") : "";
  const tag = deprecation === undefined ? "" : `[Deprecated(msg=${JSON.stringify(message)})] `;
  const modifiers = strings(field(json, key)).filter((word) => MODIFIERS.includes(word));
  return docComment(json) + tag + modifiers.map((word) => `${word} `).join("");
}

function docComment(json: unknown): string {
  const lines = text(json, "docString").replaceAll("*/", "*\\/").split(/\r?\n/);
  return lines.join("") === "" ? "" : `/**\n${lines.map((line) => ` * ${line}\n`).join("")} */\n`;
}
