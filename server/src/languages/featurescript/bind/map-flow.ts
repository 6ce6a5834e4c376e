/**
 * Where a map that is a parameter goes, and which features' definitions it may be. Only the declarations on the way
 * are read, and none is checked. The answers hold for the present texts.
 */
import { lookupBy } from "../../../kit/lookups.ts";
import { declarationIndexAt, stringValue } from "../ast.ts";
import { HOOKS } from "../onshape.ts";
import { annotationOf, codeOf, featureOf } from "./features.ts";
import { type Holder, type KeyUse, mapUsesOf, type NamedCall } from "./holders.ts";
import { type Global, isOverload } from "./module.ts";
import type { Project } from "./project.ts";

/** A parameter of a function, or of the lambda that a constant holds. */
export interface Slot {
  readonly owner: Global;
  readonly parameter: number;
}

/** A feature's definition, or an item of one of its arrays. */
export interface Source {
  readonly feature: Global;
  readonly array?: string;
  /** It has the definition's keys, but tells of each whether the user has set it. */
  readonly isFlags?: boolean;
}

/** Bounds on one search. */
const MAX_SLOTS = 300;
const MAX_FILES = 12;

type Passing = Omit<NamedCall, "args"> & { readonly args: readonly ((Holder & Pick<Source, "isFlags">) | undefined)[] };

const callsNamed = lookupBy(({ callee }: NamedCall) => callee.name.text);

/** With those that Onshape makes of the functions that a feature's annotation names. With a name, only its calls. */
function callsOf(project: Project, owner: Global, name?: string): readonly Passing[] {
  const node = project.nodeOf(owner);
  const parameter = definitionIndexOf(project, owner);
  const hooks = HOOKS.flatMap(({ key, parameters }): Passing[] => {
    const named = annotationOf(node, key);
    const text = named && stringValue(named);
    if (!named || text === undefined || text !== (name ?? text) || parameter < 0) return [];
    const { start, end } = named;
    const args = parameters.map((role) => role && { parameter, isFlags: role === "flags" });
    return [
      { callee: { kind: "name", start, end, namespace: undefined, name: { start, end, text } }, args, isStored: false },
    ];
  });
  const { calls } = mapUsesOf(project, owner);
  return [...(name === undefined ? calls : callsNamed(calls, name)), ...hooks];
}

/** Negative for what is no feature. */
export function definitionIndexOf(project: Project, owner: Global): number {
  const feature = featureOf(project.nodeOf(owner));
  return feature ? feature.code.parameters.indexOf(feature.definition) : -1;
}

function calleesOf(project: Project, caller: Global, { callee, args }: Passing): readonly Global[] {
  const all = project.scope(caller.module.path).findValue(callee);
  const fitting = all.filter((global) => !isOverload(global) || global.node.parameters.length === args.length);
  // A function that Onshape calls may leave out the last parameters.
  return fitting.length > 0 ? fitting : all;
}

/** Adds the slot unless it is there, or there are too many. */
function addTo<T extends Slot & Holder>(slots: T[], slot: T): void {
  const isSame = ({ owner, parameter, array }: T): boolean =>
    owner === slot.owner && parameter === slot.parameter && array === slot.array;
  if (slots.length < MAX_SLOTS && !slots.some(isSame)) slots.push(slot);
}

export interface Reach extends KeyUse {
  /** The first is where it starts. */
  readonly slots: readonly Slot[];
}

/** What is done with the map, there and in all that it is passed to. */
export function reachOf(project: Project, start: Slot): Reach {
  const slots = [start];
  const reach = {
    slots,
    reads: new Set<string>(),
    writes: new Set<string>(),
    optional: new Set<string>(),
    isOpen: false,
  };
  /** Those whose changes come back. */
  const returning = [start];
  for (const slot of slots) {
    const { owner, parameter } = slot;
    const use = mapUsesOf(project, owner).uses[parameter];
    if (!use) continue;
    for (const kind of ["reads", "writes", "optional"] as const) for (const key of use[kind]) reach[kind].add(key);
    const counts = !project.library.has(owner.module.path) || returning.some((other) => other.owner === owner);
    reach.isOpen ||= use.isOpen && counts;
    for (const call of callsOf(project, owner)) {
      for (const [index, holder] of call.args.entries()) {
        if (holder?.parameter !== parameter) continue;
        const callees = calleesOf(project, owner, call);
        reach.isOpen ||= call.isStored && counts && callees.length === 0;
        for (const callee of callees) addTo(slots, { owner: callee, parameter: index });
        for (const callee of call.isStored ? callees : []) addTo(returning, { owner: callee, parameter: index });
      }
    }
  }
  reach.isOpen ||= slots.length === MAX_SLOTS;
  return reach;
}

export interface Sources {
  readonly sources: readonly Source[];
  /** Whether every call that was found passes one of them. */
  readonly isAll: boolean;
}

/** Follows the calls backwards. With `isWide`, also into the other files of the workspace. */
export function sourcesOf(project: Project, owner: Global, holder: Holder, isWide: boolean): Sources {
  const sources: Source[] = [];
  const queue: (Slot & Omit<Source, "feature">)[] = [{ owner, ...holder }];
  let isAll = true;
  for (const { owner: callee, parameter, array, isFlags } of queue) {
    if (parameter === definitionIndexOf(project, callee)) {
      sources.push({ feature: callee, array, isFlags });
      continue;
    }
    const passed = callersOf(project, callee, isWide).flatMap((caller) =>
      callsOf(project, caller, callee.name)
        .filter((call) => calleesOf(project, caller, call).includes(callee))
        .map(({ args }) => ({ caller, from: args[parameter] })),
    );
    isAll &&=
      passed.length > 0 && passed.every(({ from }) => from && (array === undefined || from.array === undefined));
    for (const { caller, from } of passed)
      if (from) addTo(queue, { owner: caller, ...from, array: array ?? from.array, isFlags: isFlags || from.isFlags });
  }
  return { sources, isAll: isAll && queue.length < MAX_SLOTS };
}

/** The declarations whose text has the name. */
export function callersOf(project: Project, { name, module, node }: Global, isWide: boolean): Global[] {
  const offsetsIn = (file: string): readonly number[] => project.wordFinder(file).offsetsOf(name);
  const mentions = (file: string): boolean => file !== module.path && offsetsIn(file).length > 0;
  const others = isWide && node.isExported ? project.library.filesAround(module.path).filter(mentions) : [];
  return [module.path, ...others.slice(0, MAX_FILES)].flatMap((file) => {
    const current = project.current(file);
    const ids = offsetsIn(file).flatMap((offset) => {
      const id = declarationIndexAt(current, offset);
      const around = current.declarations[id];
      return around && offset < around.end && offset !== around.name.start ? id : [];
    });
    return [...new Set(ids)].flatMap((id) => project.module(file).globals[id] ?? []);
  });
}

export function parameterCountOf(project: Project, owner: Global): number {
  return codeOf(project.nodeOf(owner))?.parameters.length ?? 0;
}
