/**
 * Finds the least types that agree with every body of a program, and keeps them so after an edit.
 *
 * Bodies are evaluated until no cell grows. After an edit, each past step of a changed body is replayed on the cells
 * as they were at its time. What the step no longer writes is taken back, so the later steps of that cell's
 * readers are replayed too, and so on. What is left has a derivation in the new program, so growing it again gives exactly
 * what a fresh start would, even where types feed themselves through a cycle.
 */
import { overlaps } from "../../../base/source.ts";
import { type FileNode, isSubroutine } from "../ast.ts";
import type { HostFunctions } from "../bind/host-functions.ts";
import { isRoutine, type Module, type Routine } from "../bind/module.ts";
import type { Scope } from "../bind/scope.ts";
import { type Addition, Body, type Cell, type Step, Visit } from "./cells.ts";
import { affectedBy } from "./changes.ts";
import { Evaluation } from "./evaluation.ts";
import { type Access, type Flows, OpenFlows } from "./flows.ts";
import { BodyTypes, includes, isCrowded, NOTHING, type Type, without } from "./types.ts";
import { Worklist } from "./worklist.ts";
import { World } from "./world.ts";

interface SolvedFile {
  readonly node: FileNode;
  readonly module: Module;
  readonly bodies: readonly Body[];
}

const READ_ONLY: Access = { read: ({ type }) => type, write: () => undefined };

/** So many are not worth weighing against a fresh start. */
const FEW_REPLAYS = 8;

function sizeOf({ node }: Body): number {
  return node.end - node.start;
}

export class Solver {
  readonly world: World;
  /** How many times a body has been evaluated, as a measure of the work done. */
  evaluations = 0;
  readonly #files = new Map<string, SolvedFile>();
  readonly #versions = new Map<string, number>();
  /** The types that cells had before the update that is running. */
  readonly #earlier = new Map<Cell, Type>();
  #hasSolved = false;
  #clock = 0;

  constructor(
    hostFunctions: HostFunctions,
    private readonly kindOfFlows: new (world: World, body: Body, access: Access) => Flows = OpenFlows,
  ) {
    this.world = new World(hostFunctions);
  }

  /** Grows whenever one of the file's bodies changes, or a type that one uses. */
  versionOf(file: string): number {
    return this.#versions.get(file) ?? 0;
  }

  /** The same for one body. */
  versionOfBody(routine: Routine): number {
    return this.world.bodyOf(routine)?.version ?? 0;
  }

  typesIn(routine: Routine): BodyTypes {
    const body = this.world.bodyOf(routine);
    return body ? (body.types ??= this.#evaluate(body, READ_ONLY).types) : new BodyTypes([]);
  }

  update(scope: Scope, current: (file: string) => FileNode): void {
    const { world } = this;
    const before = world.scope;
    const changed = this.#takeFiles(scope, current);
    if (scope !== before) {
      world.scope = scope;
      const isAffected = before.modules.length > 0 ? affectedBy(before, scope) : undefined;
      for (const body of world.bodies.values()) if (isAffected?.(body)) changed.add(body);
    }
    const pending = this.#retract(changed);
    for (const body of changed) {
      body.detach();
      body.hasUnknown = false;
      pending.add(body);
    }
    this.#grow(pending);
    this.#announce(changed);
    this.#hasSolved = true;
    if (scope !== before && before.modules.length > 0) world.prune();
  }

  /** Gives the bodies that are new, edited or gone. */
  #takeFiles(scope: Scope, current: (file: string) => FileNode): Set<Body> {
    const changed = new Set<Body>();
    const remove = (body: Body): void => {
      body.isRemoved = true;
      this.world.bodies.delete(body.routine.id);
      changed.add(body);
    };
    for (const module of scope.modules) {
      const node = current(module.path);
      const old = this.#files.get(module.path);
      if (old?.node === node && old.module === module) continue;
      const bodies = module.entities.filter(isRoutine).flatMap((routine) => this.#takeBody(routine, node, changed));
      const kept = new Set(bodies);
      for (const body of old?.bodies ?? []) if (!kept.has(body)) remove(body);
      this.#files.set(module.path, { node, module, bodies });
    }
    if (this.#files.size === scope.modules.length) return changed;
    const paths = new Set(scope.modules.map(({ path }) => path));
    for (const [path, { bodies }] of this.#files) {
      if (paths.has(path)) continue;
      bodies.forEach(remove);
      this.#files.delete(path);
    }
    return changed;
  }

  /** It goes by the text alone, so that a body is lowered only once it has to be evaluated. */
  #takeBody(routine: Routine, file: FileNode, changed: Set<Body>): Body[] {
    const node = file.declarations[routine.index];
    if (!node || !isSubroutine(node)) return [];
    const isBroken = file.diagnostics.some(({ span }) => overlaps(span, node));
    const text = isBroken ? undefined : file.source.slice(node);
    const old = this.world.bodyOf(routine);
    const body = old ?? new Body(routine, node, text);
    if (!old || text === undefined || old.text !== text) changed.add(body);
    this.world.bodies.set(routine.id, Object.assign(body, { routine, node, text }));
    return [body];
  }

  #evaluate(body: Body, access: Access): Evaluation {
    return new Evaluation(this.world, body, new this.kindOfFlows(this.world, body, access));
  }

