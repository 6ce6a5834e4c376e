import type { Documentation, Symbol, SymbolKind } from "../../../api/symbol.ts";
import type { Location } from "../../../base/source.ts";
import { documentationOf } from "../../../kit/c-like/doc-comment.ts";
import type { FileNode, Variable } from "../ast.ts";
import { showAnnotated, showSignature } from "./describe.ts";
import { declarationsOf, type Type } from "./types.ts";

export const LOCAL_KINDS: Readonly<Record<Variable["kind"], SymbolKind>> = {
  var: "variable",
  const: "constant",
  parameter: "parameter",
  rest: "parameter",
  loop: "variable",
  catch: "variable",
  function: "function",
};

/** A parameter, a local variable or a local function. */
export class LocalSymbol implements Symbol {
  readonly name: string;
  readonly kind: SymbolKind;
  readonly deprecated = false;
  readonly isLocal = true;
  isRead = false;
  isCaptured = false;
  isSetByClosure = false;

  constructor(
    private readonly file: FileNode,
    readonly node: Variable,
    /** Unknown until the checker reaches the initialiser, where there is no annotation. */
    public type: Type,
  ) {
    this.name = node.name.text;
    this.kind = LOCAL_KINDS[node.kind];
  }

  describe(): string {
    const { node, type, name } = this;
    if (node.kind === "function" && type.kind === "instance" && type.signature) {
      return `function ${showSignature(name, type.signature).label}`;
    }
    const keyword = this.kind === "parameter" ? "(parameter)" : node.kind === "const" ? "const" : "var";
    return `${keyword} ${name}:${showAnnotated(type, node.type, this.file.source)}`;
  }

  documentation(): Documentation | undefined {
    return this.node.kind === "function" ? documentationOf(this.file, this.node) : undefined;
  }

  typeDeclarations(): Location[] {
    return declarationsOf(this.type);
  }

  declarations(): Location[] {
    return [{ source: this.file.source, span: this.node.name }];
  }
}
