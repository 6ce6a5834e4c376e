import {
  type Call,
  type Expression,
  type FunctionLiteral,
  isConstruct,
  keyOf,
  type Method,
  type Pair,
  type Parameter,
  type Statement,
  type Table,
} from "../ast.ts";
import { literalOf, quote } from "../lua-strings.ts";
import { isName, LUA_RESERVED } from "../words.ts";
import { destructure } from "./assignments.ts";
import { construct } from "./constructs.ts";
import { type Code, type Emitter, indented, RETURN, wrap } from "./emitter.ts";
import { binary, concatenation, unary } from "./operators.ts";
import { statements } from "./statements.ts";

const LONGEST_INLINE_TABLE = 60;

export function list(em: Emitter, nodes: readonly Expression[]): string {
  return nodes.map((node) => em.mark(node) + expression(em, node)).join(", ");
}

export function expression(em: Emitter, node: Expression): string {
  if (isConstruct(node)) {
    const passed = em.file.usesVararg.has(node) ? "..." : "";
    const body = [...(em.hooks?.inline() ?? []), ...construct(em, node, RETURN, true)];
    return `(${wrap(`function(${passed})`, body)})(${passed})`;
  }
  const standIn = em.standIns.get(node);
  if (standIn) return standIn;
  switch (node.kind) {
    case "name":
      return em.name(node);
    case "constant":
    case "number":
      return node.text;
    case "string":
      return literalOf(node);
    case "template": {
      const parts = node.parts.map((part) =>
        part.kind === "string" ? literalOf(part) : `${em.mark(part)}tostring${expression(em, part)}`,
      );
      return `(${concatenation(parts)})`;
    }
    case "vararg":
      return "...";
    case "subject": {
      const around = em.file.subjects.get(node);
      return (around && em.standIns.get(around)) ?? "nil";
    }
    case "super": {
      const around = em.file.supers.get(node);
      return around ? `${em.standIns.get(around.owner)}.__parent` : "super";
    }
    case "broken":
      return "nil";
    case "parenthesized":
      return `(${expression(em, node.value)})`;
    case "unary":
      return unary(em, node);
    case "binary":
      return binary(em, node);
    case "member":
      return prefix(em, node.object) + field(node.name.text);
    case "method":
      return boundFunction(em, prefix(em, node.object), node.name.text);
    case "index":
      return `${prefix(em, node.object)}[${expression(em, node.key)}]`;
    case "call":
      return call(em, node);
    case "table":
      return table(em, node);
    case "function":
      return functionLiteral(em, node);
  }
}

/** The expression in a form that Lua lets a field or a call follow. */
export function prefix(em: Emitter, node: Expression): string {
  const bare = ["constant", "number", "string", "vararg", "unary", "binary", "table", "function"].includes(node.kind);
  return bare ? `(${expression(em, node)})` : em.unnamed(expression(em, node));
}

function isPath(node: Expression): boolean {
  if (node.kind === "index") return ["name", "number", "string"].includes(node.key.kind) && isPath(node.object);
  return node.kind === "member" ? isPath(node.object) : node.kind === "name" || node.kind === "subject";
}

/**
 * The value for a local of the compiler's, whose first `use` fails on nil. A path such as `@items` that gives nil is put
 * to that use at once, so that Lua's message names it.
 */
export function neverNil(em: Emitter, node: Expression, use: (lua: string) => string): string {
  const lua = list(em, [node]);
  return em.target !== "file" && isPath(node) ? `${lua} or ${use(prefix(em, node))}` : lua;
}

export function indexed(lua: string): string {
  return `${lua}[1]`;
}

function isLuaName(text: string | undefined): text is string {
  return text !== undefined && isName(text) && !LUA_RESERVED.has(text);
}

export function field(name: string): string {
  return isLuaName(name) ? `.${name}` : `[${quote(name)}]`;
}

/** `.name` or `[key]`. */
export function access(em: Emitter, key: Expression | number): string {
  if (typeof key === "number") return `[${key}]`;
  return key.kind === "string" && isLuaName(key.value) ? `.${key.value}` : `[${expression(em, key)}]`;
}

