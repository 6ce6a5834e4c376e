import { detached, getOrCreate } from "../../../base/collections.ts";
import { docCommentOf } from "../../../kit/c-like/doc-comment.ts";
import { Memo } from "../../../query/memo.ts";
import { type DocComment, parseDocComment } from "./doc-comment.ts";
import type { Global } from "./module.ts";
import type { Project } from "./project.ts";

/** A memo for each declaration. `absent` is the result for one whose file has other headings by now. */
export function perGlobal<T>(
  name: string,
  compute: (project: Project, global: Global) => T,
  absent: T,
  same?: (before: T, after: T) => boolean,
): (project: Project, global: Global) => T {
  const memos = new WeakMap<Global, Memo<T>>();
  return (project, global) =>
    getOrCreate(memos, global, () => {
      const isPresent = (): boolean => project.module(global.module.path) === global.module;
      return new Memo(name, () => (isPresent() ? compute(project, global) : absent), same, global.name);
    }).get();
}

const commentOf = perGlobal(
  "comment",
  (project, global) => {
    const file = project.current(global.module.path);
    const comment = docCommentOf(file, project.nodeOf(global));
    return comment && detached(file.source.slice(comment));
  },
  undefined,
);

/** Parsed when it is first asked for. What reads it is done again only if the comment changes. */
export const docOf = perGlobal<DocComment | undefined>(
  "doc",
  (project, global) => {
    const comment = commentOf(project, global);
    return comment === undefined ? undefined : parseDocComment(comment);
  },
  undefined,
);
