/** Which top-level names can be used without changing anything. Values are copied, so that is most of them. */
import { getOrCreate, sameJson } from "../../../base/collections.ts";
import { placeOf } from "../ast.ts";
import { localsOf } from "../bind/locals.ts";
import { type Global, isOverload, type Module } from "../bind/module.ts";
import { perGlobal } from "../bind/per-global.ts";
import type { Project } from "../bind/project.ts";
import { READING_BUILTINS } from "../onshape.ts";
import { walk } from "../walk.ts";
import { travelsWithTag } from "./overload-sets.ts";

const OPERATORS = ["+", "-", "*", "/", "%", "^", "<"].map(operatorName);

/** The name of the overloads that a sign may run. */
export function operatorName(sign: string): string {
  return /^[<>]/.test(sign) ? "operator<" : `operator${sign}`;
}

/** The top-level names that a declaration uses. Undefined if it writes to a box, or calls what may do anything. */
const namesUsedBy = perGlobal<string[] | undefined>(
  "namesUsed",
  (project, global) => {
    const declaration = project.nodeOf(global);
    const [locals, scope] = [localsOf(declaration), project.scope(global.module.path)];
    const names = new Set<string>();
    const changes: unknown[] = [];
    walk(declaration, (node) => {
      if (node.kind === "lambda") return false;
      if (node.kind === "name" && !locals.of.has(node)) names.add(node.name.text);
      if (node.kind === "unary" || node.kind === "assignment") names.add(operatorName(node.operator.text));
      if (node.kind === "chain") for (const { operator } of node.links) names.add(operatorName(operator.text));
      const callee = node.kind === "call" ? node.callee : undefined;
      const isDeclared = callee?.kind === "name" && !locals.of.has(callee) && scope.findValue(callee).some(isOverload);
      if (
        (callee && !isDeclared) ||
        (node.kind === "builtin" && !READING_BUILTINS.test(node.name.text)) ||
        (node.kind === "assignment" && placeOf(node.target).root.kind === "unbox")
      )
        changes.push(node);
      return changes.length === 0;
    });
    return changes.length > 0 ? undefined : [...names];
  },
  undefined,
  sameJson,
);

/** Goes by names alone, since the tags of the arguments choose among overloads only when the code runs. */
export class Effects {
  readonly #loaded: readonly Module[];
  readonly #others: readonly string[];
  readonly #verdicts = new Map<string, boolean>();

  constructor(
    private readonly project: Project,
    path: string,
  ) {
    const loads = project.loads(path);
    this.#loaded = [...loads].map(project.module);
    this.#others = project.library.ownFiles(path).filter((file) => !loads.has(file));
  }

  /** Whether a call of the name, or a constant's first use, may print, or change a box or the context. */
  mayChange(name: string): boolean {
    return getOrCreate(this.#verdicts, name, () => {
      const reached = new Set([name]);
      for (const next of reached) {
        const known = this.#verdicts.get(next);
        if (known) return true;
        for (const global of known === false ? [] : this.#declarationsOf(next)) {
          const used = namesUsedBy(this.project, global);
          if (!used) return true;
          for (const other of used) reached.add(other);
        }
      }
      for (const next of reached) this.#verdicts.set(next, false);
      return false;
    });
  }

  /** The library's operators change nothing, but any of them may use any of the project's. */
  #declarationsOf(name: string): Global[] {
    const { project } = this;
    const names = OPERATORS.includes(name) ? OPERATORS : [name];
    const named = ({ byName }: Module): Global[] => names.flatMap((one) => byName.get(one) ?? []);
    const loaded = this.#loaded
      .flatMap(named)
      .filter(({ node, module }) => node.kind !== "operator" || !project.library.has(module.path));
    // Only the files that have the word need be parsed.
    const word = /^\w*/.exec(name)?.[0] ?? "";
    const others = this.#others.filter((file) => project.wordFinder(file).offsetsOf(word).length > 0);
    const brought = others.map(project.module).flatMap(named).filter(isOverload);
    return [...loaded, ...brought.filter((overload) => travelsWithTag(project, overload))];
  }
}
