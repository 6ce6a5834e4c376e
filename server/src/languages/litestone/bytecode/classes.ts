/** The table of classes. Each lists its own members, and then those that it inherits. */
import type { ClassDeclaration } from "../ast.ts";
import type { Reporter } from "./assembler.ts";
import { Bytes } from "./bytes.ts";
import type { ClassEntry, Code, MethodEntry } from "./image.ts";
import { MAX } from "./opcodes.ts";
import { assemble } from "./statements.ts";

export interface DeclaredClass {
  readonly node: ClassDeclaration;
  readonly reporter: Reporter;
}

export interface CompiledClass extends DeclaredClass {
  /** Of its own members. */
  readonly entry: ClassEntry;
}

/** Numbers the class and its members, which comes before any code. */
export function declareClass({ node, reporter }: DeclaredClass): void {
  reporter.numberOf("classes", node.name);
  for (const kind of ["property", "method"])
    for (const member of node.members) if (member.kind === kind) reporter.numberOf("symbols", member.name);
}

export function withInherited(compiled: readonly CompiledClass[]): { classes: ClassEntry[]; methods: Code[] } {
  const byName = new Map(compiled.map((one) => [one.node.name.text, one]));
  const parentOf = ({ node }: CompiledClass): CompiledClass | undefined => node.parent && byName.get(node.parent.text);
  const classes = compiled.map((child): ClassEntry => {
    const [properties, methods] = [[...child.entry.properties], [...child.entry.methods]];
    const symbols = new Set(methods.map(({ symbol }) => symbol));
    for (let above = parentOf(child); above; above = parentOf(above)) {
      // That ancestor gets the error.
      if (Math.max(above.entry.properties.length, above.entry.methods.length) > MAX.members) break;
      properties.push(...above.entry.properties);
      methods.push(...above.entry.methods.filter(({ symbol }) => !symbols.has(symbol) && symbols.add(symbol)));
    }
    child.reporter.limited(child.node.name, properties.length, MAX.members, "properties in a class");
    child.reporter.limited(child.node.name, methods.length, MAX.members, "methods in a class");
    return { properties, methods };
  });
  return { classes, methods: compiled.flatMap(({ entry }) => entry.methods.map(({ code }) => code)) };
}

/** The first entry of a repeated method gets the last body, and the others stay empty. */
export function ownEntry({ node, reporter }: DeclaredClass): ClassEntry {
  const properties: number[] = [];
  const methods: MethodEntry[] = [];
  for (const member of node.members) {
    const symbol = reporter.numberOf("symbols", member.name);
    if (member.kind === "property") {
      properties.push(symbol);
      continue;
    }
    methods.push({ symbol, code: { code: new Bytes(), calls: [] } });
    methods[methods.findIndex((other) => other.symbol === symbol)] = {
      symbol,
      code: assemble(reporter.tables, member),
    };
  }
  return { properties, methods };
}
