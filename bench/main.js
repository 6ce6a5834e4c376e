// Prints ratios, each of two things measured in this run. docs/performance.md has the method.
import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { check, memory, scale, typing } from "./analysis.js";
import { generate, HELLO } from "./generated.js";
import { growth } from "./growth.js";
import { build, test } from "./peers.js";
import { folderWith } from "./processes.js";
import { debugging, hello, run } from "./programs.js";

const MEASURES = { check, typing, scale, memory, growth, build, test, run, hello, debugging };
const USAGE = `Usage: npm run bench -- [--language ID] [--corpus FOLDER] [MEASURE...] [-- PEER ARG...]
The measures are ${Object.keys(MEASURES).join(", ")}. In the peer's arguments, {files} stands for the corpus's files, and {out} for a path to write to.`;

function fail(message) {
  console.error(`${message}\n${USAGE}`);
  process.exit(2);
}

function readArguments(args) {
  const split = args.includes("--") ? args.indexOf("--") : args.length;
  try {
    const options = { language: { type: "string" }, corpus: { type: "string" } };
    const { values, positionals } = parseArgs({ args: args.slice(0, split), options, allowPositionals: true });
    return { ...values, asked: positionals, peer: args.slice(split + 1) };
  } catch (error) {
    return fail(error.message);
  }
}

const { language, corpus, asked, peer } = readArguments(process.argv.slice(2));
const unknown = asked.find((name) => !Object.hasOwn(MEASURES, name));
if (unknown) fail(`There is no measure '${unknown}'.`);
if (language && !Object.hasOwn(HELLO, language)) fail(`There is no language '${language}'.`);
// npm runs scripts in the project's folder, and says where it was called.
const given = corpus && path.resolve(process.env.INIT_CWD ?? "", corpus);
if (given && !fs.existsSync(given)) fail(`There is no folder '${corpus}'.`);
const usual = given ? ["check", "typing"] : ["check", "typing", "scale", "run", "hello", "debugging"];
const shown = (value) => (value.bytes ? `${Math.round(value.bytes / 2 ** 20)} MB` : `${Math.round(value)} ms`);

for (const id of language ? [language] : Object.keys(HELLO)) {
  const folder = given ?? folderWith(generate(id, 200));
  const extension = path.extname(HELLO[id][0]).toLowerCase();
  const files = fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => name.toLowerCase().endsWith(extension))
    .map((name) => path.join(folder, name));
  if (files.length === 0) continue;
  console.log(`${id}, ${files.length} files`);
  for (const name of asked.length > 0 ? asked : usual) {
    for await (const [what, own, other, yardstick] of MEASURES[name]({ id, folder, files, peer })) {
      const ratio = ((own.bytes ?? own) / (other.bytes ?? other)).toPrecision(3);
      console.log(
        `  ${what.padEnd(36)}${ratio.padStart(7)} × ${yardstick.padEnd(17)}(${shown(own)} against ${shown(other)})`,
      );
    }
  }
}
