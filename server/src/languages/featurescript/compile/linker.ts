/** What the functions of one program share. A declaration is compiled only once something refers to it. */
import type { Edition } from "../../../api/settings.ts";
import { getOrCreate } from "../../../base/collections.ts";
import type { Source } from "../../../base/source.ts";
import type { DebugHooks } from "../../../kit/js/hooks.ts";
import { SourceMarks } from "../../../kit/js/source-marks.ts";
import { literal } from "../../../kit/js/text.ts";
import type { FunctionParts } from "../ast.ts";
import { type Global, isTag, type Module, type Overload, type Tag } from "../bind/module.ts";
import type { Project } from "../bind/project.ts";
import type { HelperName } from "../runtime/helpers.ts";

/** What a REPL input needs to know of the place where the program stands. */
export interface SiteContext {
  readonly owner: Global;
  /** Absent in a constant's value. */
  readonly function: FunctionParts | undefined;
  readonly offset: number;
}

export interface Debugging {
  readonly hooks: DebugHooks<SiteContext>;
  /** False for a library, whose code gets no hooks. */
  readonly isUsers: (file: string) => boolean;
}

export class Linker {
  readonly marks = new SourceMarks();
  readonly helpers = new Set<HelperName>();
  /** Grows while it is compiled. */
  readonly globals = new Map<Global, string>();
  /** By their code, in an order in which each needs only tags, functions and those before it. */
  readonly hoisted = new Map<string, string>();
  /** Function declarations beside those of the globals. */
  readonly functions: string[] = [];
  readonly #dispatchers = new Map<string, string>();
  readonly #brought = new Map<string, Map<Overload, number[]>>();
  /** The text of each input, whose declaration is in no file. */
  readonly replInputs = new Map<Global, Source>();
  #counts = { lambdas: 0, handovers: 0 };

  /** `modules` are in the order of loading. */
  constructor(
    readonly project: Project,
    readonly modules: readonly Module[],
    readonly edition: Edition,
    readonly debugging?: Debugging,
  ) {}

  /** For a REPL input, which uses what the program has defined and defines the rest for itself. */
  extended(): Linker {
    const linker = this.restarted(this.modules);
    for (const [global, name] of this.globals) linker.globals.set(global, name);
    for (const [code, name] of this.hoisted) linker.hoisted.set(code, name);
    for (const [key, name] of this.#dispatchers) linker.#dispatchers.set(key, name);
    return linker;
  }

  /** For a REPL input that defines all that it needs, because declarations may have changed. */
  restarted(modules: readonly Module[]): Linker {
    const linker = new Linker(this.project, modules, this.edition, this.debugging);
    linker.#counts = this.#counts;
    return linker;
  }

  helper(name: HelperName): string {
    this.helpers.add(name);
    return name;
  }

  nameOf(global: Global): string {
    return getOrCreate(this.globals, global, () => `${global.name.replace(/\W/g, "")}$${this.globals.size}`);
  }

  /** A name for a value that is made once, when the program starts. */
  hoist(hint: string, code: string): string {
    return getOrCreate(this.hoisted, code, () => `${hint.replace(/\W/g, "")}$h${this.hoisted.size}`);
  }

  next(counted: "lambdas" | "handovers"): number {
    return this.#counts[counted]++;
  }

  constraint(type: string | Tag): string {
    return typeof type === "string" ? literal(type) : this.nameOf(type);
  }

  /** The overloads that an argument's tag may bring along, each with the modules that export it. */
  #broughtBy(name: string): ReadonlyMap<Overload, readonly number[]> {
    return getOrCreate(this.#brought, name, () => {
      const found = new Map<Overload, number[]>();
      for (const [index, { path, globals }] of this.modules.entries()) {
        if (!globals.some(isTag)) continue;
        for (const overload of this.project.exports(path).overloads(name))
          getOrCreate(found, overload, () => []).push(index);
      }
      return found;
    });
  }

  candidates(name: string, visible: readonly Overload[], arity: number): Overload[] {
    return [...new Set([...visible, ...this.#broughtBy(name).keys()])].filter(
      ({ node }) => node.parameters.length === arity,
    );
  }

  /** The function that a call goes to: the only overload, or else one that chooses. */
  callee(name: string, visible: readonly Overload[], arity: number): string {
    const candidates = this.candidates(name, visible, arity);
    const [only, second] = candidates;
    if (only && !second && visible.includes(only) && only.node.kind !== "operator") return this.nameOf(only);

    const table = candidates.flatMap((overload) => {
      const scope = this.project.scope(overload.module.path);
      const types = overload.node.parameters.map(({ type }) => type && (scope.findType(type) ?? null));
      // No value can have a type whose declaration cannot be seen.
      if (types.includes(null)) return [];
      const constraints = types.map((type) => (type ? this.constraint(type) : "undefined")).join(", ");
      const exporters = visible.includes(overload) ? "" : `, ${literal(this.#broughtBy(name).get(overload))}`;
      return `[${this.nameOf(overload)}, [${constraints}]${exporters}]`;
    });
    const overloads = this.hoist(name, `new ${this.helper("Overloads")}(${literal(name)}, [${table.join(", ")}])`);
    return getOrCreate(this.#dispatchers, `${overloads}$${arity}`, () => this.#dispatcher(overloads, arity));
  }

  /** One for each set of overloads, so that V8 learns each one's targets apart. */
  #dispatcher(overloads: string, arity: number): string {
    const name = `${overloads}$${arity}`;
    const args = Array.from({ length: arity }, (_, index) => `a${index}`);
    const cached =
      arity === 0
        ? ""
        : `${overloads}.cache${args.map((argument) => `[${this.helper("typeId")}(${argument})]`).join("?.")} ?? `;
    const list = args.join(", ");
    this.functions.push(
      `${this.marks.mark()}function ${name}(${list}) {\nreturn (${cached}${overloads}.choose(${list}))(${list});\n}`,
    );
    return name;
  }
}
