/**
 * What a debug build adds to the Lua. Each call keeps its current site and a serial number in locals, which
 * library/debugger/ reads. Calls and passes of loops are counted, so that the host is asked for news only now and then.
 */
import type { Site } from "../../../api/debugging.ts";
import type { Span } from "../../../base/source.ts";
import {
  type Comprehension,
  expressionOf,
  type FunctionLiteral,
  type Loop,
  type Node,
  only,
  type Pair,
  type Statement,
} from "../ast.ts";
import { type Code, type Emitter, wrap } from "./emitter.ts";
import type { View } from "./views.ts";

/** The debugger makes these its own variables when it loads the code. */
export const SHARED = "local __dbg_flags, __dbg_reached, __dbg_poll, __dbg_ticks, __dbg_due, __dbg_deep";

const CHECK = "if __dbg_flags[__dbg_site] then __dbg_reached(__dbg_site, __dbg_call) end";
const tick = (poll = "__dbg_poll()"): string =>
  `__dbg_ticks = __dbg_ticks + 1 if __dbg_ticks > __dbg_due then ${poll} end`;

/** Lua allows a function 255 upvalues. */
const MAX_CAPTURES = 230;

export interface PlacedSite {
  readonly site: Site;
  readonly view: View;
  /** Knows the Lua names of what is in view. */
  readonly em: Emitter;
}

export class Hooks {
  /** The site of the code being emitted. */
  #current = -1;
  #function = "main chunk";
  /** The statement that an `if` decorates, which shares its site. */
  #decorated: Statement | undefined;

  /** `sites` is the whole program's. With no `views` the code gets none, but can still be interrupted. */
  constructor(
    private readonly sites: PlacedSite[] = [],
    private readonly views?: ReadonlyMap<Node, View>,
  ) {}

  chunk(em: Emitter, emit: () => Code): Code {
    const body = this.#call(em, em.file.node.body, () => [], emit);
    return [SHARED, wrap("return function(...)", body)];
  }

  functionBody(em: Emitter, node: FunctionLiteral, setup: () => Code, emit: () => Code): Code {
    const outer = this.#function;
    const owner = em.file.holders.get(node)?.owner;
    const qualifier = owner?.kind === "class" ? owner.title : owner?.kind === "name" ? owner.text : "self";
    this.#function = qualifier && qualifier !== "self" ? `${qualifier}.${em.functionName}` : em.functionName;
    const code = this.#call(em, node, setup, emit);
    this.#function = outer;
    return code;
  }

  /** The start of a Lua function that is only a part of a call in the source. */
  inline(): Code {
    return this.views ? [`local __dbg_site, __dbg_inline = ${this.#current}`] : [];
  }

