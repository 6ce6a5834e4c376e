import type * as lsp from "vscode-languageserver/node";
import { sameJson } from "../base/collections.ts";
import { Memo } from "../query/memo.ts";
import type { Documents } from "./documents.ts";

type Kind = "inlayHint" | "semanticTokens";

/** An editor asks for each part of a file that is scrolled to. */
const MAX_ANSWERS = 8;

interface Answer {
  readonly kind: Kind;
  readonly version: number | undefined;
  readonly isStale: () => boolean;
}

/** An editor asks for hints and tokens again when their file is edited, but cannot know of other causes. */
export class Refresher {
  readonly #answers = new Map<string, readonly Answer[]>();

  constructor(
    private readonly connection: lsp.Connection,
    private readonly documents: Documents,
    private readonly client: () => lsp.ClientCapabilities,
  ) {}

  /** Gives the answer, and remembers how it was found. */
  answer<T>(kind: Kind, file: string, compute: () => T): T {
    const version = this.documents.versionOf(file);
    if (version === undefined || !this.client().workspace?.[kind]?.refreshSupport) return compute();
    const memo = new Memo(kind, compute, sameJson);
    const given = memo.get();
    const isStale = (): boolean => memo.get() !== given;
    this.#answers.set(file, [...this.#current(file), { kind, version, isStale }].slice(-MAX_ANSWERS));
    return given;
  }

  /** Has the editor ask again if one of the file's answers would now be different. */
  check(file: string): void {
    const answers = this.#current(file);
    const stale = new Set(answers.filter(({ isStale }) => isStale()).map(({ kind }) => kind));
    const kept = answers.filter(({ kind }) => !stale.has(kind));
    this.#answers.set(file, kept);
    for (const kind of stale) void Promise.resolve(this.connection.languages[kind].refresh()).catch(() => undefined);
  }

  forget(file: string): void {
    this.#answers.delete(file);
  }

  #current(file: string): Answer[] {
    return this.#answers.get(file)?.filter(({ version }) => version === this.documents.versionOf(file)) ?? [];
  }
}
