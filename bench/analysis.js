// Checking and typing. Each measure yields rows of [what, milliseconds or bytes, the yardstick's, what that is].
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { Language, Parser } from "web-tree-sitter";
import { generate } from "./generated.js";
import { COMMAND, execute, folderWith, node, peakMemory, race, REPOSITORY, startServer } from "./processes.js";

const KEYSTROKES = 60;
const EDITS = 5000;
const checkOf = (folder) => () => JSON.parse(node([COMMAND, "check", "--format", "json", "."], folder, [0, 1]));

export async function* check({ id, folder, files, peer }) {
  await Parser.init();
  const parser = new Parser().setLanguage(
    await Language.load(path.join(REPOSITORY, "tree-sitter-grammars", id, `tree-sitter-${id}.wasm`)),
  );
  const texts = files.map((file) => fs.readFileSync(file, "utf8"));
  const parse = () => texts.forEach((text) => parser.parse(text).delete());
  const runPeer = () =>
    execute(
      peer[0],
      peer.slice(1).flatMap((word) => (word === "{files}" ? files : word)),
      folder,
      [0, 1],
    );
  const [checking, parsing, rival] = await race(5, checkOf(folder), parse, ...(peer.length > 0 ? [runPeer] : []));
  yield ["cold check", checking, parsing, "only parsing"];
  if (rival) yield ["cold check", checking, rival, path.basename(peer[0])];
}

/** In each line of code, the place after the first letter of a name. */
function placesIn(text) {
  return text.split(/\r\n?|\n/).flatMap((content, line) => {
    const code = content
      .replace(/"[^"]*"|'[^']*'/g, (string) => " ".repeat(string.length))
      .replace(/(\/\/|--|^\s*\/?\*).*/, "");
    const name = /^.*?(?:[.\\]|[=:] )(?=[A-Za-z]\w\w)/.exec(code);
    return name ? [{ line, character: name[0].length + 1 }] : [];
  });
}

/** Opens the largest file. `type` adds a letter to a name in it, waits for the completions, and takes it back. */
async function startTyping({ id, folder, files }) {
  const [file] = files.toSorted((a, b) => fs.statSync(b).size - fs.statSync(a).size);
  const text = fs.readFileSync(file, "utf8").replace(/^\ufeff/, "");
  const places = placesIn(text);
  if (places.length === 0) throw new Error(`${file} has no name to type in.`);
  const server = await startServer(folder);
  const { connection } = server;
  const uri = pathToFileURL(file).href;
  let version = 0;
  const change = (start, end, added) =>
    connection.sendNotification("textDocument/didChange", {
      textDocument: { uri, version: ++version },
      contentChanges: [{ range: { start, end }, text: added }],
    });
  await connection.sendNotification("textDocument/didOpen", { textDocument: { uri, languageId: id, version, text } });

  async function type(index, count) {
    const place = places[Math.floor((index * places.length) / count)];
    const position = { line: place.line, character: place.character + 1 };
    const start = performance.now();
    await change(place, place, "x");
    await connection.sendRequest("textDocument/completion", { textDocument: { uri }, position });
    const time = performance.now() - start;
    await change(place, position, "");
    return time;
  }
  return { server, type };
}

export async function* typing(corpus) {
  const [cold] = await race(3, checkOf(corpus.folder));
  const start = performance.now();
  const { server, type } = await startTyping(corpus);
  const indexed = server.indexed.then(() => performance.now() - start);
  await type(0, 1);
  yield ["first completion", performance.now() - start, await indexed, "indexing"];
  const times = [];
  for (let index = 0; index < KEYSTROKES; index++) times.push(await type(index, KEYSTROKES));
  server.stop();
  yield [
    "keystroke, 95th percentile",
    times.sort((a, b) => a - b)[Math.floor(KEYSTROKES * 0.95)],
    cold,
    "a cold check",
  ];
}

export async function* memory(corpus) {
  const { server, type } = await startTyping(corpus);
  await server.indexed;
  for (let index = 0; index < KEYSTROKES; index++) await type(index, KEYSTROKES);
  const before = await server.memory();
  for (let index = 0; index < EDITS / 2; index++) await type(index, EDITS / 2);
  const after = await server.memory();
  server.stop();
  yield [`heap after ${EDITS} edits`, { bytes: after.heapUsed }, { bytes: before.heapUsed }, "before"];
  yield [`process after ${EDITS} edits`, { bytes: after.rss }, { bytes: before.rss }, "before"];
}

export async function* scale({ id }) {
  const [small, large] = [100, 1000].map((modules) => folderWith(generate(id, modules)));
  yield ["check of ten times the code", ...(await race(2, checkOf(large), checkOf(small))), "a tenth"];
  yield [
    "its memory",
    ...[large, small].map((folder) => ({ bytes: peakMemory([COMMAND, "check", "."], folder) })),
    "a tenth",
  ];
}
