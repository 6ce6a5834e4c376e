/**
 * Fields that are read but that nothing gives the map. A body only notes the reads that its types do not explain, since
 * the answer may lie anywhere in the program.
 */
import type { Diagnostic } from "../../../api/diagnostic.ts";
import { getOrCreate, lazy, sameItems } from "../../../base/collections.ts";
import { nearest } from "../../../base/spelling.ts";
import { withSuggestion } from "../../../kit/diagnostics.ts";
import type { CheckedBody } from "../../../kit/items.ts";
import { nearAmong, Speller } from "../../../kit/near-words.ts";
import { stringValue, ungrouped } from "../ast.ts";
import { quotedList, typeName } from "../bind/describe.ts";
import type { Dialog, Parameter } from "../bind/dialog.ts";
import { tagOf } from "../bind/doc-comment.ts";
import { defaultsOf } from "../bind/features.ts";
import { mapUsesOf } from "../bind/holders.ts";
import { callersOf, definitionIndexOf, type Reach, reachOf, type Sources, sourcesOf } from "../bind/map-flow.ts";
import type { Global } from "../bind/module.ts";
import { docOf, perGlobal } from "../bind/per-global.ts";
import type { Project } from "../bind/project.ts";
import { isClosedMap } from "../bind/types.ts";
import { diagnostic } from "../codes.ts";
import { COMMON_KEYS } from "../onshape.ts";
import { allNodes } from "../walk.ts";
import { fieldNames, fieldOf } from "./access.ts";
import { type BodyFacts, type FieldRead, placed } from "./context.ts";
import { Inference } from "./inference.ts";
import { KeysInText } from "./keys-in-text.ts";

const MAX_COMPARED = 100;
const MAX_SHOWN = 6;

export function checkFields(
  project: Project,
  path: string,
  bodies: readonly CheckedBody<BodyFacts>[],
  dialogs: ReadonlyMap<Global, Dialog>,
): Diagnostic[] {
  if (bodies.every(({ facts }) => facts.fieldReads.length === 0)) return [];
  const checker = new FieldChecker(project, path, dialogs);
  const { globals } = project.module(path);
  const found = bodies.flatMap(({ id, start, facts }) =>
    facts.fieldReads.flatMap((read) => checker.check(globals[id] as Global, read, start) ?? []),
  );
  // Several reads may blame one declaration.
  return [...new Map(found.map((one) => [one.span.start, one])).values()];
}

/** Those of the maps that its own module gives the tag, which may go beyond the docs. */
const keysBuiltWith = perGlobal<readonly (string | undefined)[]>(
  "keysBuiltWith",
  (project, { name, module }) =>
    allNodes(project.current(module.path).declarations).flatMap((node) => {
      const map = node.kind === "as" && node.type.name.text === name ? ungrouped(node.value) : undefined;
      return map?.kind === "map" ? map.entries.map(({ key }) => stringValue(key)) : [];
    }),
  [],
  sameItems,
);

class FieldChecker {
  readonly #keys: KeysInText;
  readonly #speller = new Speller();
  readonly #parameters = new Map<string, Parameter>();
  readonly #sources = new Map<string, Sources>();
  readonly #reaches = new Map<Global, Reach>();
  readonly #called = new Map<Global, boolean>();
  readonly #defaults = new Map<Dialog, ReadonlySet<string | undefined>>();
  readonly #inference = lazy(() => new Inference(this.project, this.path));

  constructor(
    private readonly project: Project,
    private readonly path: string,
    private readonly dialogs: ReadonlyMap<Global, Dialog>,
  ) {
    this.#keys = new KeysInText(project, path);
    for (const { parameters } of dialogs.values()) for (const one of parameters) this.#parameters.set(one.name, one);
  }

  check(owner: Global, relative: FieldRead, start: number): Diagnostic | undefined {
    const { name } = relative;
    const parameter = this.#parameters.get(name);
    if (parameter?.kind === "button") return this.#checkButton(owner, placed(relative, start), parameter);
    if (parameter || COMMON_KEYS.includes(name) || this.#keys.own.assigned.has(name)) return undefined;
    const read = placed(relative, start);
    return this.#checkParameter(owner, read) ?? this.#checkKnownMap(read) ?? this.#checkSpelling(read);
  }

  #sourcesOf(owner: Global, read: FieldRead): Sources | undefined {
    if (this.dialogs.size === 0) return undefined;
    const holder = mapUsesOf(this.project, owner).ahead.get(read.start - this.project.nodeOf(owner).start);
    const key = `${owner.index} ${holder?.parameter} ${holder?.array}`;
    return holder && getOrCreate(this.#sources, key, () => sourcesOf(this.project, owner, holder, false));
  }

  #reachOf(feature: Global): Reach {
    const { project } = this;
    return getOrCreate(this.#reaches, feature, () =>
      reachOf(project, { owner: feature, parameter: definitionIndexOf(project, feature) }),
    );
  }

  #isCalled(feature: Global): boolean {
    return getOrCreate(this.#called, feature, () => callersOf(this.project, feature, true).length > 0);
  }

