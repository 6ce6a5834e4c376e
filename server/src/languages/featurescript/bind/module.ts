/** What other files see of a file. These objects last for as long as only bodies, comments and layout change. */
import {
  type Declaration,
  type EnumDeclaration,
  type FileNode,
  fullName,
  type FunctionDeclaration,
  type Identifier,
  type Import,
  isScript,
  type TypeDeclaration,
} from "../ast.ts";
import { STD_PREFIX } from "../project/library.ts";

/** A top-level declaration. `node` may be of an older text, so only its heading counts. */
export interface Global<Node extends Declaration = Declaration> {
  readonly module: Module;
  /** Its place among the file's declarations. */
  readonly index: number;
  readonly name: string;
  readonly node: Node;
}

export type Overload = Global<FunctionDeclaration>;
export type Tag = Global<EnumDeclaration | TypeDeclaration>;

export function isOverload(global: Global): global is Overload {
  const { kind } = global.node;
  return kind === "function" || kind === "predicate" || kind === "operator";
}

export function isTag(global: Global): global is Tag {
  return global.node.kind === "enum" || global.node.kind === "type";
}

/** What `run` calls. */
export function isMain(global: Global): boolean {
  return isScript(global.node) || (global.name === "main" && isOverload(global) && global.node.parameters.length === 0);
}

/** Of one name in one file. Each call goes through them all. */
export const MAX_OVERLOADS = 200;

export class Module {
  readonly path: string;
  readonly version: number;
  readonly imports: readonly Import[];
  readonly globals: readonly Global[];
  readonly byName = new Map<string, Global[]>();

  constructor(file: FileNode) {
    const { source, version, declarations } = file;
    this.path = source.path;
    this.version = version;
    this.imports = importsOf(file);
    this.globals = declarations.map((node, index) => ({ module: this, index, name: node.name.text, node }));
    for (const global of this.globals) {
      const namesakes = this.byName.get(global.name);
      if (!namesakes && global.name !== "") this.byName.set(global.name, [global]);
      else if (namesakes && namesakes.length < MAX_OVERLOADS) namesakes.push(global);
    }
  }
}

/** A file with no header and no import of the library has the usual one, after those that are written. */
function importsOf({ header, imports }: FileNode): readonly Import[] {
  if (header || imports.some(({ path }) => path.text.startsWith(STD_PREFIX))) return imports;
  const path = { start: 0, end: 0, text: `${STD_PREFIX}common.fs` };
  return [...imports, { start: 0, end: 0, path, namespace: undefined, isExported: false }];
}

export function surroundingsOf(file: FileNode): unknown {
  const imports = importsOf(file).map(({ path, namespace, isExported }) => [path.text, namespace?.text, isExported]);
  return [file.version, imports];
}

export function headingOf(node: Declaration): unknown[] {
  const written = (name: Identifier | undefined): string | undefined => name && fullName(name);
  const common = [node.kind, node.name.text, node.isExported, node.isDeprecated, isScript(node)];
  switch (node.kind) {
    case "constant":
      return [common, written(node.type)];
    case "enum":
      return [common, node.members.map(({ name }) => name.text)];
    case "type":
      return [common, written(node.predicate)];
    default:
      return [common, node.parameters.map(({ name, type }) => [name.text, written(type)]), written(node.result)];
  }
}
