/**
 * One pass over a body with types in place of values. It reads cells and says what it would write to them, and it is
 * monotone: more in the cells never gives less. The order of statements plays no part.
 */
import {
  type Arguments,
  type BuiltinUse,
  type Expression,
  type HostName,
  keyOf,
  type Lookup,
  type Name,
  type Statement,
  ungrouped,
} from "../ast.ts";
import { findHostFunction } from "../bind/host-functions.ts";
import { type Locals, localsOf } from "../bind/locals.ts";
import type { Body } from "./cells.ts";
import type { Access, Flows } from "./flows.ts";
import { binaryType, unaryType } from "./operators.ts";
import {
  BodyTypes,
  FLOAT,
  isCrowded,
  INTEGER,
  KIND_NAMED,
  NOTHING,
  NULL,
  OPEN,
  plain,
  STRING,
  type Type,
  typeOf,
  union,
  UNKNOWN,
} from "./types.ts";
import type { World } from "./world.ts";

/** The game is known to take numbers from its math functions, but not that they are Floats. */
const HOST_RESULTS: ReadonlyMap<string | undefined, number> = new Map([
  [undefined, NULL],
  ["Integer", INTEGER],
  ["Float", FLOAT | OPEN],
  ["String", STRING],
]);
const NO_TYPES: readonly Type[] = [];
const NO_PARTS: readonly Part[] = [];

/** What is evaluated again when something that it read has grown: a simple statement, a loop's head or a condition. */
interface Part {
  readonly node: Exclude<Statement, { kind: "block" | "if" | "while" | "do" }> | Expression;
  /** How many array literals come before it. */
  readonly arrays: number;
  readonly stale: Set<Part>;
}

export class Evaluation {
  readonly types: BodyTypes;
  readonly #locals: Locals;
  readonly #self: Type;
  /** For each local, the parts that read it. They are noted in the first pass only. */
  readonly #readers: (Part[] | undefined)[] = [];
  readonly #stale = new Set<Part>();
  #isFirstPass = true;
  #part: Part | undefined;
  #arrays = 0;

  constructor(
    private readonly world: World,
    private readonly body: Body,
    readonly flows: Flows,
  ) {
    const { routine, node, result } = body;
    this.#self = routine.owner ? world.instanceOf(routine.owner, false) : UNKNOWN;
    this.#locals = localsOf(node);
    this.types = new BodyTypes(this.#locals.all.map(() => NOTHING));
    this.#takeArguments();
    this.#statement(node.body);
    this.#isFirstPass = false;
    this.#settle();
    if (node.body.statements.at(-1)?.kind !== "return") flows.access.write(result, plain(NULL));
  }

  /** Goes on with the parts that read a cell which has grown since. No cell may have lost anything. */
  resume(access: Access): void {
    this.flows.access = access;
    this.#takeArguments();
    this.#settle();
  }

  #takeArguments(): void {
    const { body, flows } = this;
    flows.reader = undefined;
    for (let index = 0; index < body.routine.parameters.length; index++)
      this.#widen(index, union(flows.read(body.parameter(index)), flows.unseenArgument()));
  }

