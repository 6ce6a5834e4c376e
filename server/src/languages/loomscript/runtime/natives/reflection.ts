import { getOrCreate } from "../../../../base/collections.ts";
import { dictionary, vector } from "../collections.ts";
import type { Tags } from "../descriptor.ts";
import { delegate } from "../functions.ts";
import { fieldHolder, functionFor } from "../members.ts";
import { builtIn, makeNative, type MemberInfo, type Native, TypeInfo, typeValue } from "../type-info.ts";
import { fail, type LoomClass, type Value, type Vector } from "../values.ts";
import { world } from "../world.ts";
import type { NativeFunction, Natives } from "./table.ts";

type Type = Native<TypeInfo>;
type Member = Native<MemberInfo>;
/** A property stands on one of its accessors; `through` is the type in which to look for the other. */
type Property = Native<MemberInfo & { readonly through: TypeInfo }>;
type Parameter = Native<readonly [string, LoomClass]>;

const MIRROR_CLASSES = { field: "FieldInfo", constructor: "ConstructorInfo" } as const;
const mirrors = new WeakMap<object, Map<string, Value>>();

/** One mirror for each thing, so that mirrors can be compared. */
function mirror(owner: object, key: string, className: string, state: unknown): Value {
  const known = getOrCreate(mirrors, owner, () => new Map<string, Value>());
  return getOrCreate(known, key, () => makeNative(`system.reflection.${className}`, state));
}

function memberValue(member: MemberInfo | undefined): Value {
  if (!member) return null;
  const className =
    member.kind === "field" || member.kind === "constructor" ? MIRROR_CLASSES[member.kind] : "MethodInfo";
  return mirror(member.owner, member.key, className, member);
}

function propertyValue(through: TypeInfo, accessor: MemberInfo | undefined): Value {
  return accessor ? mirror(through, `property ${accessor.name}`, "PropertyInfo", { ...accessor, through }) : null;
}

function assemblyValue(name: string | undefined): Value {
  return name === undefined ? null : mirror(world, name, "Assembly", name);
}

/** A class that declares no constructor has one all the same. */
function constructorOf(owner: TypeInfo): MemberInfo {
  const implicit = { name: owner.descriptor.name, modifiers: ["public"], type: builtIn("system.Void").class, owner };
  return (
    owner.members.find(({ kind }) => kind === "constructor") ?? {
      ...implicit,
      kind: "constructor",
      key: "init",
      isStatic: false,
    }
  );
}

/** The function that a stack frame names; code outside any function counts as the constructor's. */
export function methodNamed(type: TypeInfo, name: string): Value {
  return memberValue(
    type.members.find((member) => member.name === name && member.kind !== "field") ?? constructorOf(type),
  );
}

function construct({ class: loomClass, descriptor, fullName }: TypeInfo): Value {
  if (descriptor.kind === "delegate") return delegate(loomClass);
  if (fullName === "system.Vector") return vector(0);
  if (fullName === "system.Dictionary") return dictionary();
  const canConstruct = descriptor.kind !== "enum" && Object.hasOwn(loomClass.prototype, "init");
  return canConstruct ? new loomClass().init() : fail(`Cannot make an instance of ${descriptor.name}.`);
}

const listings = new WeakMap<TypeInfo, Record<"field" | "method" | "property", MemberInfo[]>>();

function listed(type: TypeInfo, kind: "field" | "method" | "property"): MemberInfo[] {
  const lists = getOrCreate(listings, type, () => {
    const all = [...type.allMembers().values()];
    const accessors = all.filter((member) => member.kind === "getter" || member.kind === "setter");
    return {
      field: all.filter((member) => member.kind === "field"),
      method: all.filter((member) => member.kind === "method" || member.kind === "operator"),
      property: accessors.filter(({ name }, index) => accessors.findIndex((other) => other.name === name) === index),
    };
  });
  return lists[kind];
}

function tagsOf(state: TypeInfo | Property["state"] | MemberInfo): Tags {
  if (state instanceof TypeInfo) return state.descriptor.tags ?? [];
  if (!("through" in state)) return state.tags ?? [];
  return (["getter", "setter"] as const).flatMap((kind) => state.through.find(kind, state.name)?.tags ?? []);
}

function valueType({ state }: Type | Member): Value {
  if (state instanceof TypeInfo) return typeValue(state.class);
  return typeValue((state.kind === "setter" ? state.parameters?.[0]?.[1] : undefined) ?? state.type);
}

function hasModifier(modifier: string): NativeFunction {
  return ({ state }: Member) => state.modifiers.includes(modifier);
}

function typesIn(assembly: string): TypeInfo[] {
  return world.types.filter(({ descriptor }) => descriptor.assembly === assembly);
}

/** A program does not record who references whom, so each assembly lists those defined ahead of it. */
function referencesOf(assembly: string): string[] {
  const names = [...new Set(["System", ...world.types.map(({ descriptor }) => descriptor.assembly)])];
  return names.slice(0, names.indexOf(assembly));
}

