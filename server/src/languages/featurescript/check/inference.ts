/** The types of top-level declarations, found on demand. */
import { detached, getOrCreate } from "../../../base/collections.ts";
import type { Span } from "../../../base/source.ts";
import { Speller } from "../../../kit/near-words.ts";
import { untracked } from "../../../query/memo.ts";
import { fullName, type Identifier } from "../ast.ts";
import { tagOf } from "../bind/doc-comment.ts";
import { codeOf } from "../bind/features.ts";
import { type Global, isOverload, isTag, type Module, type Overload, type Tag } from "../bind/module.ts";
import { docOf, perGlobal } from "../bind/per-global.ts";
import type { Project } from "../bind/project.ts";
import type { Names, Scope } from "../bind/scope.ts";
import { BOOLEAN, refine, sameSignature, sameType, type Signature, STRING, type Type, UNKNOWN } from "../bind/types.ts";
import { isStandardType } from "../words.ts";
import { contextFor } from "./context.ts";
import { inferDeclaration, inferPrecondition } from "./declarations.ts";
import { describedResult, withDescription } from "./described-types.ts";
import type { Key } from "./keys.ts";

const NOTHING_KNOWN: Signature = { parameters: [], result: UNKNOWN };
/** How many declarations may wait for one another, in all files. */
const MAX_PENDING = 60;
/** Bounds on inferring a body again for one call's arguments, in characters of source. */
const MAX_REPEATED_BODY = 1500;
const MAX_REPEATED_IN_ALL = 300_000;
const MAX_REPEATED_DEPTH = 3;

let pending = 0;

/** What other files read. An edit reaches them only if one of these comes out differently. */
const published = perGlobal(
  "summary",
  (project, global) => new Inference(project, global.module.path).summaryOf(global),
  NOTHING_KNOWN,
  sameSignature,
);

/** So that an edit of a feature's body leaves its parameters as they are. */
const textToPrecondition = perGlobal(
  "preconditionText",
  (project, global) => {
    const node = project.nodeOf(global);
    const end = node.kind === "predicate" ? node.end : (codeOf(node)?.body.start ?? node.start);
    return detached(project.current(global.module.path).source.text.slice(node.start, end));
  },
  "",
);

const preconditions = perGlobal<readonly Type[]>(
  "precondition",
  (project, global) => {
    textToPrecondition(project, global);
    const inference = new Inference(project, global.module.path);
    const node = untracked(() => project.nodeOf(global));
    return inferPrecondition(contextFor(inference, global, undefined, node), node);
  },
  [],
  (before, after) => before.length === after.length && before.every((type, index) => sameType(type, after[index])),
);

function typechecksOf(project: Project, { node, module }: Global): Overload[] {
  const found = node.kind === "type" ? project.scope(module.path).findValue(node.predicate) : [];
  return found.filter(isOverload).filter((candidate) => candidate.node.parameters.length === 1);
}

/** Most typechecks start with `value is map;` or the like, and then a tag's standard type takes no inference. */
const statedKinds = perGlobal<Type["kind"]>(
  "statedKind",
  (project, tag) => {
    const [predicate] = typechecksOf(project, tag);
    const { body, parameters } = predicate ? project.nodeOf(predicate) : {};
    const [first] = body?.kind === "block" ? body.statements : [];
    const test = first?.kind === "expression" && first.value.kind === "is" ? first.value : undefined;
    const type =
      test?.value.kind === "name" && test.value.name.text === parameters?.[0]?.name.text ? test.type.name.text : "";
    return isStandardType(type) ? type : "unknown";
  },
  "unknown",
);

/** Serves one memo's look at one file, so that whatever it reads is recorded as that memo's input. */
export class Inference {
  readonly scope: Scope;
  /** For each lambda of the file, how to find its result for given arguments. */
  readonly appliers = new WeakMap<Signature, (args: readonly Type[]) => Type>();
  /** For `keysOf`, by parameter. */
  readonly keys = new Map<Global, ReadonlyMap<string, Key>[]>();
  /** How many loops are being walked. */
  loopDepth = 0;
  readonly #summaries = new Map<Global, Signature>();
  readonly #parameters = new Map<Overload, readonly (Type | undefined)[]>();
  readonly #typechecks = new Map<Tag, readonly Overload[]>();
  readonly #shapes = new Map<Tag, Type>();
  readonly #results = new Map<Overload, Type>();
  readonly #inLibrary = new Map<Module, boolean>();
  readonly #exports = new Map<Module, Names>();
  readonly #kinds = new Map<Tag, Type["kind"]>();
  #repeating = 0;
  #repeated = 0;

  constructor(
    readonly project: Project,
    readonly path: string,
    readonly speller = new Speller(),
  ) {
    this.scope = project.scope(path);
  }

