// Loads the bundles in dist/ with the bytecode that the build left beside them. Compiling is a third of a short run,
// and Node 20 keeps no bytecode by itself. V8 ignores what another version of it made, and then compiles as usual.
const fs = require("node:fs");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const { Script } = require("node:vm");

const modules = new Map();

function compile(filename, cachedData) {
  const source = fs.readFileSync(filename, "utf8");
  return new Script(`(function (module, exports, require, __filename, moduleUrl) { "use strict"; ${source}\n})`, {
    filename,
    cachedData,
  });
}

function load(name) {
  if (!name.startsWith("./")) return require(name);
  if (!modules.has(name)) {
    const filename = path.join(__dirname, name);
    const bytecode = `${filename}.bin`;
    const module = { exports: {} };
    modules.set(name, module);
    const script = compile(filename, fs.existsSync(bytecode) ? fs.readFileSync(bytecode) : undefined);
    script.runInThisContext()(module, module.exports, load, filename, pathToFileURL(filename).href);
    // esbuild exports through getters, which cost a call at each use. No variable that changes is shared by chunks.
    module.exports = { ...module.exports };
  }
  return modules.get(name).exports;
}

module.exports = { compile, load };
