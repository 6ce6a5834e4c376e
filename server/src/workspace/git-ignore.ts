/** What .gitignore files say. An ignored file is still part of its project; it is only not reported on or formatted. */
import path from "node:path";
import ignore, { type Ignore } from "ignore";
import { getOrCreate } from "../base/collections.ts";
import { selfAndAncestors } from "../base/paths.ts";
import { memoized } from "../query/memo.ts";
import type { FileStore } from "./file-store.ts";

/** As git sets `core.ignoreCase` on these systems' usual disks. */
const OPTIONS = { ignorecase: ["win32", "darwin"].includes(process.platform), allowRelativePaths: true };

/** Stands for a name that only a pattern such as `*` matches. */
const ANY_NAME = "\0";

interface RuleFile {
  readonly folder: string;
  readonly rules: Ignore;
}

/** The files that hold in a folder, nearest first; undefined if the folder is ignored, and with it all that it holds. */
type Scope = readonly RuleFile[] | undefined;

export class GitIgnore {
  readonly #rules = memoized("rules", (file) => ignore(OPTIONS).add(this.store.source(file)?.text ?? ""));

  constructor(private readonly store: FileStore) {}

  /** Those of the paths below `top`, a folder that the user named, that are not ignored. */
  keep(top: string, paths: readonly string[]): readonly string[] {
    const scopes = new Map([[top, this.#scopeOfNamed(top)]]);
    const scopeOf = (folder: string): Scope => {
      if (!scopes.has(folder)) scopes.set(folder, this.#enter(scopeOf(path.dirname(folder)), folder));
      return scopes.get(folder);
    };
    const judges = new Map<string, Judge>();
    const judgeOf = (folder: string): Judge => getOrCreate(judges, folder, () => judge(scopeOf(folder), folder));
    const kept = paths.filter((item) => {
      const folder = path.dirname(item);
      const isFolder = this.store.listing(folder).folders.includes(item);
      return item === top || !judgeOf(folder)(path.basename(item) + (isFolder ? "/" : ""));
    });
    // `vendor/*` is another way to ignore the folder, and the user has asked for it.
    return kept.length === 0 && judgeOf(top)(ANY_NAME) ? paths : kept;
  }

  /** The rules start afresh in an ignored folder on the way down. */
  #scopeOfNamed(top: string): Scope {
    return selfAndAncestors(top).reduceRight<Scope>(
      (outer, folder) => this.#enter(outer, folder) ?? this.#ownRules(folder),
      undefined,
    );
  }

  #enter(outer: Scope, folder: string): Scope {
    if (!outer || judge(outer, path.dirname(folder))(`${path.basename(folder)}/`)) return undefined;
    const { files, folders } = this.store.listing(folder);
    const isRepository = [files, folders].some((entries) => entries.includes(path.join(folder, ".git")));
    return [...this.#ownRules(folder), ...(isRepository ? [] : outer)];
  }

  #ownRules(folder: string): RuleFile[] {
    const file = path.join(folder, ".gitignore");
    return this.store.listing(folder).files.includes(file) ? [{ folder, rules: this.#rules(file) }] : [];
  }
}

/** Whether an entry of one folder is ignored. A folder's name ends in a slash. */
type Judge = (name: string) => boolean;

function judge(scope: Scope, folder: string): Judge {
  if (!scope) return () => true;
  const tests = scope.map((file) => {
    const steps = path.relative(file.folder, folder).split(path.sep).filter(Boolean);
    // `ignore` also judges the folders on the way, which a nearer file may have taken back.
    const wayDown = steps.map((_, depth) => `!/${"*/".repeat(depth + 1)}`);
    const rules = ignore(OPTIONS).add(file.rules).add(wayDown);
    return (name: string) => rules.test([...steps, name].join("/"));
  });
  return (name) =>
    tests.map((test) => test(name)).find(({ ignored, unignored }) => ignored || unignored)?.ignored ?? false;
}
