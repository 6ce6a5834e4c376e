/** Guesses at the type of a parameter that declares none. An `index` counts the `self` of `=>`. */
import { getOrCreate } from "../../../base/collections.ts";
import { Derived } from "../../../kit/derived.ts";
import { type Call, chainOf, type Expression, type FunctionLiteral, type Item, keyOf, type Node } from "../ast.ts";
import { annotationsOf } from "../bind/annotations.ts";
import type { BoundFile, Variable } from "../bind/bound.ts";
import { callsNamed } from "../bind/values.ts";
import { allNodes, childrenOf } from "../walk.ts";
import { functionsCalled } from "./calls.ts";
import { annotatedType, declaredType, typeNodeOf } from "./declared.ts";
import type { Inference } from "./inference.ts";
import { itemType } from "./items.ts";
import { subclassesOf } from "./lineage.ts";
import { definedType, definitionsOf } from "./members.ts";
import { aimedAt } from "./owners.ts";
import { bindingsAt, declaredParameter, parameterAt } from "./signatures.ts";
import { type ClassType, type FunctionType, isVague, NUMBER, optionsOf, STRING, type Type, UNKNOWN } from "./types.ts";

/** How many calls of a function's name in other files are looked at. */
const MAX_FAR_CALLS = 16;

interface Caller {
  readonly file: BoundFile;
  readonly call: Call;
}

function calledWhilePatient(inf: Inference, file: BoundFile, call: Call): readonly FunctionType[] {
  return inf.isOutOfPatience() ? [] : functionsCalled(inf, file, call);
}

function callersAmong(inf: Inference, callee: FunctionType, file: BoundFile, calls: readonly Call[]): Caller[] {
  return aimedAt(inf, file, calls, calledWhilePatient, [callee]).map((call) => ({ file, call }));
}

/** The names under which a function is called. A constructor's are those of its class and of the file's subclasses. */
function namesOf(inf: Inference, file: BoundFile, owner: FunctionLiteral): string[] {
  const [title, node] = [file.titles.get(owner)?.text, file.holders.get(owner)?.owner];
  if (title === undefined || node?.kind !== "class") return title === undefined ? [] : [title];
  const own: ClassType = { kind: "class", file, node, exact: true };
  const made = title === "new" ? [own, ...subclassesOf(inf, own, [file])] : [];
  return [title, ...new Set(made.flatMap((type) => type.node.title ?? [])), "super"];
}

function nearCallers(inf: Inference, file: BoundFile, owner: FunctionLiteral): readonly Caller[] {
  return inf.remembered("callers", file, owner, () =>
    namesOf(inf, file, owner).flatMap((name) =>
      inf
        .witnesses(file, "calls", name)
        .flatMap((other) => callersAmong(inf, { kind: "function", file, node: owner }, other, callsNamed(other, name))),
    ),
  );
}

function farCallers(inf: Inference, file: BoundFile, owner: FunctionLiteral): readonly Caller[] {
  const holder = file.holders.get(owner)?.owner;
  const title = file.titles.get(owner)?.text;
  const name = title === "new" && holder?.kind === "class" ? holder.title : title;
  if (name === undefined || inf.reading !== "wide" || !inf.isOwn(file)) return [];
  return inf.listOnce("far callers", file, owner, () => {
    const paths = inf.pathsWith("calls", name, "own").filter((path) => path !== file.node.source.path);
    const files = paths.slice(0, MAX_FAR_CALLS).map((path) => inf.bound(path));
    // A few calls from each of many files tell more than all those of one.
    const share = Math.ceil(MAX_FAR_CALLS / files.length);
    return files.flatMap((other) =>
      callersAmong(inf, { kind: "function", file, node: owner }, other, callsNamed(other, name).slice(0, share)),
    );
  });
}

/** What calls pass. Those in other files count only if the near ones tell nothing. */
export function passedType(inf: Inference, file: BoundFile, owner: FunctionLiteral, index: number): Type {
  if (inf.project.isBuiltIn(file) || annotationsOf(file).isMeta) return UNKNOWN;
  const passedBy = (callers: readonly Caller[]): Type =>
    inf.union(
      callers.map(({ file: caller, call }) => {
        const isBound = functionsCalled(inf, caller, call).find(({ node }) => node === owner)?.bound ?? false;
        if (!isBound || index > 0) return inf.valueAt(caller, call.args, index - Number(isBound));
        return call.callee.kind === "method" ? inf.typeOf(caller, call.callee.object) : UNKNOWN;
      }),
    );
  const near = passedBy(nearCallers(inf, file, owner));
  return isVague(near) ? inf.union([near, passedBy(farCallers(inf, file, owner))]) : near;
}

