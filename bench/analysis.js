// Checking and typing. Each measure yields rows of [what, milliseconds or bytes, the yardstick's, what that is].
import fs from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { CancellationToken, CancellationTokenSource, LSPErrorCodes } from "vscode-languageserver/node";
import { Language, Parser } from "web-tree-sitter";
import { generate } from "./generated.js";
import { nameOf, runnerOf } from "./peers.js";
import { COMMAND, folderWith, node, peakMemory, race, REPOSITORY, startServer } from "./processes.js";

const KEYSTROKES = 60;
const LINES = 20;
const EDITS = 5000;
/** Between the keys of a quick typist. */
const KEY_MILLISECONDS = 60;
const LINES_IN_VIEW = 60;
const checkOf = (folder) => () => JSON.parse(node([COMMAND, "check", "--format", "json", "."], folder, [0, 1]));

export async function* check(corpus) {
  const { id, folder, files, peer } = corpus;
  await Parser.init();
  const parser = new Parser().setLanguage(
    await Language.load(path.join(REPOSITORY, "tree-sitter-grammars", id, `tree-sitter-${id}.wasm`)),
  );
  const texts = files.map((file) => fs.readFileSync(file, "utf8"));
  const parse = () => texts.forEach((text) => parser.parse(text).delete());
  const [checking, parsing, rival] = await race(
    5,
    checkOf(folder),
    parse,
    ...(peer.length > 0 ? [runnerOf(corpus)] : []),
  );
  yield ["cold check", checking, parsing, "only parsing"];
  if (rival) yield ["cold check", checking, rival, nameOf(corpus)];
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

/**
 * Opens the largest file that has code to type in. `type` adds a letter to a name in it, waits for the completions, and takes
 * it back. `typeAsEditor` does so twice at a typist's pace, and after each key asks for all that an editor then shows.
 * `typeLine` types a copy of a line above it, key by key and with no bracket closed ahead, so that most keys meet a syntax error.
 */
async function startTyping({ id, folder, files }) {
  const read = (name) => fs.readFileSync(name, "utf8").replace(/^\ufeff/, "");
  const largestFirst = files.toSorted((a, b) => fs.statSync(b).size - fs.statSync(a).size);
  const file = largestFirst.find((name) => !/\.gen\./.test(name) && placesIn(read(name)).length > 0);
  if (!file) throw new Error("No file has a name to type in.");
  const text = read(file);
  const places = placesIn(text);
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

  async function typeLine(index, count) {
    const { line } = places[Math.floor((index * places.length) / count)];
    const content = text.split(/\r\n?|\n/)[line].trimEnd();
    const at = (character) => ({ line, character });
    const margin = content.search(/\S/);
    await change(at(0), at(0), `${content.slice(0, margin)}\n`);
    const times = [];
    for (let character = margin; character < content.length; character++) {
      const start = performance.now();
      await change(at(character), at(character), content[character]);
      await connection.sendRequest("textDocument/completion", { textDocument: { uri }, position: at(character + 1) });
      times.push(performance.now() - start);
    }
    await change(at(0), { line: line + 1, character: 0 }, "");
    return times;
  }

  let previousResultId = "";
  /** The next key cancels what is still unanswered. */
  function askAfterKey(line, token) {
    const ask = (method, params) =>
      connection.sendRequest(`textDocument/${method}`, { textDocument: { uri }, ...params }, token).catch((error) => {
        if (![LSPErrorCodes.RequestCancelled, LSPErrorCodes.ContentModified].includes(error.code)) throw error;
      });
    const [start, end] = [-1, 1].map((way) => ({ line: Math.max(line + (way * LINES_IN_VIEW) / 2, 0), character: 0 }));
    return Promise.all([
      ask("diagnostic"),
      ask("semanticTokens/full/delta", { previousResultId }).then(
        (tokens) => (previousResultId = tokens?.resultId ?? previousResultId),
      ),
      ask("inlayHint", { range: { start, end } }),
      ask("foldingRange"),
    ]);
  }

  async function typeAsEditor(index, count) {
    const place = places[Math.floor((index * places.length) / count)];
    const after = (letters) => ({ line: place.line, character: place.character + letters });
    const first = new CancellationTokenSource();
    await change(place, place, "x");
    await connection.sendRequest("textDocument/completion", { textDocument: { uri }, position: after(1) });
    const asked = askAfterKey(place.line, first.token);
    await setTimeout(KEY_MILLISECONDS);
    const due = performance.now();
    first.cancel();
    await change(after(1), after(1), "y");
    await connection.sendRequest("textDocument/completion", { textDocument: { uri }, position: after(2) });
    const completed = performance.now();
    await Promise.all([asked, askAfterKey(place.line, CancellationToken.None)]);
    const times = { keystroke: completed - due, rest: performance.now() - completed };
    await change(place, after(2), "");
    return times;
  }
  return { server, type, typeLine, typeAsEditor };
}

const percentile = (share) => (times) => times.toSorted((a, b) => a - b)[Math.floor(times.length * share)];
const [percentile95, percentile99] = [0.95, 0.99].map(percentile);

export async function* typing(corpus) {
  const [cold] = await race(3, checkOf(corpus.folder));
  const start = performance.now();
  const { server, type, typeLine, typeAsEditor } = await startTyping(corpus);
  const indexed = server.indexed.then(() => performance.now() - start);
  await type(0, 1);
  yield ["first completion", performance.now() - start, await indexed, "indexing"];
  const [alone, asEditor, inLines] = [[], [], []];
  for (let index = 0; index < KEYSTROKES; index++) alone.push(await type(index, KEYSTROKES));
  for (let index = 0; index < KEYSTROKES; index++) asEditor.push(await typeAsEditor(index, KEYSTROKES));
  for (let index = 0; index < LINES; index++) inLines.push(...(await typeLine(index, LINES)));
  server.stop();
  yield ["keystroke, 95th percentile", percentile95(alone), cold, "a cold check"];
  yield [
    "the same, as an editor types",
    percentile95(asEditor.map(({ keystroke }) => keystroke)),
    percentile95(alone),
    "completion alone",
  ];
  yield ["a key of a new line, 99th percentile", percentile99(inLines), percentile95(alone), "completion alone"];
  yield ["all that follows a key", percentile95(asEditor.map(({ rest }) => rest)), cold, "a cold check"];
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
