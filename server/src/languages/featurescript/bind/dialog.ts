/** A feature's precondition, read as Onshape reads it to make the dialog: nothing runs, and predicates are followed. */
import { getOrCreate } from "../../../base/collections.ts";
import {
  argumentsOf,
  type Call,
  type Expression,
  type Identifier,
  type Name,
  quotedName,
  type Statement,
  stringValue,
  ungrouped,
  type Variable,
} from "../ast.ts";
import { PARAMETER_PREDICATES, PARAMETER_TYPES, type ParameterKind } from "../onshape.ts";
import { calleesOf, type Frame, localOf, type Placed, resolved, textOf } from "./constants.ts";
import { type Feature, featureOf, isListed } from "./features.ts";
import type { Global, Tag } from "./module.ts";
import type { Project } from "./project.ts";

export type Annotations = ReadonlyMap<string, Placed>;

export interface Parameter {
  readonly kind: ParameterKind;
  /** Its key in the definition, or in an array's item. */
  readonly name: string;
  /** Its place among the dialog's `parameters`. */
  readonly index: number;
  /** Where its name is written. The text is empty for a computed key, as in `definition[field ~ "Upper"]`. */
  readonly key: Placed<Name>;
  /** What follows `is`, or else the predicate, such as `isLength`. */
  readonly declaredBy: Placed<Identifier>;
  readonly annotations: Annotations;
  /** The second argument of `isLength` and its kin. `resolved` leads to the map. */
  readonly bounds: Placed | undefined;
  /** The enum or the custom type. */
  readonly tag: Tag | undefined;
  /** Of an array: what each item shows. */
  readonly items: readonly Entry[];
  /** The array whose items have it. */
  readonly array: Parameter | undefined;
}

export interface Group {
  readonly kind: "group";
  readonly annotations: Annotations;
  readonly entries: readonly Entry[];
}

/** An `if`. `Dialog.keyAt` tells which parts of its condition are parameters. */
export interface Branch {
  readonly kind: "branch";
  readonly condition: Placed;
  readonly consequence: readonly Entry[];
  readonly alternative: readonly Entry[];
  /** How many of the dialog's `parameters` are declared ahead of it. */
  readonly after: number;
}

export type Entry = Parameter | Group | Branch;

/** It holds nodes of the present texts, so it must not be kept across a change. */
export interface Dialog {
  readonly feature: Feature;
  readonly entries: readonly Entry[];
  /** All of them in order, those of arrays' items and those that are declared twice included. */
  readonly parameters: readonly Parameter[];
  readonly byName: ReadonlyMap<string, readonly Parameter[]>;
  readonly branches: readonly Branch[];
  /** False if a predicate that cannot be seen, or a key that cannot be worked out, may declare more. */
  readonly isComplete: boolean;
  /** The key that an expression reads, if it is `definition.key` or the like on an array's item. */
  keyAt(placed: Placed): string | undefined;
}

/** Predicates that each call the next twice would take for ever. */
const MAX_CALLS = 2000;
const NO_ANNOTATIONS: Annotations = new Map();

export function dialogOf(project: Project, owner: Global): Dialog | undefined {
  const feature = featureOf(project.nodeOf(owner));
  return feature && new Reader(project, feature, owner);
}

/** Of the features and tables that Onshape lists, in source order. */
export function dialogsIn(project: Project, file: string): [owner: Global, dialog: Dialog][] {
  return project.module(file).globals.flatMap((owner): [Global, Dialog][] => {
    const dialog =
      owner.node.kind === "enum" || !isListed(project.nodeOf(owner)) ? undefined : dialogOf(project, owner);
    return dialog ? [[owner, dialog]] : [];
  });
}

class Reader implements Dialog {
  readonly entries: readonly Entry[];
  readonly parameters: Parameter[] = [];
  readonly byName = new Map<string, Parameter[]>();
  readonly branches: Branch[] = [];
  isComplete = true;
  /** The variables of the loops over arrays. */
  readonly #items = new Map<Variable, Parameter>();
  #calls = 0;

  constructor(
    private readonly project: Project,
    readonly feature: Feature,
    owner: Global,
  ) {
    this.entries = this.#read(feature.code.precondition, { owner });
  }

  keyAt(placed: Placed): string | undefined {
    return this.#field(placed)?.name;
  }