export const reflectionNatives: Natives = {
  "system.reflection.MemberInfo": {
    getName: ({ state }: Type | Member) => (state instanceof TypeInfo ? state.descriptor.name : state.name),
    getMetaInfo({ state }: Type | Member, name: string) {
      const tag = tagsOf(state).find((candidate) => candidate.name === name);
      return tag && Object.assign(makeNative("system.reflection.MetaInfo", tag), { $name: name });
    },
    getTypeInfo: valueType,
    getMemberType: valueType,
    getDeclaringType: ({ state }: Type | Member) => (state instanceof TypeInfo ? null : typeValue(state.owner.class)),
    getOrdinal: ({ state }: Type | Member) =>
      state instanceof TypeInfo ? 0 : state.owner.members.findIndex(({ key }) => key === state.key) + 1,
  },
  "system.reflection.MetaInfo": {
    getAttribute: ({ state }: Native<Tags[number]>, key: string) => state.entries.find(([name]) => name === key)?.[1],
  },
  "system.reflection.FieldInfo": {
    getValue: ({ state }: Member, receiver: Value) => fieldHolder(state, receiver)[state.key],
    setValue: ({ state }: Member, receiver: Value, value: Value) =>
      void (fieldHolder(state, receiver)[state.key] = value),
  },
  "system.reflection.PropertyInfo": {
    getGetMethod: ({ state }: Property) => memberValue(state.through.find("getter", state.name)),
    getSetMethod: ({ state }: Property) => memberValue(state.through.find("setter", state.name)),
  },
  "system.reflection.ParameterInfo": {
    getName: ({ state: [name] }: Parameter) => name.replace("...", ""),
    getParameterType: ({ state: [, type] }: Parameter) => typeValue(type),
  },
  "system.reflection.MethodBase": {
    isConstructor: ({ state }: Member) => state.kind === "constructor",
    isOperator: ({ state }: Member) => state.kind === "operator",
    isPublic: hasModifier("public"),
    isProtected: hasModifier("protected"),
    isPrivate: hasModifier("private"),
    isNative: hasModifier("native"),
    isStatic: hasModifier("static"),
    getNumParameters: ({ state }: Member) => state.parameters?.length ?? 0,
    getParameter({ state }: Member, index: number) {
      const parameter = state.parameters?.[index];
      return parameter && makeNative("system.reflection.ParameterInfo", parameter);
    },
  },
  "system.reflection.MethodInfo": {
    invoke: ({ state }: Member, receiver: Value, args: Vector) => functionFor(state, receiver).apply(receiver, args),
    invokeSingle: ({ state }: Member, receiver: Value, argument: Value) =>
      functionFor(state, receiver).call(receiver, argument),
  },
  "system.reflection.ConstructorInfo": { invoke: ({ state }: Member) => construct(state.owner) },
  "system.reflection.Type": {
    getFullName: ({ state }: Type) => state.fullName,
    getAssembly: ({ state }: Type) => assemblyValue(state.descriptor.assembly),
    getParent({ state }: Type) {
      const [, base] = state.lineage();
      return base && typeValue(base.class);
    },
    isClass: ({ state }: Type) => state.descriptor.kind === "class",
    isStruct: ({ state }: Type) => state.descriptor.kind === "struct",
    isInterface: ({ state }: Type) => state.descriptor.kind === "interface",
    getConstructor: ({ state }: Type) =>
      state.descriptor.kind === "interface" ? null : memberValue(constructorOf(state)),
    getInterfaceCount: ({ state }: Type) => state.descriptor.interfaces.length,
    getInterface({ state }: Type, index: number) {
      const found = state.descriptor.interfaces[index];
      return found && typeValue(found);
    },
    getFieldInfoCount: ({ state }: Type) => listed(state, "field").length,
    getFieldInfo: ({ state }: Type, index: number) => memberValue(listed(state, "field")[index]),
    getFieldInfoByName: ({ state }: Type, name: string) => memberValue(state.find("field", name)),
    getMethodInfoCount: ({ state }: Type) => listed(state, "method").length,
    getMethodInfo: ({ state }: Type, index: number) => memberValue(listed(state, "method")[index]),
    getMethodInfoByName: ({ state }: Type, name: string) => memberValue(state.find("method", name)),
    getPropertyInfoCount: ({ state }: Type) => listed(state, "property").length,
    getPropertyInfo: ({ state }: Type, index: number) => propertyValue(state, listed(state, "property")[index]),
    getPropertyInfoByName: ({ state }: Type, name: string) =>
      propertyValue(state, state.find("getter", name) ?? state.find("setter", name)),
    getTypeByName(name: string) {
      const found =
        world.typesByName.get(name) ??
        world.typesByName.get(`.${name}`) ??
        world.types.find(({ descriptor }) => descriptor.name === name);
      return found && typeValue(found.class);
    },
  },
  "system.reflection.Assembly": {
    getName: ({ state }: Native<string>) => state,
    getTypeCount: ({ state }: Native<string>) => typesIn(state).length,
    getTypeAtIndex({ state }: Native<string>, index: number) {
      const found = typesIn(state)[index];
      return found && typeValue(found.class);
    },
    getReferenceCount: ({ state }: Native<string>) => referencesOf(state).length,
    getReference: ({ state }: Native<string>, index: number) => assemblyValue(referencesOf(state)[index]),
  },
};
