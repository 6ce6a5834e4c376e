// Commands beside the tools that they stand in for.
import path from "node:path";
import { COMMAND, execute, folderWith, node, race } from "./processes.js";

/** In the peer's arguments, `{files}` stands for the corpus's files, and `{out}` for a path to write to. */
export function runnerOf({ folder, files, peer: [command, ...args] }) {
  const out = path.join(folderWith({}), "out");
  const expanded = args.flatMap((word) => (word === "{files}" ? files : word.replace("{out}", out)));
  return () => execute(command, expanded, folder, [0, 1]);
}

/** The script's name, if the peer is an interpreter. */
export const nameOf = ({ peer }) => path.basename(peer.slice(0, 2).findLast((word) => word.includes("/")) ?? peer[0]);

async function* beside(corpus, what, args) {
  if (corpus.peer.length === 0) throw new Error(`The measure '${what}' needs a peer, after '--'.`);
  const own = () => node([COMMAND, ...args()], corpus.folder, [0, 1]);
  yield [what, ...(await race(5, own, runnerOf(corpus))), nameOf(corpus)];
}

/** Each round writes to a new place, since an output that is there already would not be written again. */
export const build = (corpus) =>
  beside(corpus, "build", () => [
    "build",
    "--out",
    path.join(folderWith({}), corpus.id === "litestone" ? "out.osi" : "out"),
    ".",
  ]);

export const test = (corpus) => beside(corpus, "test", () => ["test", "."]);