export function boundFunction(em: Emitter, value: string, name: string): string {
  const [object, method] = [em.fresh("object"), em.fresh("method")];
  const body = [
    `local ${method} = ${em.unnamed(object)}${field(name)}`,
    `return function(...) return ${em.unnamed(method)}(${object}, ...) end`,
  ];
  return `(${wrap(`function(${object})`, body)})(${value})`;
}

/** In quotes, `"new":` is a method like any other. */
export function isConstructor(line: Pair | Statement): boolean {
  if (line.kind !== "pair" || line.isStatic) return false;
  return keyOf(line) === "new" && line.key.end - line.key.start === "new".length;
}

function call(em: Emitter, { callee, args }: Call): string {
  const withFirst = (first: string): string => (args.length > 0 ? `${first}, ${list(em, args)}` : first);
  const context = em.file.supers.get(callee);
  if (context?.pair) {
    const { pair } = context;
    const member = isConstructor(pair) ? ".__init" : (pair.isStatic ? "" : ".__base") + access(em, pair.key);
    return `${expression(em, callee)}${member}(${withFirst("self")})`;
  }
  if (callee.kind !== "method") return `${prefix(em, callee)}(${list(em, args)})`;
  return methodCall(em, callee, () => list(em, args), withFirst);
}

function methodCall(em: Emitter, callee: Method, args: () => string, withFirst: (first: string) => string): string {
  const object = prefix(em, callee.object);
  const name = callee.name.text;
  if (em.file.supers.has(callee.object)) return `${object}${field(name)}(${withFirst("self")})`;
  if (isLuaName(name)) return `${object}:${name}(${args()})`;
  if (callee.object.kind === "name") return `${object}${field(name)}(${withFirst(object)})`;
  return `${boundFunction(em, object, name)}(${args()})`;
}

function table(em: Emitter, node: Table): string {
  const fields = node.items.map((item) => {
    if (item.kind !== "pair") return em.mark(item) + expression(em, item);
    return `${em.mark(item)}${access(em, item.key).replace(/^\./, "")} = ${expression(em, item.value)}`;
  });
  const line = fields.join(", ");
  const fits =
    !line.includes("\n") &&
    line.replace(/\0\d+\0/g, "").length <= LONGEST_INLINE_TABLE &&
    // A build puts each comment above its item.
    !/\s--/.test(em.file.node.source.slice(node));
  return fits ? `{${line && ` ${line} `}}` : `{${indented(fields.join(",\n"))}\n}`;
}

function functionLiteral(em: Emitter, node: FunctionLiteral): string {
  const outer = em.functionName;
  em.functionName = em.file.titles.get(node)?.text ?? "function";
  const parameters = node.parameters.map((parameter) => {
    const variable = em.file.parameters.get(parameter);
    return { parameter, lua: variable ? em.nameOf(variable) : em.fresh("argument") };
  });
  const names = [
    ...(node.self ? ["self"] : []),
    ...parameters.map(({ lua }) => lua),
    ...(node.variadic ? ["..."] : []),
  ];
  const setup = (): Code => receive(em, parameters);
  const rest = (): Code => statements(em, node.body.statements, RETURN);
  const body = em.hooks?.functionBody(em, node, setup, rest) ?? [...setup(), ...rest()];
  em.functionName = outer;
  return wrap(`function(${names.join(", ")})`, body);
}

/** Up to the first pattern, all defaults come before any `@name` is stored. From there it goes left to right. */
function receive(em: Emitter, parameters: readonly { parameter: Parameter; lua: string }[]): Code {
  const firstPattern = parameters.findIndex(({ parameter }) => parameter.target.kind === "table");
  const steps = parameters.map(({ parameter: { initial, target }, lua }) => ({
    fill: initial ? [`${em.mark(initial)}if ${lua} == nil then ${lua} = ${expression(em, initial)} end`] : [],
    store: destructure(em, target, lua),
  }));
  const leading = steps.splice(0, firstPattern < 0 ? steps.length : firstPattern);
  return [
    ...leading.flatMap(({ fill }) => fill),
    ...leading.flatMap(({ store }) => store),
    ...steps.flatMap(({ fill, store }) => [...fill, ...store]),
  ];
}