  #settle(): void {
    for (const part of this.#stale) {
      this.#stale.delete(part);
      this.#arrays = part.arrays;
      this.#run(part);
    }
  }

  #statement(node: Statement): void {
    switch (node.kind) {
      case "block":
        for (const inner of node.statements) this.#statement(inner);
        return;
      case "if":
        for (const { condition, body } of node.branches) {
          this.#begin(condition);
          this.#statement(body);
        }
        return node.alternative && this.#statement(node.alternative);
      case "while":
      case "do":
        this.#begin(node.condition);
        return this.#statement(node.body);
      case "foreach":
        this.#begin(node);
        return this.#statement(node.body);
      default:
        return this.#begin(node);
    }
  }

  #begin(node: Part["node"]): void {
    this.#run({ node, arrays: this.#arrays, stale: this.#stale });
  }

  #run(part: Part): void {
    this.flows.reader = this.#part = part;
    this.#evaluate(part.node);
  }

  #evaluate(node: Part["node"]): void {
    switch (node.kind) {
      case "variable":
        return this.#declare(node.name, node.value ? this.#type(node.value) : plain(NULL));
      case "assignment":
        return this.#assign(node.target, this.#type(node.value));
      case "return":
        return this.flows.access.write(this.body.result, node.value ? this.#type(node.value) : plain(NULL));
      case "foreach":
        return this.#declare(node.name, this.flows.elementsOf(this.#type(node.collection)));
      default:
        this.#type(node.kind === "expression" ? node.value : node);
    }
  }

  #declare(name: Name, type: Type): void {
    const local = this.#locals.of.get(name);
    if (local) this.#widen(local.index, type);
  }

  #widen(index: number, type: Type): void {
    const before = this.types.locals[index] ?? NOTHING;
    const after = union(before, type);
    if (after === before) return;
    this.types.locals[index] = after;
    for (const part of this.#readers[index] ?? NO_PARTS) this.#stale.add(part);
  }

  #assign(target: Expression, value: Type): void {
    const { world, flows } = this;
    const { access } = flows;
    if (target.kind === "name") {
      const local = this.#locals.of.get(target);
      if (local) this.#widen(local.index, value);
      else if (world.scope.find("global", target.text)) access.write(world.global(target.text), value);
      else flows.unknown();
    } else if (target.kind === "member") {
      this.flows.setProperty(this.#type(target.object), target.name.text, value);
    } else if (target.kind === "index") {
      this.flows.addElement(this.#type(target.object), value);
      this.#type(target.index);
    } else if (target.kind === "lookup" && !target.args) {
      this.#setLookedUp(target, value);
    } else if (target.kind === "host" && !target.args) {
      access.write(world.gameVariable(target.namespace.text, target.name.text), value);
    } else {
      this.#type(target);
    }
  }

  #type(node: Expression): Type {
    let type = this.#compute(node);
    if (isCrowded(type)) type = union(plain(type.flags), this.flows.unknown());
    return (this.types.expressions[node.id] = type);
  }

  #all(args: Pick<Arguments, "items"> | undefined): readonly Type[] {
    return args && args.items.length > 0 ? args.items.map((item) => this.#type(item)) : NO_TYPES;
  }

  #compute(node: Expression): Type {
    const { world } = this;
    switch (node.kind) {
      case "integer":
        return plain(INTEGER);
      case "float":
        return plain(FLOAT);
      case "string":
        return plain(STRING);
      case "null":
        return plain(NULL);
      case "name": {
        const local = this.#locals.of.get(node);
        if (!local)
          return world.scope.find("global", node.text)
            ? this.flows.read(world.global(node.text))
            : this.flows.unknown();
        if (this.#part && this.#isFirstPass) (this.#readers[local.index] ??= []).push(this.#part);
        return this.types.locals[local.index] ?? NOTHING;
      }
      case "this":
        return this.#self;
      case "group":
        return this.#type(node.value);
      case "array": {
        const array = world.arrayIn(this.body, this.#arrays++);
        this.flows.addElement(array, this.#all(node).reduce(union, NOTHING));
        return array;
      }
      case "member":
        return this.flows.property(this.#type(node.object), node.name.text);
      case "methodCall":
        return this.flows.callMethod(this.#type(node.object), node.name.text, this.#all(node.args));
      case "lookup":
        return this.#lookUp(node);
      case "index": {
        const array = this.#type(node.object);
        this.#type(node.index);
        return this.flows.elementsOf(array);
      }
      case "call":
        return this.flows.call(world.bodyOf(world.scope.find("function", node.name.text)), this.#all(node.args));
      case "new": {
        const made = world.scope.find("class", node.name.text);
        this.flows.pass(world.bodyOf(made && world.scope.member(made, "method", made.name)), this.#all(node.args));
        return made ? world.instanceOf(made, true) : this.flows.unknown();
      }
      case "host":
        return this.#host(node);
      case "hostLookup":
        this.#type(node.key);
        return this.flows.host(this.#all(node.args));
      case "builtin":
        return this.#builtin(node);
      case "unary":
        return unaryType(node.operator.text, this.#type(node.operand));
      case "chain": {
        let type = this.#type(node.first);
        for (const { operator, right } of node.links) {
          const exponent = ungrouped(right);
          type = binaryType(operator.text, type, this.#type(right), exponent.kind === "integer" && exponent.value >= 0);
        }
        return type;
      }
      case "invalid":
        this.#all({ items: node.parts });
        return this.flows.unknown();
    }
  }

  #lookUp(node: Lookup): Type {
    const { world, flows } = this;
    const receiver = this.#type(node.object);
    this.#type(node.key);
    const args = node.args && this.#all(node.args);
    const key = keyOf(node)?.text;
    if (key === undefined) return flows.lookUp(receiver, args);
    return args
      ? flows.callMethod(receiver, world.scope.spelling("method", key), args)
      : flows.property(receiver, world.scope.spelling("property", key));
  }

  #setLookedUp(node: Lookup, value: Type): void {
    const receiver = this.#type(node.object);
    this.#type(node.key);
    const key = keyOf(node)?.text;
    if (key === undefined) this.flows.setLookedUp(receiver, value);
    else this.flows.setProperty(receiver, this.world.scope.spelling("property", key), value);
  }

  #host({ namespace, name, args }: HostName): Type {
    const { world, flows } = this;
    if (!args) return union(flows.read(world.gameVariable(namespace.text, name.text)), flows.host(NO_TYPES));
    const types = this.#all(args);
    const known = findHostFunction(world.hostFunctions, namespace.text, name.text);
    if (!known) return flows.host(types);
    const flags = HOST_RESULTS.get(known.result) ?? OPEN;
    return flags & OPEN ? union(plain(flags & ~OPEN), flows.host(NO_TYPES)) : plain(flags);
  }

  #builtin({ builtin, object, args }: BuiltinUse): Type {
    const receiver = object ? this.#type(object) : UNKNOWN;
    const types = this.#all(args);
    if (builtin.result !== "Array") return plain(KIND_NAMED[builtin.result]);
    const element = types[builtin.parameters?.findIndex(({ name }) => name === "element") ?? -1];
    if (element) this.flows.addElement(receiver, element);
    return typeOf(
      receiver.flags & OPEN,
      receiver.atoms.filter(({ kind }) => kind === "array"),
    );
  }
}
