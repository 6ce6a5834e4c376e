import {
  type Application,
  type Chain,
  constantOf,
  type Expression,
  type Index,
  isPair,
  type Literal,
  stringOf,
  type TableLiteral,
} from "../ast.ts";
import { calleeOf } from "../bind/page.ts";
import { FUNCTIONS } from "../vocabulary/functions.ts";
import { ANY, BOOL, FLOAT, FUNCTION, INT, NULL, NUMBER, STRING, TABLE } from "../vocabulary/kinds.ts";
import { DISCARD } from "../words.ts";
import { type Context, type State, valueOf } from "./state.ts";
import {
  join,
  NEVER,
  NULL_TYPE,
  OPAQUE,
  plain,
  possibleKinds,
  type Type,
  UNKNOWN,
  UNSEEN,
  UNSET,
  without,
} from "./types.ts";

export function infer(cx: Context, state: State, node: Expression): Type {
  const type = typeOf(cx, state, node);
  cx.inference.types.set(node, type);
  return type;
}

/** The values of a list, in which a pointer may be two. */
export function inferAll(cx: Context, state: State, nodes: readonly Expression[]): Type[] {
  const types: Type[] = [];
  for (const node of nodes) {
    if (isPair(node, cx.edition)) types.push(plain(STRING));
    types.push(infer(cx, state, node));
  }
  return types;
}

function typeOf(cx: Context, state: State, node: Expression): Type {
  switch (node.kind) {
    case "missing":
      return UNKNOWN;
    case "literal":
      return plain(kindOf(node));
    case "name": {
      const binding = cx.bound.bindings.get(node);
      if (binding?.kind === "variable") {
        if (state.isLive && state.variables.get(binding.variable.slot).kinds === UNSET)
          cx.inference.earlyReads.add(node);
        else if (cx.inference.earlyReads.size > 0) cx.inference.earlyReads.delete(node);
        return valueOf(state, binding.variable);
      }
      if (binding?.kind === "constant") return plain(typeof binding.value === "bigint" ? INT : FLOAT);
      return node.text === DISCARD ? NULL_TYPE : UNKNOWN;
    }
    case "pointer": {
      const callee = calleeOf(cx.bound, node);
      if (!callee) return UNKNOWN;
      return {
        kinds: cx.edition === "upstream" ? FUNCTION : INT,
        shapes: [],
        callees: [cx.inference.interned(callee)],
      };
    }
    case "group":
      return infer(cx, state, node.value);
    case "table":
      return inferTable(cx, state, node);
    case "index":
      return itemOf(cx, infer(cx, state, node.object), node, infer(cx, state, node.index));
    case "apply":
      return inferApplication(cx, node, infer(cx, state, node.operand));
    case "chain":
      return inferChain(cx, state, node);
  }
}

function inferChain(cx: Context, state: State, node: Chain): Type {
  let type = infer(cx, state, node.first);
  /** The right side of an `and` just before. In `C and A or B`, the false that `and` may give never gets out. */
  let chosen: Type | undefined;
  for (const link of node.links) {
    const operator = link.operator.text;
    const right = infer(cx, state, link.right);
    type = combine(cx, link, operator, operator === "or" ? (chosen ?? type) : type, right);
    chosen = operator === "and" ? right : undefined;
    cx.inference.types.set(link, type);
  }
  return type;
}

function kindOf({ value, isFloat }: Literal): number {
  if (value === null) return NULL;
  return typeof value === "string" ? STRING : typeof value === "boolean" ? BOOL : isFloat ? FLOAT : INT;
}

function inferTable(cx: Context, state: State, node: TableLiteral): Type {
  const { heap } = cx.inference;
  const items = node.entries.flatMap(({ key, value }) => (key ? [] : value));
  const table = heap.tableAt(node, inferAll(cx, state, items));
  for (const { key, value } of node.entries) {
    if (key) heap.setKey(table, key.text, infer(cx, state, value), { page: cx.bound.page, span: key });
  }
  return table;
}