/** The declared type of the place where a function or a table stands. */
function expectedOf(inf: Inference, file: BoundFile, node: Item): Type {
  const container = file.containers.get(node);
  const declaredMember = (object: Type, name: string | undefined): Type =>
    inf.map(object, (type) => {
      if (type.kind === "collection") return type.item;
      const definitions = name === undefined ? [] : definitionsOf(inf, type, name);
      const declared = definitions.filter((each) => each.value.kind === "declared" || annotationsOf(each.file).isMeta);
      return inf.union(declared.map((definition) => definedType(inf, definition)));
    });
  switch (container?.kind) {
    case "call": {
      const index = container.args.indexOf(node as Expression);
      return inf.union(
        functionsCalled(inf, file, container).map((callee) => {
          const parameter = parameterAt(callee, index);
          if (!parameter || !declaredParameter(inf, callee, parameter)) return UNKNOWN;
          return declaredParameter(inf, callee, parameter, bindingsAt(inf, file, container, callee, index)) ?? UNKNOWN;
        }),
      );
    }
    case "pair": {
      const owner = file.containers.get(container);
      const object = owner?.kind === "table" ? expectedOf(inf, file, owner) : UNKNOWN;
      return annotatedType(inf, file, container.key) ?? declaredMember(object, keyOf(container));
    }
    case "table":
      return itemType(inf, expectedOf(inf, file, container));
    case "assignment": {
      const target = container.targets[container.values.indexOf(node as Expression)];
      const annotated = target && annotatedType(inf, file, target);
      if (annotated || target?.kind !== "member") return annotated ?? UNKNOWN;
      const object = inf.typeOf(file, target.object);
      // LÖVE's definitions give each callback as an alias with its full name.
      const alias =
        object.kind === "shape" &&
        declaredType(inf, object.file, typeNodeOf(`${object.node.text}.${target.name.text}`));
      return alias && alias.kind === "function" ? alias : declaredMember(object, target.name.text);
    }
    default:
      return UNKNOWN;
  }
}

/** What a function that is handed to another is called with: by a declared signature, or by that one's own calls. */
export function callbackType(inf: Inference, file: BoundFile, owner: FunctionLiteral, index: number): Type {
  const declared = inf.map(expectedOf(inf, file, owner), (expected) => {
    const parameter = expected.kind === "function" ? parameterAt({ ...expected, bound: false }, index) : undefined;
    return (expected.kind === "function" && parameter && declaredParameter(inf, expected, parameter)) || UNKNOWN;
  });
  const call = file.containers.get(owner);
  if (declared.kind !== "unknown" || call?.kind !== "call") return declared;
  return inf.union(
    functionsCalled(inf, file, call).flatMap((callee) => givenBy(inf, callee, call.args.indexOf(owner), index)),
  );
}

/** The `item` of `each = (action) -> action item`. */
function givenBy(inf: Inference, callee: FunctionType, argument: number, index: number): Type[] {
  const { file } = callee;
  const parameter = parameterAt(callee, argument);
  const variable = parameter && file.parameters.get(parameter);
  return (variable ? callsNamed(file, variable.name) : [])
    .filter((call) => call.callee.kind === "name" && file.variableOf.get(call.callee) === variable)
    .map(({ args }) => inf.valueAt(file, args, index));
}

/** Methods that say "string" wherever they are called. Many a class has a `find` or a `format`. */
const STRING_METHODS = /^(byte|gmatch|gsub|lower|rep|sub|upper)$/;
const ARITHMETIC = /^([-+*/%^]|\/\/)$/;
const ORDER = /^[<>]=?$/;

type Users = ReadonlyMap<Variable | undefined, readonly Node[]>;

const users = new Derived<BoundFile, Map<FunctionLiteral, Users>>();

/** The nodes of a function's body that have each parameter for a child. */
function usersIn(file: BoundFile, owner: FunctionLiteral): Users {
  const known = getOrCreate(users, file, () => new Map<FunctionLiteral, Users>());
  return getOrCreate(known, owner, () => {
    const found = new Map<Variable | undefined, Node[]>();
    for (const node of allNodes([owner.body])) {
      for (const part of childrenOf(node)) {
        const variable = part.kind === "name" ? file.variableOf.get(part) : undefined;
        const nodes = variable?.role === "parameter" ? getOrCreate(found, variable, () => []) : undefined;
        if (nodes?.at(-1) !== node) nodes?.push(node);
      }
    }
    return found;
  });
}

/** What the body does with a parameter: `n - 1`, `name\upper!`, or passing it to a declared parameter. */
export function usedType(inf: Inference, file: BoundFile, owner: FunctionLiteral, variable: Variable): Type {
  const isOurs = (node: Node | undefined): boolean => node?.kind === "name" && file.variableOf.get(node) === variable;
  const found: Type[] = [];
  let hasMembers = false;
  for (const node of variable.reads.length > 0 ? (usersIn(file, owner).get(variable) ?? []) : []) {
    if (node.kind === "method" && isOurs(node.object) && STRING_METHODS.test(node.name.text)) return STRING;
    if (node.kind === "member" || node.kind === "method" || node.kind === "index") hasMembers ||= isOurs(node.object);
    if (node.kind === "count" && [node.from, node.to, node.step].some(isOurs)) found.push(NUMBER);
    if (node.kind === "call" && node.args.some(isOurs)) {
      for (const callee of functionsCalled(inf, file, node).slice(0, 1)) {
        const parameter = parameterAt(callee, node.args.findIndex(isOurs));
        found.push((parameter && declaredParameter(inf, callee, parameter)) ?? UNKNOWN);
      }
    }
    for (const { operator, left, right } of node.kind === "binary" ? chainOf(node).links : []) {
      const other = isOurs(left) ? right : isOurs(right) ? left : undefined;
      if (other && operator.text === "..") found.push(STRING);
      // A vector is multiplied by a number too, but seldom has one added.
      else if (
        other?.kind === "number" &&
        (ORDER.test(operator.text) || (ARITHMETIC.test(operator.text) && !/[*/]/.test(operator.text)))
      )
        found.push(NUMBER);
    }
  }
  const fitting = found.flatMap(optionsOf).filter((type) => !isVague(type) && (!hasMembers || type.node !== undefined));
  // A number can be joined to a string too.
  return fitting.includes(NUMBER) ? NUMBER : inf.union(fitting);
}