  /** A constant's type is the `result`. The `parameters` are as a predicate or a precondition leaves them. */
  summaryOf(global: Global): Signature {
    const known = this.#summaries.get(global);
    if (known || pending > MAX_PENDING) return known ?? NOTHING_KNOWN;
    this.#summaries.set(global, NOTHING_KNOWN);
    pending++;
    try {
      const summary =
        global.module.path === this.path ? inferDeclaration(contextFor(this, global)) : this.#imported(global);
      this.#summaries.set(global, summary);
      return summary;
    } finally {
      pending--;
    }
  }

  #imported(global: Global): Signature {
    // In a cycle of imports the memos would wait for one another.
    const { project } = this;
    const mayLeadBack = project.loadsTooMany(global.module.path) || project.loads(global.module.path).has(this.path);
    return mayLeadBack ? NOTHING_KNOWN : published(project, global);
  }

  /** The parameters' types, as the precondition leaves them. It walks no body, and no summary asks for it. */
  preconditionOf(global: Global): readonly Type[] {
    return preconditions(this.project, global);
  }

  /** What a tag's typecheck predicate demands, and its doc comment describes. */
  shapeOf(tag: Tag): Type {
    const checked = this.#checkedShapeOf(tag);
    if (checked === UNKNOWN || tag.node.kind === "enum") return checked;
    return getOrCreate(this.#shapes, tag, () =>
      withDescription(this, tag, checked, tagOf(docOf(this.project, tag), "type")),
    );
  }

  #checkedShapeOf(tag: Tag): Type {
    if (tag.node.kind === "enum") return STRING;
    const [predicate] = getOrCreate(this.#typechecks, tag, () => typechecksOf(this.project, tag));
    return (predicate && this.summaryOf(predicate).parameters[0]?.type) ?? UNKNOWN;
  }

  #kindOf(tag: Tag): Type["kind"] {
    const stated =
      tag.node.kind === "enum" ? "string" : getOrCreate(this.#kinds, tag, () => statedKinds(this.project, tag));
    return stated === "unknown" ? this.#checkedShapeOf(tag).kind : stated;
  }

  /** The type of the values for which `is` holds. */
  typeNamed(scope: Scope, name: Identifier): Type {
    const found = scope.findType(name);
    if (found === undefined) return { kind: "unknown", written: fullName(name) || undefined };
    return typeof found === "string" ? { kind: found, isOpen: true } : { kind: this.#kindOf(found), tag: found };
  }

  /** Undefined for a parameter with no constraint. */
  parametersOf(overload: Overload): readonly (Type | undefined)[] {
    return (
      this.#parameters.get(overload) ??
      getOrCreate(this.#parameters, overload, () => {
        const scope = this.project.scope(overload.module.path);
        return overload.node.parameters.map(({ type }) => type && this.typeNamed(scope, type));
      })
    );
  }

  valueOf(global: Global): Type {
    return isTag(global)
      ? { kind: "map", membersOf: global, element: { kind: "string", tag: global } }
      : this.summaryOf(global).result;
  }

  /** With `args`, a short function of this file is inferred again for them. */
  resultOf(overload: Overload, args?: readonly Type[]): Type {
    const { node, module } = overload;
    if (node.kind === "predicate") return BOOLEAN;
    const known = this.#results.get(overload);
    if (known) return known;
    const declared = node.result ? this.typeNamed(this.project.scope(module.path), node.result) : UNKNOWN;
    const hasDetail = ["map", "array", "box", "function"].includes(declared.kind) && !this.isInLibrary(overload);
    if (node.result && !hasDetail) {
      const described = describedResult(this, overload, declared);
      // While a typecheck is being inferred, its tag's kind is not known yet.
      if (declared.kind !== "unknown") this.#results.set(overload, described);
      return described;
    }
    const specific =
      args?.some((type) => type !== UNKNOWN) && module.path === this.path
        ? this.repeat(this.project.nodeOf(overload), () => inferDeclaration(contextFor(this, overload), args).result)
        : undefined;
    return describedResult(this, overload, refine(specific ?? this.summaryOf(overload).result, declared));
  }

  /** Walks a body once more, if it is short and there has not been too much of that. */
  repeat({ start, end }: Span, infer: () => Type): Type | undefined {
    const isExpensive = end - start > MAX_REPEATED_BODY || this.#repeated > MAX_REPEATED_IN_ALL;
    if (isExpensive || this.#repeating >= MAX_REPEATED_DEPTH) return undefined;
    this.#repeated += end - start;
    this.#repeating++;
    const type = infer();
    this.#repeating--;
    return type;
  }

  /** Whether a declaration is the standard library's or the prelude's one of that name. */
  isStandard(global: Global | undefined, name: string): boolean {
    return global?.name === name && this.isInLibrary(global);
  }

  isInLibrary({ module }: Global): boolean {
    return (
      this.#inLibrary.get(module) ?? getOrCreate(this.#inLibrary, module, () => this.project.library.has(module.path))
    );
  }

  exportsOf(module: Module): Names {
    return this.#exports.get(module) ?? getOrCreate(this.#exports, module, () => this.project.exports(module.path));
  }
}
