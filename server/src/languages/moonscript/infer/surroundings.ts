/** Inference's one way to other files. It tells which results rest on the file that is being looked at. */
import type { BoundFile } from "../bind/bound.ts";
import type { Fact } from "../bind/facts.ts";
import type { LibraryGlobal, Project, Side } from "../bind/project.ts";
import { callsIn, wiringOf } from "../bind/values.ts";
import type { Asker, Kept, Question } from "./kept.ts";

export class Surroundings implements Asker {
  /** How often a result has come to rest on `home`, or on something else that will not last. */
  protected fleeting = 0;
  readonly root: string;
  readonly path: string;

  /** `home` is the file being looked at. What it does to the values of other files counts. */
  constructor(
    readonly project: Project,
    readonly home: BoundFile,
    protected readonly kept?: Kept,
  ) {
    this.root = project.rootOf(home);
    this.path = home.node.source.path;
    kept?.openFor(this);
    this.#ask("root", ({ root }) => root);
    this.#ask("builtIns", ({ project, home }) => project.libraryFor(home));
  }

  bound(path: string): BoundFile {
    if (path !== this.path) return this.#ask(path, ({ project }) => project.modules.bound(path));
    this.fleeting++;
    return this.home;
  }

  isOwn(file: BoundFile): boolean {
    return file === this.home || this.project.isOwn(this.root, file.node.source.path);
  }

  /** The file that a `require` in another means. */
  module(file: BoundFile, name: string): BoundFile | undefined {
    const [from, isOwn] = [file.node.source.path, this.isOwn(file)];
    const found = this.#ask(
      `require ${from}\0${name}`,
      ({ project: { modules }, root }) =>
        (isOwn ? undefined : modules.resolveForLibrary(root, name)) ?? modules.resolve(from, name),
    );
    return found === undefined ? undefined : this.bound(found);
  }

  /** The module of that name for the project as a whole. */
  rootModule(name: string): BoundFile | undefined {
    const found = this.#ask(`module ${name}`, ({ project, root }) => project.modules.resolveForLibrary(root, name));
    return found === undefined ? undefined : this.bound(found);
  }

  builtIn(file: BoundFile, name: string): LibraryGlobal | undefined {
    return this.project.libraryFor(file).get(name);
  }

  /** The paths of all files that have a fact, in order. */
  pathsWith(kind: Fact, name: string, side: Side): readonly string[] {
    return this.#ask(`${side} ${kind} ${name}`, ({ project, root }) => project.index(kind, side).filesWith(root, name));
  }

  filesWith(kind: Fact, name: string, side: Side = "own"): BoundFile[] {
    return this.#boundAll(this.pathsWith(kind, name, side));
  }

  /** The first few, of the project or else of its libraries. */
  fewFilesWith(kind: Fact, name: string): BoundFile[] {
    const paths = this.#ask(`few ${kind} ${name}`, ({ project, root }) => project.filesThat(kind, name, root));
    return this.#boundAll(paths);
  }

  modulesBelow(prefix: string): readonly string[] {
    return this.#ask(`below ${prefix}`, ({ project, root }) => project.modulesBelow(root, prefix));
  }

  /** The file that makes a value, and `home` if that assigns a field or calls something of the name. */
  witnesses(file: BoundFile, kind: "fields" | "calls", name: string): BoundFile[] {
    const question: Question<boolean> = ({ home }) =>
      kind === "calls" ? callsIn(home).has(name) : home.fieldWrites.has(name) || wiringOf(home).computed.has(name);
    return file !== this.home && this.#ask(`home ${kind} ${name}`, question) ? [file, this.bound(this.path)] : [file];
  }

  /** Apart from the methods that ask, whose questions would else share a closure with `this` and keep it alive. */
  #boundAll(paths: readonly string[]): BoundFile[] {
    return paths.map((path) => this.bound(path));
  }

  /** A question must use nothing of `this` and no tree but through its parameter, since it is asked again after an edit. */
  #ask<T>(key: string, question: Question<T>): T {
    return this.kept ? this.kept.ask(key, question, this) : question(this);
  }
}
