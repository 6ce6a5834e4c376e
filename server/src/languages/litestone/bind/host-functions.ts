/** What is known of the host's functions: ours from the built-in library, the game's from `gamefunctions.json`. */
import type { Documentation } from "../../../api/symbol.ts";
import { getOrCreate } from "../../../base/collections.ts";
import type { Location } from "../../../base/source.ts";
import { documentationOf } from "../../../kit/c-like/doc-comment.ts";
import type { FileNode } from "../ast.ts";

export interface HostSignature {
  /** Names in the built-in library, and types in the game's list. */
  readonly parameters: readonly string[];
  readonly required: number;
}

interface Described {
  readonly name: string;
  readonly documentation?: Documentation;
  readonly location?: Location;
}

export interface HostFunction extends Described {
  readonly signatures: readonly HostSignature[];
  readonly result?: string;
}

export interface HostNamespace extends Described {
  readonly functions: ReadonlyMap<string, HostFunction>;
}

/** All host names ignore case, so every key is in lower case. */
export type HostFunctions = ReadonlyMap<string, HostNamespace>;

export interface GameFunctions {
  readonly namespaces: HostFunctions;
  /** Why a file that was named or found cannot be used. */
  readonly problem?: string;
}

/** The host's functions as one file sees them. */
export interface HostView extends GameFunctions {
  /** The game's list, if there is one. */
  readonly path: string | undefined;
}

const TYPE_CODES: ReadonlyMap<unknown, string> = new Map([
  [1, "instance"],
  [5, "Array"],
  [15, "null"],
  [16, "Integer"],
  [18, "Float"],
  ...[17, 19, 22].map((code) => [code, "String"] as const),
  ...[20, 21].map((code) => [code, "Color"] as const),
]);
/** Bounds a signature that a damaged file makes up. */
const MAX_PARAMETERS = 32;

export function findHostFunction(known: HostFunctions, namespace: string, name: string): HostFunction | undefined {
  return known.get(namespace.toLowerCase())?.functions.get(name.toLowerCase());
}

/** In the library a class stands for a namespace, and a method for a function. */
export function libraryFunctions(file: FileNode): HostFunctions {
  const { source } = file;
  const namespaces = new Map<string, HostNamespace>();
  for (const node of file.declarations) {
    if (node.kind !== "class") continue;
    const functions = new Map<string, HostFunction>();
    for (const member of node.members) {
      if (member.kind !== "method") continue;
      const documentation = documentationOf(file, member);
      functions.set(member.name.text, {
        name: member.name.text,
        documentation: documentation && { ...documentation, tags: [] },
        location: { source, span: member.name },
        signatures: [{ parameters: member.parameters.map(({ text }) => text), required: member.parameters.length }],
        result: documentation?.tags.find(({ name }) => name === "returns")?.text,
      });
    }
    const [name, documentation] = [node.name.text, documentationOf(file, node)];
    namespaces.set(name, { name, documentation, location: { source, span: node.name }, functions });
  }
  return namespaces;
}

export function readGameFunctions(source: Location["source"]): GameFunctions {
  let json: unknown;
  try {
    json = JSON.parse(source.text);
  } catch {
    return { namespaces: new Map(), problem: "it is not valid JSON" };
  }
  // The keys come in the order of the text, so each is looked for after the one before.
  let position = 0;
  const described = (name: string, value: unknown): Described => {
    const start = source.text.indexOf(`"${name}"`, position) + 1;
    position = Math.max(position, start);
    const summary = fieldOf(value, "info");
    return {
      name,
      documentation: typeof summary === "string" && summary ? { summary, parameters: new Map(), tags: [] } : undefined,
      location: start > 0 ? { source, span: { start, end: start + name.length } } : undefined,
    };
  };
  const namespaces = new Map<string, HostNamespace>();
  for (const [name, value] of namedFields(json)) {
    const heading = described(name, value);
    const functions = new Map(
      namedFields(fieldOf(value, "functions")).map(([inner, details]): [string, HostFunction] => [
        inner.toLowerCase(),
        { ...described(inner, details), signatures: signaturesOf(fieldOf(details, "versions")) },
      ]),
    );
    if (functions.size > 0) namespaces.set(name.toLowerCase(), { ...heading, functions });
  }
  return { namespaces, problem: namespaces.size === 0 ? "it lists no namespace with functions" : undefined };
}

/** Every build of the game counts as an overload. */
function signaturesOf(versions: unknown): HostSignature[] {
  const found = new Map<string, HostSignature>();
  for (const version of fieldsOf(versions).flatMap(([, list]) => itemsOf(list))) {
    const [required, most] = itemsOf(fieldOf(version, "argc"));
    if (typeof required !== "number" || typeof most !== "number") continue;
    const types = itemsOf(fieldOf(version, "argt")).map((argument) => itemsOf(argument)[0]);
    const parameters = Array.from({ length: Math.min(most, MAX_PARAMETERS) }, (_, index) => {
      const type = types[index];
      return typeof type === "string" ? type : (TYPE_CODES.get(type) ?? "any");
    });
    getOrCreate(found, `${required} ${parameters.join()}`, () => ({ parameters, required }));
  }
  return [...found.values()];
}

/** Ours keep their parameter names and docs, and gain the game's other functions and overloads. */
export function merged(ours: HostFunctions, games: HostFunctions): HostFunctions {
  const all = new Map(games);
  for (const [key, namespace] of ours) {
    const functions = new Map(games.get(key)?.functions);
    for (const [name, own] of namespace.functions) {
      const differs = ({ parameters, required }: HostSignature): boolean =>
        own.signatures.every((other) => other.required !== required || other.required !== parameters.length);
      functions.set(name, {
        ...own,
        signatures: [...own.signatures, ...(functions.get(name)?.signatures.filter(differs) ?? [])],
      });
    }
    all.set(key, { ...namespace, functions });
  }
  return all;
}

function fieldsOf(value: unknown): [string, unknown][] {
  return typeof value === "object" && value !== null ? Object.entries(value) : [];
}

/** Those that a script can name. */
function namedFields(value: unknown): [string, unknown][] {
  return fieldsOf(value).filter(([name]) => /^[A-Za-z_]\w*$/.test(name));
}

function fieldOf(value: unknown, key: string): unknown {
  return fieldsOf(value).find(([name]) => name === key)?.[1];
}

function itemsOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}
