// Running and debugging the `bench` cases. Each has a twin in plain JavaScript; MoonScript's is its own Lua on lua5.1.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { HELLO } from "./generated.js";
import { COMMAND, debug, execute, folderWith, node, race, REPOSITORY } from "./processes.js";

function* casesOf(id) {
  const folder = path.join(REPOSITORY, "test", "cases", id, "bench");
  for (const file of fs.readdirSync(folder).filter((name) => !name.endsWith(".out"))) {
    const { name } = path.parse(file);
    const expected = fs.readFileSync(path.join(folder, `${name}.out`), "utf8");
    const program = path.join(folderWith({ [file]: fs.readFileSync(path.join(folder, file)) }), file);
    const checked = (run) => async () => assert.equal(await run(), expected, `${id}/${name} printed something else`);
    yield { name, program, checked, run: checked(() => node([COMMAND, "run", program])) };
  }
}

export async function* run({ id }) {
  for (const { name, program, checked, run } of casesOf(id)) {
    const twin = path.join(import.meta.dirname, "twins", id, `${name}.js`);
    if (fs.existsSync(twin)) {
      yield [
        name,
        ...(await race(
          3,
          run,
          checked(() => node([twin])),
        )),
        "JavaScript",
      ];
    } else {
      const folder = folderWith({ "main.lua": node([COMMAND, "compile", program]) });
      yield [
        name,
        ...(await race(
          3,
          run,
          checked(() => execute("lua5.1", ["main.lua"], folder)),
        )),
        "lua5.1",
      ];
    }
  }
}

export async function* hello({ id }) {
  const [name, text] = HELLO[id];
  const folder = folderWith({ [name]: text, "empty.js": "" });
  const greet = () => assert.equal(node([COMMAND, "run", name], folder), "hello\n");
  yield ["hello-world", ...(await race(15, greet, () => node(["empty.js"], folder))), "an empty Node"];
}

export async function* debugging({ id }) {
  for (const { name, program, checked, run } of casesOf(id))
    yield [
      `${name}, debugged`,
      ...(await race(
        2,
        checked(() => debug(program)),
        run,
      )),
      "run",
    ];
}