  #hasDefault(dialog: Dialog, name: string): boolean {
    const keys = (): Set<string | undefined> => new Set(defaultsOf(dialog.feature).map(({ key }) => stringValue(key)));
    return getOrCreate(this.#defaults, dialog, keys).has(name);
  }

  #checkButton(owner: Global, read: FieldRead, { name, key }: Parameter): Diagnostic | undefined {
    const { sources = [] } = key.node.start === read.start ? {} : (this.#sourcesOf(owner, read) ?? {});
    if (sources.length === 0 || sources.some(({ feature }) => this.#reachOf(feature).writes.has(name)))
      return undefined;
    const message = `'${name}' is a button, whose value is always undefined. The editing logic gets its name as 'clickedButton'.`;
    return diagnostic(read, "unknown-member", message);
  }

  /** A field of a feature's definition. */
  #checkParameter(owner: Global, read: FieldRead): Diagnostic | undefined {
    const { name } = read;
    const { sources = [], isAll = false } = this.#sourcesOf(owner, read) ?? {};
    const dialogs = sources.flatMap(({ feature }) => this.dialogs.get(feature) ?? []);
    if (dialogs.length === 0 || dialogs.length < sources.length) return undefined;
    const hasDefault = dialogs.some((dialog) => this.#hasDefault(dialog, name));
    if (hasDefault || sources.some(({ feature }) => this.#reachOf(feature).writes.has(name))) return undefined;

    const declared = this.#speller.near(() =>
      dialogs.flatMap(({ byName }) => nearAmong(byName, () => byName.keys(), name)),
    );
    const near = nearest(name, declared);
    const features = sources.map(({ feature }) => feature);
    const isShared = (): boolean =>
      owner.node.isExported &&
      !this.dialogs.has(owner) &&
      callersOf(this.project, owner, true).some(({ module }) => module !== owner.module);
    // Code that calls the feature, or fills one of its arrays, may pass more than the dialog has.
    const mayBePassed = (): boolean =>
      (sources.some(({ array }) => array) || features.some((feature) => this.#isCalled(feature))) &&
      this.#keys.isWritten(name);
    const isCertain =
      isAll &&
      dialogs.every(({ isComplete }) => isComplete) &&
      !features.some((feature) => this.#reachOf(feature).isOpen) &&
      !this.#keys.isOptional(name) &&
      !mayBePassed() &&
      !isShared();
    if (!isCertain && (near === undefined || (this.#keys.isWritten(name) && this.#keys.count(near) !== 1)))
      return undefined;

    // Of two spellings, the one that stands alone is the slip.
    const [meant] = dialogs.flatMap(({ byName }) => byName.get(near ?? "") ?? []);
    if (
      meant?.key.frame.owner.module.path === this.path &&
      this.#keys.count(meant.name) === 1 &&
      this.#keys.count(name) > 1
    ) {
      const message = withSuggestion(`Nothing reads the parameter '${meant.name}'.`, meant.name, [name]);
      return diagnostic(meant.key.node, "unknown-member", message);
    }
    return diagnostic(
      read,
      "unknown-member",
      withSuggestion(
        `The dialog has no parameter '${name}', and nothing sets it.`,
        name,
        near === undefined ? [] : [near],
      ),
    );
  }

  /** A field of a map that was written out, or of a type whose docs list its fields. */
  #checkKnownMap(read: FieldRead): Diagnostic | undefined {
    const { name, receiver } = read;
    const { tag, isGuess, fields } = receiver;
    const isListed =
      tag && this.project.library.has(tag.module.path) && tagOf(docOf(this.project, tag), "type")?.fields.length;
    if (isGuess || !(isListed || (isClosedMap(receiver) && fields?.size)) || this.#keys.isOptional(name))
      return undefined;
    if (tag && keysBuiltWith(this.project, tag).includes(name)) return undefined;
    const names = this.#fieldsNear(read);
    // Code does read a key that a map of its own lacks, to get `undefined`.
    if (!tag && nearest(name, names) === undefined) return undefined;
    const message = `${tag ? typeName(receiver) : "This map"} has no field '${name}'.`;
    const listed = Math.max(names.length, fields?.size ?? 0) > MAX_SHOWN ? "" : ` It has ${quotedList(names)}.`;
    return diagnostic(read, "unknown-member", withSuggestion(message, name, names, listed));
  }

  /** A field of any map, whose name is no key anywhere and is near one that is. */
  #checkSpelling(read: FieldRead): Diagnostic | undefined {
    const { name } = read;
    if (this.#keys.isWritten(name)) return undefined;
    const near = nearest(name, this.#fieldsNear(read)) ?? this.#keys.slipOf(name);
    if (near === undefined) return undefined;
    return diagnostic(read, "unknown-member", withSuggestion(`Nothing sets a field '${name}'.`, name, [near]));
  }

  /** All of them, unless they are so many that it is quicker to start from the program's keys. */
  #fieldsNear({ name, receiver }: FieldRead): string[] {
    const { fields } = receiver;
    if (!fields || fields.size <= MAX_COMPARED) return fieldNames(this.#inference(), receiver);
    return this.#keys.near(name, (key) => fieldOf(this.#inference(), receiver, key) !== undefined);
  }
}
