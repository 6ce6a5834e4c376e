/** Types at run time. */
import { getOrCreate, lazy } from "../../../base/collections.ts";
import { resumable } from "./coroutines.ts";
import { type MemberDescriptor, memberKey, type TypeDescriptor } from "./descriptor.ts";
import { type Callable, Dictionary, fail, type Instance, type LoomClass, type Value } from "./values.ts";
import { world } from "./world.ts";

export interface MemberInfo extends MemberDescriptor<LoomClass> {
  readonly owner: TypeInfo;
  readonly key: string;
  readonly isStatic: boolean;
}

export class TypeInfo {
  readonly fullName: string;
  readonly members: readonly MemberInfo[];

  /** Itself, its base, and so on. */
  readonly lineage = lazy((): TypeInfo[] => {
    const base = (Object.getPrototypeOf(this.class) as Partial<LoomClass>).info;
    return [this, ...(base?.lineage() ?? [])];
  });

  readonly supertypes = lazy((): ReadonlySet<TypeInfo> => {
    const all = new Set(this.lineage());
    for (const { descriptor } of all)
      for (const { info } of descriptor.interfaces) for (const other of info.lineage()) all.add(other);
    return all;
  });

  /** Own members in source order, then the inherited ones that they do not override. */
  readonly allMembers = lazy((): ReadonlyMap<string, MemberInfo> => {
    const byKey = new Map<string, MemberInfo>();
    for (const member of this.lineage().flatMap(({ members }) => members)) {
      if (member.kind !== "constructor" && !byKey.has(member.key)) byKey.set(member.key, member);
    }
    return byKey;
  });

  readonly class: LoomClass;

  constructor(
    loomClass: LoomClass,
    readonly descriptor: TypeDescriptor<LoomClass>,
  ) {
    this.class = loomClass;
    this.fullName = `${descriptor.package}.${descriptor.name}`;
    this.members = descriptor.members.map((member) => ({
      ...member,
      owner: this,
      key: memberKey(member.kind, member.name),
      isStatic: member.modifiers.includes("static"),
    }));
  }

  find(kind: MemberInfo["kind"], name: string): MemberInfo | undefined {
    const member = this.allMembers().get(memberKey(kind, name));
    return member?.kind === kind ? member : undefined;
  }
}

/** Where a member's function is kept. */
export function holderOf({ owner, isStatic }: MemberInfo): Record<string, Callable | undefined> {
  return (isStatic ? owner.class : owner.class.prototype) as unknown as Record<string, Callable | undefined>;
}

export function define(loomClass: LoomClass, descriptor: TypeDescriptor<LoomClass>): void {
  const info = new TypeInfo(loomClass, descriptor);
  loomClass.info = info;
  world.types.push(info);
  world.typesByName.set(info.fullName, info);
  if (descriptor.kind === "interface") return;
  for (const member of info.members.filter(({ kind }) => kind === "method")) {
    const holder = holderOf(member);
    const found = holder[member.key];
    if (!found) continue;
    const method = found.constructor.name === "GeneratorFunction" ? resumable(found as never) : found;
    holder[member.key] = Object.assign(method, { member, variadic: member.parameters?.at(-1)?.[0].startsWith("...") });
  }
}

/** Runs a class's static initialisers and static constructor, unless that has begun already. */
export function setUp(loomClass: LoomClass): LoomClass {
  if (Object.hasOwn(loomClass, "ready") && !loomClass.ready) {
    loomClass.ready = true;
    loomClass.setUp?.();
  }
  return loomClass;
}

/** A type of the built-in library, by its full name. */
export function builtIn(fullName: string): TypeInfo {
  return world.typesByName.get(fullName) ?? fail(`The type ${fullName} is not part of this program.`);
}

export function typeOf(value: Value): TypeInfo {
  switch (typeof value) {
    case "number":
      return builtIn("system.Number");
    case "string":
      return builtIn("system.String");
    case "boolean":
      return builtIn("system.Boolean");
    case "function":
      return value.delegate?.type.info ?? builtIn("system.Function");
    default:
      if (!value) return builtIn("system.Null");
      if (Array.isArray(value)) return builtIn("system.Vector");
      return value instanceof Dictionary ? builtIn("system.Dictionary") : value.constructor.info;
  }
}

/** A value's type in an error message. */
export function nameOfType(value: Value): string {
  return value === null ? "null" : typeOf(value).descriptor.name;
}

/** An instance of a built-in class, with the state that its native members work on. */
export type Native<State> = Instance & { state: State };

export function makeNative<State>(fullName: string, state: State): Native<State> {
  return Object.assign(new (builtIn(fullName).class)(), { state });
}

const typeValues = new WeakMap<TypeInfo, Native<TypeInfo>>();

/** The `Type` that stands for a class. */
export function typeValue({ info }: LoomClass): Native<TypeInfo> {
  return getOrCreate(typeValues, info, () => makeNative("system.reflection.Type", info));
}

/** The type that a `Type` stands for; undefined for any other value. */
export function describedBy(value: Value): TypeInfo | undefined {
  const { state } = (value ?? {}) as { state?: unknown };
  return state instanceof TypeInfo ? state : undefined;
}
