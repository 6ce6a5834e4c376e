/**
 * Classes have upstream's layout, so that the two can extend each other. Members come out in source order, which
 * lets every line of Lua keep the number of its source line.
 */
import { type Class, type Pair } from "../ast.ts";
import { quote } from "../lua-strings.ts";
import { type Code, type Emitter, indented, scoped, type Sink, wrap } from "./emitter.ts";
import { access, expression, indexed, isConstructor, neverNil } from "./expressions.ts";
import { statements } from "./statements.ts";

interface Names {
  readonly class: string;
  readonly base: string;
  readonly parent: string | undefined;
}

/** The Lua for `__name`. A class that is put at `t[key]` has the key for its name. */
function titleOf(em: Emitter, { title, namingKey }: Class): string | undefined {
  return title === undefined ? namingKey && expression(em, namingKey) : quote(title);
}

function classObject(em: Emitter, node: Class, { class: self, base, parent }: Names): string {
  const inherited = parent ? `function(self, ...) return ${self}.__parent.__init(self, ...) end` : "function() end";
  const title = titleOf(em, node);
  const fields = [
    ...(node.lines.some(isConstructor) ? [] : [`__init = ${inherited}`]),
    `__base = ${base}`,
    ...(title === undefined ? [] : [`__name = ${title}`]),
    ...(parent ? [`__parent = ${parent}`] : []),
  ];
  const lookUp = wrap("function(class, name)", [
    `local value, parent = rawget(${base}, name), rawget(class, "__parent")`,
    "if value == nil and parent then return parent[name] end",
    "return value",
  ]);
  const create = wrap("function(class, ...)", [
    `local self = setmetatable({}, ${base})`,
    "class.__init(self, ...)",
    "return self",
  ]);
  const metatable = [`__index = ${parent ? lookUp : base}`, `__call = ${create}`];
  return `setmetatable({${indented(fields.join(",\n"))}\n}, {${indented(metatable.join(",\n"))}\n})`;
}

function member(em: Emitter, pair: Pair, names: Names): Code {
  const place = isConstructor(pair)
    ? `${names.class}.__init`
    : (pair.isStatic ? names.class : names.base) + access(em, pair.key);
  const emit = (): Code => [`${em.mark(pair)}${place} = ${expression(em, pair.value)}`];
  return em.hooks?.statement(em, pair, emit) ?? emit();
}

/** A class member whose value cannot tell when it is made, or what `self` is. */
function isInert({ value }: Pair): boolean {
  return value.kind === "function" ? value.self !== undefined : ["number", "string", "constant"].includes(value.kind);
}

/** The body's statements and class members run once the class is whole, so any before the last method wait in a function. */
function members(em: Emitter, node: Class, names: Names): { early: Code; late: Code } {
  const passed = em.file.usesVararg.has(node) ? ", ..." : "";
  const early: string[] = [];
  const late: string[] = [];
  let waiting: string[] = [];
  for (const line of node.lines) {
    if (line.kind !== "pair") {
      if (line.kind !== "local") waiting.push(...statements(em, [line]));
    } else if (line.isStatic) {
      (waiting.length + late.length === 0 && isInert(line) ? early : waiting).push(...member(em, line, names));
    } else {
      if (waiting.length > 0) {
        const name = em.fresh("body");
        early.push(wrap(`local function ${name}(self${passed})`, [...(em.hooks?.inline() ?? []), ...waiting]));
        late.push(`${name}(${names.class}${passed})`);
        waiting = [];
      }
      early.push(...member(em, line, names));
    }
  }
  return { early, late: waiting.length > 0 ? [...late, ...scoped([`local self = ${names.class}`], waiting)] : late };
}

export function classDeclaration(em: Emitter, node: Class, sink: Sink | undefined): Code {
  const names: Names = { class: em.fresh("class"), base: em.fresh("base"), parent: node.parent && em.fresh("parent") };
  const { class: self, base, parent } = names;
  const parentBase = parent && em.fresh("parent_base");
  em.standIns.set(node, self);
  const outer = node.name ? em.declare(node.name) : [];
  const setup = [
    ...(node.parent && parent
      ? [
          `local ${parent} = ${neverNil(em, node.parent, indexed)}`,
          `local ${parentBase} = ${em.unnamed(parent)}.__base`,
        ]
      : []),
    ...em.declare(node),
    `local ${base}, ${self} = {}`,
    `${self} = ${classObject(em, node, names)}`,
  ];
  const { early, late } = members(em, node, names);
  const finish = [
    `${base}.__index = ${base}`,
    `${base}.__class = ${self}`,
    ...(parent ? [`setmetatable(${base}, ${parentBase})`] : []),
    ...late,
    ...(parent ? [`if ${parent}.__inherited then ${parent}.__inherited(${parent}, ${self}) end`] : []),
    ...(node.name ? [`${expression(em, node.name)} = ${self}`] : []),
  ];
  return [...outer, ...scoped(setup, [...early, ...finish, ...(sink?.put(self) ?? [])])];
}
