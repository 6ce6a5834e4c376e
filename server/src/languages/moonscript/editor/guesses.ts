/** The members that a value probably has, going by how the project uses values that are named or used like it. */
import { contains, type Span } from "../../../base/source.ts";
import { type Expression, isSelf, type Member, type Method } from "../ast.ts";
import { receiverName } from "../bind/values.ts";
import type { Popularity } from "../bind/vocabulary.ts";
import { familyOf } from "../infer/families.ts";
import type { Inference } from "../infer/inference.ts";
import { openEndOf, subclassesOf } from "../infer/lineage.ts";
import { definitionsOf, lookUp } from "../infer/members.ts";
import { type ClassType, instanceOf, isClassType, isVague, optionsOf, type SingleType } from "../infer/types.ts";

/** A member that fits more classes than this tells nothing. */
const MAX_PRESUMED = 3;
const MAX_FILES = 8;
/** In characters. */
const NEARBY = 500;

/** The other members that the file uses on the same variable, or on a receiver of the same name. */
function accessesLike({ home }: Inference, object: Expression, typed?: Span): (Member | Method)[] {
  const variable = object.kind === "name" && !isSelf(object) ? home.variableOf.get(object) : undefined;
  const receiver = receiverName(home, object);
  return home.accesses.filter(
    (other) =>
      other.name.start !== typed?.start &&
      (variable
        ? other.object.kind === "name" && home.variableOf.get(other.object) === variable
        : receiverName(home, other.object) === receiver),
  );
}

/** The classes that a value of unknown type is used like, or is named after: `user` and `current_user` after `Users`. */
export function presumedClasses(inf: Inference, object: Expression, typed?: Span): ClassType[] {
  const names = [...new Set(accessesLike(inf, object, typed).map(({ name }) => name.text))];
  const classesIn = (kind: "members" | "types", name: string): ClassType[] =>
    inf
      .pathsWith(kind, name, "own")
      .slice(0, MAX_FILES)
      .map((path) => inf.bound(path))
      .flatMap((file) => file.classes.map((node) => instanceOf({ file, node })));
  const title = (receiverName(inf.home, object).split("_").at(-1) ?? "").replace(/^./, (initial) =>
    initial.toUpperCase(),
  );
  const named = [title, `${title}s`].flatMap((each) =>
    classesIn("types", each).filter(({ node }) => node.title === each),
  );
  const [rarest] = names
    .map((name) => ({ name, count: inf.pathsWith("members", name, "own").length }))
    .filter(({ count }) => count > 0)
    .sort((a, b) => a.count - b.count);
  const hasAll = (type: ClassType): boolean => names.every((name) => definitionsOf(inf, type, name).length > 0);
  const fitting = rarest ? classesIn("members", rarest.name).filter(hasAll) : [];
  const both = named.filter((type) => fitting.some(({ node }) => node === type.node));
  const best = [both, fitting, named].find(({ length }) => length > 0 && length <= MAX_PRESUMED);
  return best ?? [];
}

export function subclassesAmong(inf: Inference, options: readonly SingleType[]): ClassType[] {
  return options.flatMap((type) => (isClassType(type) && !type.exact ? subclassesOf(inf, type) : []));
}

/** Whether the value may have any member at all: its type is unknown, or it is a class with a part that we cannot see. */
export function isWideOpen(inf: Inference, object: Expression, typed?: Span): boolean {
  const type = inf.typeOf(inf.home, object);
  const classes = optionsOf(type).filter(isClassType);
  if (isVague(type) || classes.some((each) => openEndOf(inf, each) ?? familyOf(inf, each)?.delegate)) return true;
  // A mixin calls methods that the class which includes it will have.
  const isLacking = ({ kind, name }: Member | Method): boolean =>
    kind === "method" && classes.every((each) => lookUp(inf, each, name.text).length === 0);
  const own = classes.find(({ file, node }) => file === inf.home && contains(node, object))?.node;
  return (
    own !== undefined &&
    isSelf(object) &&
    accessesLike(inf, object, typed).some((each) => contains(own, each) && isLacking(each))
  );
}

/** How the project uses members, as seen from one receiver. The name that is being typed does not count. */
export class Usage {
  readonly #elsewhere: Popularity;
  readonly #alikeElsewhere: ReadonlyMap<string, number>;
  readonly #alikeHere = new Map<string, number>();
  /** Whether each member of this file is called as a method. */
  readonly #here = new Map<string, boolean>();
  /** Each class has a `self` of its own, so what other files do with theirs counts for little. */
  readonly #isOnSelf: boolean;

  constructor({ home, project, root, path }: Inference, object: Expression, typed?: Span) {
    const receiver = receiverName(home, object);
    this.#elsewhere = project.vocabulary.popularityBeside(root, path);
    this.#alikeElsewhere = (receiver && this.#elsewhere.byReceiver.get(receiver)) || new Map<string, number>();
    this.#isOnSelf = receiver === "self";
    for (const { kind, object: other, name, start } of home.accesses) {
      if (name.start === typed?.start) continue;
      this.#here.set(name.text, kind === "method" || this.#here.get(name.text) === true);
      if (receiverName(home, other) !== receiver) continue;
      const nearness = 1 / (1 + Math.abs(start - object.start) / NEARBY);
      this.#alikeHere.set(name.text, (this.#alikeHere.get(name.text) ?? 0) + 1 + 4 * nearness);
    }
  }

  /** All that are used, or without `isOpen` those that are used on a receiver of this name. */
  names(isOpen: boolean): string[] {
    if (isOpen) return [...this.#here.keys(), ...this.#elsewhere.anywhere.keys()];
    return [...this.#alikeHere.keys(), ...(this.#isOnSelf ? [] : this.#alikeElsewhere.keys())];
  }

  /** Uses on a receiver of the same name count the most, and of those the nearby ones. */
  score(name: string): number {
    const alike = (this.#alikeHere.get(name) ?? 0) + (this.#alikeElsewhere.get(name) ?? 0) * (this.#isOnSelf ? 0.1 : 1);
    return alike + Math.log1p((this.#elsewhere.anywhere.get(name) ?? 0) + Number(this.#here.has(name))) / 20;
  }

  isMethod(name: string): boolean {
    return this.#here.get(name) === true || this.#elsewhere.methods.has(name);
  }
}
