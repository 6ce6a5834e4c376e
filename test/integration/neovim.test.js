import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { DebugClient } from "@vscode/debugadapter-testsupport";
import { describe, expect, onTestFinished, test } from "vitest";
import { languages } from "../../server/src/languages/registry.ts";
import { program } from "../loomscript/support.js";
import { COMMAND, folderWith, REPOSITORY } from "../support/command.js";
import { bareEnvironment, copyOfRepository } from "./bare-machine.js";
import { eventually, startNeovim } from "./neovim.js";
import { run, tool } from "./tools.js";

const NEOVIMS = { "Debian's Neovim": () => tool("/usr/bin/nvim"), "Neovim 0.11": () => tool("neovim", "bin", "nvim") };
const OUTPUT = "pentaglot://output";
const AWKWARD = "a (b) | %#'\"$(x) ${file} é";

const DAP_STAND_IN = path.join(import.meta.dirname, "nvim-dap-stand-in.lua");
const LOAD_DAP = "package.loaded.dap = dofile(...)";

const EXAMPLES = path.join(REPOSITORY, "examples");
const exampleOf = ({ extension }) => fs.readdirSync(EXAMPLES).find((name) => name.toLowerCase().endsWith(extension));
const examples = () =>
  Object.fromEntries(languages.map(exampleOf).map((name) => [name, fs.readFileSync(path.join(EXAMPLES, name))]));

const until = (read, expected) => eventually(async () => expect(await read()).toEqual(expected));

async function health(nvim) {
  await nvim.command("checkhealth pentaglot");
  return nvim.text();
}