  statement(em: Emitter, node: Statement | Pair, emit: () => Code): Code {
    if (!this.views || node === this.#decorated || !isStep(node)) return emit();
    const value = node.kind === "pair" ? undefined : expressionOf(node);
    if (value?.kind === "if" && value.decorates) this.#decorated = value.branches[0]?.body.statements[0];
    const site = this.#add(em, spanOf(em, node), node);
    return [hook(site), ...this.#at(site, emit)];
  }

  /** For an `elseif` or a `when`. */
  test(em: Emitter, span: Span, viewpoint: Node): Code {
    return this.views ? [hook(this.#add(em, span, viewpoint))] : [];
  }

  /** Each pass of a `loop` comes back to its head. The passes of a clause stop only for a pause. */
  pass(em: Emitter, body: Code, loop?: Loop): Code {
    const once = wrap("do", body);
    if (!this.views) return [once, tick()];
    if (loop) return [once, tick(), hook(this.#add(em, loop, loop))];
    return [once, `__dbg_site = ${this.#current}`, tick("__dbg_poll(__dbg_site, __dbg_call)")];
  }

  /** It is no step of its own, but has a site in the same place that shows its variables. */
  comprehension(em: Emitter, node: Comprehension, emit: () => Code): Code {
    const [around, view] = [this.sites[this.#current], this.views?.get(node)];
    if (!around || !view) return emit();
    const site = this.sites.push({ site: { ...around.site, isFunctionStart: false }, view, em }) - 1;
    return [`__dbg_site = ${site}`, ...this.#at(site, emit)];
  }

  /**
   * A variable to close keeps Lua from dropping the caller. A loop written as recursion must still have room, so on a
   * deep stack a second copy is a true tail call. A call that holds functions gets none: copies of copies would multiply.
   */
  tailCall(call: string): Code {
    if (!this.views) return [`return ${call}`];
    const kept = `local __dbg_kept <close> return ${call}`;
    if (call.includes("local __dbg_site, __dbg_call")) return [`do ${kept} end`];
    return [`if not __dbg_deep then ${kept} end`, `return ${call.replace(/\0\d+\0/g, "")}`];
  }

  #call(em: Emitter, node: Node, setup: () => Code, emit: () => Code): Code {
    if (!this.views) return [tick(), ...setup(), ...emit()];
    const site = this.#add(em, node, node, true);
    return this.#at(site, () => [
      `local __dbg_site, __dbg_call = ${site}, __dbg_ticks + 1 __dbg_ticks = __dbg_call`,
      `if __dbg_call > __dbg_due then __dbg_poll() ${captures(this.sites[site] as PlacedSite)} end`,
      ...setup(),
      CHECK,
      ...emit(),
    ]);
  }

  #at(site: number, emit: () => Code): Code {
    const outer = this.#current;
    this.#current = site;
    const code = emit();
    this.#current = outer;
    return code;
  }

  #add(em: Emitter, { start, end }: Span, viewpoint: Node, isFunctionStart = false): number {
    const { source } = em.file.node;
    const view = this.views?.get(viewpoint);
    if (!view) throw new Error(`The binder has not seen this ${viewpoint.kind}.`);
    const { line, character } = source.positionAt(start);
    const place = {
      path: source.path,
      line: line + 1,
      column: character + 1,
      endLine: source.positionAt(end).line + 1,
    };
    return this.sites.push({ site: { function: this.#function, ...place, isFunctionStart }, view, em }) - 1;
  }
}

function hook(site: number): string {
  return `__dbg_site = ${site} ${CHECK}`;
}

function isStep(node: Statement | Pair): boolean {
  if (node.kind === "pair") return node.value.kind !== "function";
  return node.kind === "local" || node.kind === "export" ? node.then !== undefined : true;
}

/** A breakpoint takes the first site of its line, which should be the body of a loop or a function that fits on it. */
function spanOf(em: Emitter, node: Statement | Pair): Span {
  if (node.kind === "clauses") return { start: node.clauses[0]?.start ?? node.start, end: node.end };
  if (node.kind === "export" && node.then) return spanOf(em, node.then);
  const value = node.kind === "assignment" ? only(node.values) : undefined;
  const isOneLine = value?.kind === "function" && !em.file.node.source.slice(node).includes("\n");
  return isOneLine ? { start: node.end, end: node.end } : node;
}

/** The Lua locals that stand for `.x` and `super` there. */
export function standInsAt({ view, em }: PlacedSite): { subject?: string; class?: string } {
  return { subject: view.with && em.standIns.get(view.with), class: view.class && em.standIns.get(view.class.owner) };
}

/** A Lua function holds only the outer variables that it names, so code that never runs names them all. */
function captures(placed: PlacedSite): string {
  const { view, em } = placed;
  const outer = view.variables.filter(({ variable, home }) => home !== "Locals" && variable.role !== "global");
  const names = [
    "_ENV",
    ...Object.values<string | undefined>(standInsAt(placed)).filter((name) => name !== undefined),
    ...(outer.length > MAX_CAPTURES ? [] : outer.map(({ variable }) => em.nameOf(variable))),
  ];
  return `if false then ${names.map((name) => `__dbg_site = ${name}`).join(" ")} end`;
}
