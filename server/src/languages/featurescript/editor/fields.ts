/** A map's field as a symbol. One of a feature's definition is declared by the dialog, and can be renamed. */
import type { Documentation, Symbol } from "../../../api/symbol.ts";
import { getOrCreate, lazy } from "../../../base/collections.ts";
import type { Location } from "../../../base/source.ts";
import { docCommentOf } from "../../../kit/c-like/doc-comment.ts";
import { Derived } from "../../../kit/derived.ts";
import { textOf } from "../bind/constants.ts";
import { constraint, showType } from "../bind/describe.ts";
import { type Dialog, dialogOf, type Parameter } from "../bind/dialog.ts";
import { type Holder, holdersIn, mapUsesOf } from "../bind/holders.ts";
import { definitionIndexOf, type Reach, reachOf, sourcesOf } from "../bind/map-flow.ts";
import type { Global } from "../bind/module.ts";
import type { Project } from "../bind/project.ts";
import type { Origin } from "../bind/types.ts";
import type { FieldBinding } from "../check/context.ts";
import type { Inference } from "../check/inference.ts";
import { keysOf } from "../check/keys.ts";
import { documentationOfField, summarized } from "./documentation.ts";

/** What the symbols of one answer have in common. */
export class Definitions {
  static readonly #all = new Derived<Inference, Definitions>();
  readonly #features = new Map<string, Global[]>();
  readonly #dialogs = new Map<Global, Dialog | undefined>();
  readonly #reaches = new Map<Global, Reach>();

  static of(inference: Inference): Definitions {
    return getOrCreate(Definitions.#all, inference, () => new Definitions(inference.project));
  }

  private constructor(private readonly project: Project) {}

  /** The features whose definition the field may be in. */
  featuresOf({ usedOn, takenBy, features, field }: FieldBinding): readonly Global[] {
    const { project } = this;
    if (features) return features;
    if (takenBy) return takenBy.parameter === definitionIndexOf(project, takenBy.owner) ? [takenBy.owner] : [];
    const holder = usedOn && holdersIn(project.nodeOf(usedOn.owner)).of(usedOn.object);
    if (holder) return this.featuresPassing(usedOn.owner, holder);
    // The type may have come a way that syntax does not show.
    const owner = field.origin?.owner;
    const precondition = usedOn && owner && this.dialogOf(owner)?.feature.code.precondition;
    return precondition && project.nodeOf(owner).start + (field.origin?.offset ?? Infinity) < precondition.end
      ? [owner]
      : [];
  }

  featuresPassing(owner: Global, holder: Holder): Global[] {
    const key = `${owner.module.path} ${owner.index} ${holder.parameter} ${holder.array}`;
    return getOrCreate(this.#features, key, () => [
      ...new Set(sourcesOf(this.project, owner, holder, true).sources.map(({ feature }) => feature)),
    ]);
  }