describe.for(Object.keys(NEOVIMS))("%s", (name) => {
  const start = (files = {}, options) => startNeovim(NEOVIMS[name](), files, options);

  test("claims only our files", async () => {
    const cases = [
      ["a.ls", "", "loomscript"],
      ["a.moon", "", "moonscript"],
      ["a.LOOF", "", "loof"],
      ["b.LooF", "", "loof"],
      ["a.lss", "function main() {}", "litestone"],
      ["a.fs", "/* licence\n*/ // more\nFeatureScript 2909;", "featurescript"],
      ["b.fs", "// FeatureScript\nlet x = 1", expect.stringMatching(/^(forth|fsharp)$/)],
      ["b.lss", "# Lynx\nem:bold:red", "lss"],
    ];
    const nvim = await start(Object.fromEntries(cases));
    for (const [file, , type] of cases) {
      await nvim.edit(file);
      expect([file, await nvim.value("vim.bo.filetype")]).toEqual([file, type]);
    }
    await nvim.edit("new.fs");
    await nvim.setText("FeatureScript 2909;");
    await nvim.command("write");
    expect(await nvim.value("{ vim.bo.filetype, vim.bo.commentstring }")).toEqual(["featurescript", "// %s"]);
    await nvim.command("set filetype=text | write");
    expect(await nvim.value("{ vim.bo.filetype, vim.bo.indentexpr }")).toEqual(["text", ""]);
  });

  test("indents as one types", async () => {
    const nvim = await start();
    const texts = {
      "a.ls":
        "class A {\n    [Meta]\n    function f():int {\n        if (x)\n            g();\n        return 1;\n    }\n}",
      "a.moon": "f = (x) ->\n  if x\n    print x\n  else\n    g {\n      1\n    }\n    if x then y\n    z",
      "b.moon":
        "switch a\n  when 1\n    for b in *c\n      elsewhere = b\n  when 2 then d!\n  when 3\n    if e\n      f!\n    elseif g\n      h!\n    else\n      i!",
      "a.fs":
        "FeatureScript 1;\nfunction f(a)\nprecondition\n{\n    a;\n}\n{\n}\nconst b = defineFeature(function(c)\n    precondition\n    {\n    }",
      "a.LOOF": "function F\n\tloop I, 1, 3\n\t\tif I then\n\t\t\tprint I\n\t\tend\n\trepeat\n\treturn\nend",
    };
    for (const [file, text] of Object.entries(texts)) {
      await nvim.edit(file);
      if (file.endsWith(".fs")) await nvim.command("set filetype=featurescript");
      await nvim.type(`i${text.replace(/\n\s*/g, "<CR>")}<Esc>`);
      expect(await nvim.text()).toBe(text);
    }
  });

  test("keeps MoonScript's blocks when it indents a whole file", async () => {
    const text = "if a\n  if b\n    c!\n  d!\nelse\n  e!\nf!";
    const nvim = await start({ "a.moon": text });
    await nvim.edit("a.moon");
    await nvim.type("gg=G");
    expect(await nvim.text()).toBe(text);
  });

  test("highlights and checks each language, with one server", async () => {
    const nvim = await start({ ...examples(), ".git/HEAD": "" }, { options: {} });
    for (const language of languages) await nvim.edit(exampleOf(language));
    for (const language of languages) {
      await nvim.edit(exampleOf(language));
      await until(() => nvim.value("vim.treesitter.highlighter.active[vim.fn.bufnr()] ~= nil"), true);
      const captures = await nvim.lua(`
        local queries, found = require("vim.treesitter.query"), {}
        local query = (queries.get or queries.get_query)(vim.bo.filetype, "highlights")
        for id in query:iter_captures(vim.treesitter.get_parser(0):parse()[1]:root(), 0, 0, -1) do
          found[query.captures[id]] = true
        end
        return vim.tbl_keys(found)`);
      expect(captures).toEqual(expect.arrayContaining(["comment", "string", "number"]));
      await nvim.type("Go) = (<Esc>");
      await until(nvim.errors, expect.arrayContaining([expect.any(String)]));
    }
    expect(await nvim.value(`#require("pentaglot.lsp").clients()`)).toBe(1);
    const server = await run("pgrep", ["--list-full", "--parent", String(await nvim.value("vim.fn.getpid()"))]);
    expect(server).toMatch(/--max-semi-space-size=16 .*pentaglot\.js lsp/);

    await nvim.edit("text.ls");
    await nvim.setText('class A {\nvar s = "one\n two";\n}');
    await nvim.type("gg=G");
    expect(await nvim.text()).toBe('class A {\n    var s = "one\n two";\n}');

    await nvim.command(`PentaglotParsers ${languages[0].id}`);
    expect(await nvim.notices()).toEqual([`Pentaglot: compiled the parsers for ${languages[0].id}.`]);
    const report = await health(nvim);
    for (const { id } of languages) expect(report).toMatch(new RegExp(`OK:? ${id}`));
    expect(report).not.toMatch(/ERROR|WARNING/);
  });

  test("an edit of one file changes another's diagnostics, which show once", async () => {
    const tool = (method) => `package { class Tool { public static function ${method}() {} } }`;
    const nvim = await start({ "pentaglot.json": {}, "main.ls": program("Tool.use();"), "Tool.ls": tool("lose") });
    await nvim.edit("main.ls");
    await until(nvim.errors, ["unknown-member"]);
    await nvim.edit("Tool.ls");
    await nvim.setText(tool("use"));
    await until(() => nvim.errors("main.ls"), []);
  });

  test("passes the settings on", async () => {
    const options = { highlight: false, settings: { diagnostics: { "missing-semicolon": "error" } } };
    const nvim = await start({ "a.ls": program("trace(1)") }, { options });
    await nvim.edit("a.ls");
    await until(nvim.errors, ["missing-semicolon"]);
  });

  test("runs unsaved text, and jumps to an error in a file with an awkward name", async () => {
    const file = `${AWKWARD}/${AWKWARD}.ls`;
    const nvim = await start({ [file]: "" });
    const quickfix = () =>
      nvim.value(`vim.tbl_map(function(item)
        return { vim.fn.fnamemodify(vim.fn.bufname(item.bufnr), ":."), item.lnum, item.col, item.text }
      end, vim.fn.getqflist())`);
    await nvim.edit(file);

    await nvim.setText(program('trace("😀é", totl);'));
    await nvim.command("PentaglotRun");
    await until(quickfix, [[file, 6, 17, expect.stringMatching(/^error: Unknown name 'totl'/)]]);

    await nvim.setText(program('trace("before");\nvar none:String = null; trace(none.length);'));
    await nvim.command("PentaglotRun");
    await until(quickfix, [[file, 7, expect.any(Number), expect.stringMatching(/^error: .*null/)]]);
    expect(await nvim.text(OUTPUT)).toMatch(/^before\nerror: .*\n +at .*\n\[exited with 1\]\n$/);
    await nvim.type("gg<C-w>j3G<CR>");
    expect(await nvim.value(`{ vim.fn.expand("%:."), vim.fn.line(".") }`)).toEqual([file, 7]);

    await nvim.setText(program('trace("well");'));
    await nvim.command("PentaglotRun");
    await until(() => nvim.text(OUTPUT), "well\n[exited with 0]\n");
    expect(await quickfix()).toEqual([]);
  });

  test("streams output, runs again, and stops", async () => {
    const nvim = await start({ "a.moon": "print ...\nio.stdout\\flush!\nwhile true do continue\n" });
    await nvim.edit("a.moon");
    await nvim.command("PentaglotRun one two\\ words");
    await until(() => nvim.text(OUTPUT), "one\ttwo words\n");
    await nvim.command("PentaglotRun $(again)");
    await until(() => nvim.text(OUTPUT), "$(again)\n");
    await nvim.command("PentaglotStop");
    await until(() => nvim.text(OUTPUT), "$(again)\n[stopped]\n");
  });

  test("a program's question is answered in the output's last line", async () => {
    const nvim = await start({ "a.moon": 'io.write "Name? "\nprint "Hello, #{io.read!}"\nprint io.read!\n' });
    await nvim.edit("a.moon");
    await nvim.command("PentaglotRun");
    await until(() => nvim.text(OUTPUT), "Name? ");
    await nvim.type("<C-w>jiZoë<CR><C-d><Esc>");
    await until(() => nvim.text(OUTPUT), "Name? Zoë\nHello, Zoë\nnil\n[exited with 0]\n");
  });

  test("failing tests fill the quickfix list", async () => {
    const nvim = await start({
      "a.lss": "function testGood() {}\nfunction testBad() {\n  debug::assertequal(1, 2);\n}",
    });
    await nvim.edit("a.lss");
    await nvim.command("PentaglotTest");
    const quickfix = "vim.tbl_map(function(item) return { item.lnum, item.col, item.text } end, vim.fn.getqflist())";
    await until(() => nvim.value(quickfix), [[3, 3, "testBad: The values differ."]]);
    expect(await nvim.text(OUTPUT)).toMatch(/expected: 1\n +actual: +2\n[^]*\[1 passed, 1 failed\]/);
  });

  test("the lenses run, and debug with an adapter that stops at a breakpoint", async () => {
    const file = `${AWKWARD}.ls`;
    const nvim = await start({ [file]: "" });
    await nvim.lua(LOAD_DAP, DAP_STAND_IN);
    // The test starts the adapter itself.
    await nvim.lua(`
      local dap = require("dap")
      function dap.run(config)
        dap.adapters[config.type](function(adapter)
          adapter.enrich_config(config, function(launch) _G.session = { adapter.command, adapter.args, launch } end)
        end)
      end`);
    await nvim.edit(file);
    await nvim.setText(program('trace("unsaved");'));
    const choose = async (title) => {
      await until(() => nvim.lua(`vim.cmd("doautocmd TextChanged") return #vim.lsp.codelens.get(vim.fn.bufnr())`), 2);
      await nvim.lua(
        `local title = ...
        vim.ui.select = function(items, _, done)
          done(vim.tbl_filter(function(item) return item.lens.command.title == title end, items)[1])
        end
        vim.fn.cursor(5, 1)
        vim.lsp.codelens.run()`,
        title,
      );
    };
    await choose("Run");
    await until(() => nvim.text(OUTPUT), "unsaved\n[exited with 0]\n");
    await choose("Debug");
    await until(() => nvim.value("session ~= nil"), true);

    const [command, args, launch] = await nvim.value("session");
    const adapter = spawn(command, args);
    onTestFinished(() => adapter.kill());
    const client = new DebugClient("", "", "pentaglot");
    client.defaultTimeout = 120_000;
    client.connect(adapter.stdout, adapter.stdin);
    const place = { path: path.join(nvim.root, file), line: 6 };
    const [, , { body }] = await client.hitBreakpoint(launch, place);
    expect(body.stackFrames[0]).toMatchObject({ name: "Main.main", line: 6 });
    expect(await nvim.value(`require("dap").configurations.loomscript`)).toMatchObject([{ program: "${file}" }]);
  });

  test.for([
    ["the command", `vim.cmd("PentaglotDebug")`],
    ["a configuration", `require("dap").run(require("dap").configurations.moonscript[1])`],
  ])("a session from %s is restarted and repeated with the present texts", async ([, begin]) => {
    const main = `${AWKWARD}.moon`;
    // The error keeps the session paused.
    const printing = (word) => `print "${word} \${file} " .. require "part"\nerror "pause"`;
    const nvim = await start({ "pentaglot.json": {}, [main]: printing("disk"), "part.moon": "1" });
    await nvim.lua(LOAD_DAP, DAP_STAND_IN);
    await nvim.lua(`
      _G.printed = ""
      require("dap").listeners.after.event_output.test = function(_, body)
        if body.category == "stdout" then printed = printed .. body.output end
      end`);
    const prints = async (code, expected) => {
      await nvim.lua(`printed = "" ${code}`);
      await until(() => nvim.value("printed"), expected);
    };
    const setPart = (text) => nvim.lua(`vim.fn.setbufline("part.moon", 1, ...)`, text);
    await nvim.edit(main);
    await nvim.setText(printing("first"));
    await until(() => nvim.value(`require("pentaglot.lsp").client_of(vim.fn.bufnr()) ~= nil`), true);
    await prints(begin, "first ${file} 1\n");

    await nvim.setText(printing("unsaved"));
    await prints(`require("dap").restart()`, "unsaved ${file} 1\n");

    await nvim.setText(printing("saved"));
    await nvim.command("write");
    await nvim.edit("part.moon");
    await setPart("2");
    await prints(`require("dap").restart()`, "saved ${file} 2\n");
    await setPart("3");
    await prints(`require("dap").run_last()`, "saved ${file} 3\n");

    await nvim.lua(`require("dap").terminate()`);
    await until(() => nvim.value(`require("dap").session() == nil`), true);
    await setPart("4");
    await prints(`require("dap").run_last()`, "saved ${file} 4\n");
  });

  test.for([
    ["no Node", [], {}, "needs Node 20.19 or later, and there is no `node` on the PATH."],
    ["an old Node", ["echo v18.20.1"], {}, "needs Node 20.19 or later, but `node --version` says: v18.20.1"],
    ["a wrong command", [], { cmd: ["nowhere"] }, "'nowhere' of vim.g.pentaglot.cmd is no program."],
  ])("says so if there is %s", async ([, [node], options, message]) => {
    const PATH = folderWith();
    if (node) fs.writeFileSync(path.join(PATH, "node"), `#!/bin/sh\n${node}`, { mode: 0o755 });
    const nvim = await start({ "a.moon": "" }, { options, env: { PATH, CC: "" } });
    await nvim.edit("a.moon");
    await until(nvim.notices, [expect.stringContaining(message)]);
    const report = await health(nvim);
    expect(report).toContain(message);
    expect(report).toContain("needs a C compiler");
  });

  test("quits in silence while a parser is compiling, and reports a compiler that fails", async () => {
    const compiler = (script) => {
      const file = path.join(folderWith(), "cc");
      fs.writeFileSync(file, `#!/bin/sh\n${script}`, { mode: 0o755 });
      return { options: {}, env: { CC: file } };
    };
    const failing = await start({}, compiler("echo 'no headers' >&2; exit 3"));
    await failing.edit("a.moon");
    await until(failing.notices, [expect.stringMatching(/parser for moonscript.\nno headers\n.*exited with 3/)]);

    const slow = await start({}, compiler("exec sleep 600"));
    await slow.lua(`vim.notify = function(message) vim.fn.writefile({ message }, "notice") end`);
    await slow.edit("a.moon");
    await slow.quit();
    expect(fs.readdirSync(slow.root)).toEqual([]);
  });

  test("names wrong options and wrong calls", async () => {
    const nvim = await start({}, { options: { cmd: "pentaglot" } });
    await nvim.command("PentaglotRun");
    await nvim.command("PentaglotDebug");
    await nvim.command("PentaglotParsers cobol");
    await until(nvim.notices, [
      "Pentaglot: vim.g.pentaglot.cmd must be a table.",
      expect.stringContaining("this buffer is in none of these languages"),
      "Pentaglot: debugging needs the nvim-dap plugin.",
      expect.stringContaining("unknown language 'cobol'"),
    ]);
  });
});