  #read(node: Statement | undefined, frame: Frame, annotations = NO_ANNOTATIONS): Entry[] {
    switch (node?.kind) {
      case "annotated": {
        const written = node.annotation.kind === "map" ? node.annotation.entries : [];
        const all = new Map(annotations);
        for (const { key, value } of written) all.set(stringValue(key) ?? "", { node: value, frame });
        if (!all.has("Group Name")) return this.#read(node.body, frame, all);
        return [{ kind: "group", annotations: all, entries: this.#read(node.body, frame) }];
      }
      case "block":
        return node.statements.flatMap((inner) => this.#read(inner, frame));
      case "if": {
        const [consequence, alternative]: [Entry[], Entry[]] = [[], []];
        const [condition, after] = [{ node: node.condition, frame }, this.parameters.length];
        const branch: Branch = { kind: "branch", condition, consequence, alternative, after };
        this.branches.push(branch);
        consequence.push(...this.#read(node.consequence, frame));
        alternative.push(...this.#read(node.alternative, frame));
        return [branch];
      }
      case "forIn": {
        const [name, target] = [this.keyAt({ node: node.container, frame }), node.targets.at(-1)];
        const array = this.byName.get(name ?? "")?.findLast(({ kind }) => kind === "array");
        if (!array || target?.kind !== "variable") return [];
        this.#items.set(target, array);
        (array.items as Entry[]).push(...this.#read(node.body, frame));
        return [];
      }
      case "expression":
        return this.#readTest(ungrouped(node.value), frame, annotations);
      default:
        return [];
    }
  }

  #readTest(node: Expression, frame: Frame, annotations: Annotations): Entry[] {
    if (node.kind === "is") {
      const found = this.project.scope(frame.owner.module.path).findType(node.type);
      const tag = typeof found === "object" ? found : undefined;
      const kind = tag?.node.kind === "enum" ? "enum" : (PARAMETER_TYPES.get(node.type.name.text) ?? "other");
      return this.#declare({ node: node.value, frame }, { kind, annotations, tag, bounds: undefined }, node.type);
    }
    if (node.kind !== "call" || node.callee.kind !== "name") return [];
    const [subject, second] = argumentsOf(node).map((argument) => ({ node: argument, frame }));
    const kind = PARAMETER_PREDICATES.get(node.callee.name.text);
    const isFollowed = !kind && argumentsOf(node).some((argument) => this.#holder({ node: argument, frame }));
    if (isFollowed) return this.#follow({ node, frame });
    const parts = { kind: kind ?? "other", annotations, tag: undefined, bounds: kind && second } as const;
    return subject ? this.#declare(subject, parts, node.callee) : [];
  }

  #follow(call: Placed<Call>): Entry[] {
    const [owner, rival] = calleesOf(this.project, call);
    let isRecursive = false;
    for (let outer: Frame | undefined = call.frame; outer; outer = outer.call?.frame)
      isRecursive ||= outer.owner === owner;
    if (rival) this.isComplete = false;
    if (owner?.node.kind === "predicate" && !isRecursive && this.#calls++ < MAX_CALLS)
      return this.#read(this.project.nodeOf(owner).body, { owner, call });
    this.isComplete = false;
    return [];
  }

  #declare(
    subject: Placed,
    parts: Pick<Parameter, "kind" | "annotations" | "tag" | "bounds">,
    by: Identifier,
  ): Entry[] {
    const field = this.#field(subject);
    if (!field) return [];
    const { name, key, array } = field;
    if (name === undefined) this.isComplete = false;
    if (!name) return [];
    const [index, declaredBy] = [this.parameters.length, { node: by, frame: subject.frame }];
    const { kind, annotations, tag, bounds } = parts;
    const parameter = { kind, name, index, key, declaredBy, annotations, bounds, tag, items: [], array };
    getOrCreate(this.byName, name, () => []).push(parameter);
    this.parameters.push(parameter);
    return [parameter];
  }

  #field(placed: Placed): (Pick<Parameter, "key" | "array"> & { name: string | undefined }) | undefined {
    const { node, frame } = resolved(this.project, placed);
    if (node.kind !== "member" && node.kind !== "index") return undefined;
    const holder = this.#holder({ node: node.object, frame });
    if (!holder) return undefined;
    if (node.kind === "member") return { name: node.name.text, key: { node: node.name, frame }, array: holder.array };
    const key = quotedName(node.index) ?? { start: node.index.start, end: node.index.end, text: "" };
    return { name: textOf(this.project, { node: node.index, frame }), key: { node: key, frame }, array: holder.array };
  }

  /** Present if the expression is the definition, or an item of one of its arrays. */
  #holder(placed: Placed): Pick<Parameter, "array"> | undefined {
    const variable = localOf(this.project, resolved(this.project, placed))?.node;
    if (variable === this.feature.definition) return { array: undefined };
    return variable && this.#items.has(variable) ? { array: this.#items.get(variable) } : undefined;
  }
}