  /** Takes back what the changed bodies no longer support. Gives the bodies that may put some of it back. */
  #retract(changed: ReadonlySet<Body>): Set<Body> {
    const pending = new Set<Body>();
    const toReplay = new Set([...changed].flatMap(({ steps }) => steps));
    const latestFirst = (a: Step, b: Step): number => b.time - a.time;
    const queue = [...toReplay].sort(latestFirst);
    let replays = 0;
    let budget: number | undefined;
    for (let step = queue.pop(); step; step = queue.pop()) {
      if (++replays > FEW_REPLAYS && (budget = (budget ?? this.#size()) - sizeOf(step.body)) < 0)
        return this.#retractAll(changed);
      const waiting = queue.length;
      for (const cell of this.#replay(step, pending)) {
        for (const writer of cell.writers) pending.add(writer);
        for (const { steps } of cell.readers) {
          for (const later of steps) {
            if (later.time <= step.time || toReplay.has(later)) continue;
            toReplay.add(later);
            queue.push(later);
          }
        }
      }
      if (queue.length > waiting) queue.sort(latestFirst);
    }
    return pending;
  }

  #size(): number {
    return [...this.world.bodies.values()].reduce((sum, body) => sum + sizeOf(body), 0);
  }

  /** For when replaying would cost more than a fresh start. */
  #retractAll(changed: ReadonlySet<Body>): Set<Body> {
    const all = new Set([...this.world.bodies.values(), ...changed]);
    for (const body of all) {
      for (const { cell } of body.steps.flatMap(({ additions }) => additions)) {
        this.#remember(cell);
        cell.clear();
      }
      body.steps = [];
    }
    return all;
  }

  /** Gives the cells that lost something. */
  #replay(step: Step, pending: Set<Body>): Cell[] {
    const { body } = step;
    const visit = new Visit(body, step.time);
    if (!body.isRemoved) {
      this.#evaluate(body, visit);
      this.evaluations++;
    }
    const shrunk: Cell[] = [];
    for (const addition of step.additions) {
      const { cell, type } = addition;
      const lost = without(type, visit.writes.get(cell) ?? NOTHING);
      if (lost === NOTHING) continue;
      this.#remember(cell);
      addition.type = without(type, lost);
      const wasCrowded = isCrowded(cell.type);
      cell.recount();
      for (const reader of cell.readers) {
        reader.types = undefined;
        // It may now follow what it had to give up on.
        if (wasCrowded) pending.add(reader);
      }
      shrunk.push(cell);
    }
    step.additions = step.additions.filter(({ type }) => type !== NOTHING);
    if (step.additions.length === 0) body.steps = body.steps.filter((other) => other !== step);
    return shrunk;
  }

  #grow(pending: ReadonlySet<Body>): void {
    const started = new Map<Body, Evaluation>();
    const watched: Cell[] = [];
    const queue = new Worklist(pending);
    for (let body = queue.take(); body; body = queue.take()) {
      if (body.isRemoved) continue;
      const visit = new Visit(body, ++this.#clock, watched);
      const { time } = visit;
      let evaluation = started.get(body);
      if (evaluation) evaluation.resume(visit);
      else started.set(body, (evaluation = this.#evaluate(body, visit)));
      this.evaluations++;
      body.reaches = evaluation.flows.reaches;
      body.types = evaluation.types;
      const additions: Addition[] = [];
      visit.writes.forEach((written, cell) => {
        this.#remember(cell);
        additions.push(cell.add(time, written));
        queue.addAll(cell.readers);
      });
      if (additions.length > 0) body.steps.push({ time, body, additions });
    }
    for (const cell of watched) cell.watchers = undefined;
  }

  #remember(cell: Cell): void {
    if (this.#hasSolved && !this.#earlier.has(cell)) this.#earlier.set(cell, cell.type);
  }

  /** An edited body counts too: if it is changed back, it has missed what became of the cells that it reads again. */
  #announce(changed: ReadonlySet<Body>): void {
    const renew = (body: Body): void => {
      body.version = this.#clock;
      this.#versions.set(body.routine.path, this.#clock);
    };
    changed.forEach(renew);
    for (const [{ type, readers }, earlier] of this.#earlier)
      if (!includes(type, earlier) || !includes(earlier, type)) readers.forEach(renew);
    this.#earlier.clear();
  }
}