export function itemOf({ inference }: Context, table: Type, node: Index, index: Type): Type {
  const { heap } = inference;
  const constant = constantOf(node.index);
  const kinds = possibleKinds(index);
  const found = join(
    kinds & STRING ? heap.key(table, stringOf(node.index)) : NEVER,
    kinds & NUMBER ? heap.item(table, typeof constant === "number" ? constant : undefined) : NEVER,
  );
  // A missing key reads as null, and a mistake must not make its result look impossible.
  return found === NEVER && !inference.isGuessing ? UNKNOWN : inference.orUnknown(found);
}

/** Two ints give an int, and a float on either side gives a float. */
export function arithmetic(left: Type, right: Type): Type {
  if (left === NEVER || right === NEVER) return NEVER;
  const [a, b] = [possibleKinds(left) & NUMBER || NUMBER, possibleKinds(right) & NUMBER || NUMBER];
  return plain((a & b & INT) | ((a | b) & FLOAT));
}

/** `site` stands for the table that `..` may make. */
export function combine(cx: Context, site: object, operator: string, left: Type, right: Type): Type {
  switch (operator) {
    case "and":
      return join(right, plain(BOOL));
    case "or":
    case "orDefault":
      return join(without(left, NULL), right);
    case "..":
      return concatenation(cx, site, left, right);
    case "+":
    case "-":
    case "*":
    case "/":
    case "%":
    case "^":
      return arithmetic(left, right);
    case "&&":
    case "||":
    case "^^":
    case "<<":
    case ">>":
      return plain(INT);
    default:
      return operator === "" ? UNKNOWN : plain(BOOL);
  }
}

function concatenation({ inference }: Context, site: object, left: Type, right: Type): Type {
  const [a, b] = [possibleKinds(left), possibleKinds(right)];
  const text = (a | b) & ~TABLE ? plain(STRING) : NEVER;
  if (!(a & b & TABLE)) return text;
  if (!inference.isGuessing) return join(text, plain(TABLE | OPAQUE));
  if (!(left.kinds & TABLE) && !(right.kinds & TABLE)) return text;
  const table = inference.heap.tableAt(site, []);
  for (const part of [left, right]) inference.heap.addAll(table, part);
  return join(text, table);
}

function inferApplication({ inference, bound, edition }: Context, node: Application, operand: Type): Type {
  const { heap } = inference;
  switch (node.name) {
    case "!!":
      return plain(INT);
    case "-":
    case "abs":
      return arithmetic(operand, operand);
    case "min":
    case "max":
    case "clamp": {
      if (operand.shapes.length !== 1 || operand.kinds & (OPAQUE | UNSEEN)) return plain(NUMBER);
      const { positions = [], rest = NEVER } = operand.shapes[0] ?? {};
      const item = heap.item(operand);
      return rest === NEVER && positions.length > 0 ? positions.reduce(arithmetic, plain(INT)) : arithmetic(item, item);
    }
    case "notNull":
      return operand.kinds & ANY & ~NULL ? without(operand, NULL) : inference.isGuessing ? operand : UNKNOWN;
    case "cloneValue":
      return operand;
    case "lastItemOf":
    case "randomArrayItem":
      return inference.isGuessing ? inference.orUnknown(heap.item(operand)) : UNKNOWN;
    case "randomHashmapItem":
      return inference.isGuessing ? inference.orUnknown(heap.key(operand)) : UNKNOWN;
    case "randomItem":
      return inference.isGuessing ? inference.orUnknown(join(heap.item(operand), heap.key(operand))) : UNKNOWN;
    case "valuesOf":
      return heap.listAt(node, join(heap.key(operand), edition === "reference" ? heap.item(operand) : NEVER));
    case "keysOf": {
      const hasIndexes = edition === "reference" && heap.item(operand) !== NEVER;
      return heap.listAt(node, plain(hasIndexes ? STRING | INT : STRING));
    }
    case "Some": {
      const table = heap.tableAt(node, []);
      heap.setKey(table, "Some", operand, { page: bound.page, span: node.keyword });
      return table;
    }
    default:
      return heap.typeOf(FUNCTIONS[node.name].result, node);
  }
}