  dialogOf(feature: Global): Dialog | undefined {
    return getOrCreate(this.#dialogs, feature, () => dialogOf(this.project, feature));
  }

  parametersOf(features: readonly Global[], name: string): Parameter[] {
    return features.flatMap((feature) => this.dialogOf(feature)?.byName.get(name) ?? []);
  }

  reachOf(owner: Global): Reach {
    return getOrCreate(this.#reaches, owner, () =>
      reachOf(this.project, { owner, parameter: definitionIndexOf(this.project, owner) }),
    );
  }
}

export function fieldSymbol(inference: Inference, binding: FieldBinding): Omit<Symbol, "typeDeclarations"> {
  const { project } = inference;
  const { name, field } = binding;
  const definitions = Definitions.of(inference);
  const features = lazy(() => definitions.featuresOf(binding));
  const parameters = lazy(() => definitions.parametersOf(features(), name));
  /** The dialogs' declarations, or else the first place of each feature that sets it. */
  const declared = lazy((): Location[] => {
    const keys = parameters().map(({ key }) => ({
      source: project.current(key.frame.owner.module.path).source,
      span: key.node,
    }));
    return keys.length > 0
      ? keys
      : features().flatMap((feature) => firstWrite(project, definitions.reachOf(feature), name));
  });
  const mentioned = (): Location[] => (field.origin ? mentionOf(project, name, field.origin) : []);
  return {
    name,
    kind: "field",
    deprecated: false,
    describe: () => `(field) ${name}${constraint(showType(field.type))}`,
    documentation() {
      const owner = field.origin?.describedIn ?? features()[0];
      return (owner && documentationOfField(project, owner, name)) ?? labelOf(project, parameters()[0]);
    },
    declarations: () => (declared().length > 0 ? declared() : mentioned()),
    relatedDeclarations: () => (field.origin?.offset === undefined ? [] : mentioned()),
    renameBlocker() {
      if (declared().length === 0) return "it is a map's key, which is a string that any code may use";
      const slots = features().flatMap((feature) => definitions.reachOf(feature).slots);
      const reader = slots.find((slot) => {
        const use = mapUsesOf(project, slot.owner).uses[slot.parameter];
        const isForeign = project.library.has(slot.owner.module.path) && !project.library.has(inference.path);
        return isForeign
          ? use?.reads.has(name) || keysOf(inference, slot).has(name)
          : !features().includes(slot.owner) &&
              keysOf(inference, slot).get(name)?.described &&
              project.library.has(slot.owner.module.path);
      });
      return reader && `the definition goes to the library's '${reader.owner.name}', which knows it by this name`;
    },
    renameNote: () =>
      features().some((feature) => definitions.dialogOf(feature)?.feature.title) && parameters().length > 0
        ? `Existing documents know this parameter as '${name}'. When they update the feature, they lose its value and get the default.`
        : undefined,
  };
}

/** What the dialog calls it. */
function labelOf(project: Project, parameter: Parameter | undefined): Documentation | undefined {
  const [label, description] = ["Name", "Description"].map((key) => {
    const value = parameter?.annotations.get(key);
    return (
      value &&
      textOf(project, value)
        ?.replace(/[\\`*_[\]()#!|~&]/g, "\\$&")
        .replace(/\s+/g, " ")
    );
  });
  return summarized([label && `In the dialog: ${label}`, description].filter(Boolean).join("\n\n"));
}

function firstWrite(project: Project, { slots }: Reach, name: string): Location[] {
  const slot = slots.find(({ owner, parameter }) => mapUsesOf(project, owner).uses[parameter]?.writes.has(name));
  if (!slot || !/^\w+$/.test(name)) return [];
  const text = project.current(slot.owner.module.path).source.slice(project.nodeOf(slot.owner));
  const offset = text.search(new RegExp(`(?<=[."'])${name}(["']\\s*[:\\]]|\\s*(\\?\\?)?=[^=])`));
  return mentionOf(project, name, { owner: slot.owner, offset: Math.max(offset, 0) });
}

/** The field's offset may be from before an edit that changed no type, so the nearest occurrence counts. */
function mentionOf(project: Project, name: string, { owner, offset }: Origin): Location[] {
  const file = project.current(owner.module.path);
  const { source } = file;
  const node = project.nodeOf(owner);
  const within = offset === undefined ? docCommentOf(file, node) : node;
  const distance = ({ index }: RegExpExecArray): number => Math.abs(index - (offset ?? 0));
  const [nearest] = [
    ...(within ? source.slice(within) : "").matchAll(offset === undefined ? /(?<=@field +|^[\s*]*`)\w+/gm : /\w+/g),
  ]
    .filter(([word]) => word === name)
    .sort((a, b) => distance(a) - distance(b));
  const start = within && nearest && within.start + nearest.index;
  return start === undefined ? [] : [{ source, span: { start, end: start + name.length } }];
}