test("a user's callbacks in vim.lsp.config run beside ours, and a lazy nvim-dap waits to be loaded", async () => {
  const nvim = await startNeovim(NEOVIMS["Neovim 0.11"](), { "a.ls": program("trace(1);") });
  await nvim.lua(
    `local stand_in = ...
    package.preload.dap = function() return dofile(stand_in) end
    _G.called = {}
    local function note(name) return function() table.insert(called, name) end end
    vim.lsp.config("pentaglot", { before_init = note("before"), on_init = note("init"), on_attach = note("attach") })`,
    DAP_STAND_IN,
  );
  await nvim.edit("a.ls");
  await until(() => nvim.lua(`vim.cmd("doautocmd TextChanged") return #vim.lsp.codelens.get(vim.fn.bufnr())`), 2);
  expect(
    await nvim.lua(`local client = vim.lsp.get_clients()[1]
      return { called, client.capabilities.experimental["pentaglot.givesInput"], not client.server_capabilities.diagnosticProvider }`),
  ).toEqual([["before", "init", "attach"], true, true]);
  expect(await nvim.value("package.loaded.dap == nil")).toBe(true);
  expect(await nvim.value(`#require("dap").configurations.loomscript`)).toBe(1);
});

test("a fresh clone uses a command on the PATH, or else builds the server with only Node", async () => {
  const plugin = path.join(folderWith(), "my plugins", "pentaglot");
  await copyOfRepository(plugin);
  const check = async (env) => {
    const nvim = await startNeovim(NEOVIMS["Neovim 0.11"](), { "a.ls": program("trace(totl);") }, { plugin, env });
    await nvim.edit("a.ls");
    await until(nvim.errors, ["unknown-name"]);
    return nvim.notices();
  };

  const env = bareEnvironment(folderWith());
  const installed = folderWith();
  fs.writeFileSync(path.join(installed, "pentaglot"), '#!/bin/sh\nexec node "$SCRIPT" "$@"', { mode: 0o755 });
  expect(await check({ PATH: installed + path.delimiter + env.PATH, SCRIPT: COMMAND })).toEqual([]);
  // Two at once must not spoil each other's build.
  const notices = await Promise.all([check(env), check(env)]);
  expect(notices).toEqual(Array(2).fill([expect.stringContaining("building the server")]));
});
