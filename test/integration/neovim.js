// A real headless Neovim with the plugin, driven over its RPC channel.
import { spawn } from "node:child_process";
import path from "node:path";
import { attach } from "neovim";
import { onTestFinished, vi } from "vitest";
import { folderWith, REPOSITORY } from "../support/command.js";
import { SHELL_ENV } from "./tools.js";

/** Without a logger, the client takes over `console`. */
const SILENT = { level: "error", debug() {}, info() {}, warn() {}, error() {} };

const INIT = `
  vim.opt.runtimepath:prepend(vim.env.PLUGIN)
  vim.g.pentaglot = vim.json.decode(vim.env.PLUGIN_OPTIONS)
  _G.notices = {}
  vim.notify = function(message) table.insert(notices, message) end
`;

export const eventually = (assertion) => vi.waitFor(assertion, { timeout: 120_000, interval: 25 });

/** Starts Neovim in a new folder with these files, for the length of one test. */
export async function startNeovim(program, files, { options = { highlight: false }, plugin = REPOSITORY, env } = {}) {
  const root = folderWith(files);
  const home = folderWith({ "config/nvim/init.lua": INIT });
  const places = ["config", "data", "state", "cache"].map((name) => [
    `XDG_${name.toUpperCase()}_HOME`,
    path.join(home, name),
  ]);
  const proc = spawn(program, ["--embed", "--headless", "-n", "-i", "NONE"], {
    cwd: root,
    env: {
      ...SHELL_ENV,
      ...Object.fromEntries(places),
      PLUGIN: plugin,
      PLUGIN_OPTIONS: JSON.stringify(options),
      ...env,
    },
  });
  const ended = new Promise((resolve) => proc.on("exit", resolve));
  proc.stderr.resume();
  const client = attach({ proc, options: { logger: SILENT } });
  onTestFinished(async () => {
    proc.stdin.end();
    await ended;
  });

  const lua = (code, ...args) => client.lua(code, args);
  const value = (expression, ...args) => lua(`return ${expression}`, ...args);
  await eventually(async () => {
    if ((await value("vim.v.vim_did_enter")) !== 1) throw new Error("Neovim is still starting.");
  });
  return {
    root,
    home,
    lua,
    value,
    quit() {
      client.notify("nvim_command", ["qall!"]);
      return ended;
    },
    command: (text) => client.command(text),
    edit: (name) => lua(`vim.cmd("hide edit " .. vim.fn.fnameescape(...))`, name),
    type: (keys) =>
      lua(`vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(..., true, true, true), "tx", false)`, keys),
    setText: (text) => lua("vim.api.nvim_buf_set_lines(0, 0, -1, false, ...)", text.split("\n")),
    text: async (name = "%") => (await value(`vim.fn.getbufline(..., 1, "$")`, name)).join("\n"),
    notices: () => value("notices"),
    /** The codes of a buffer's errors. */
    errors: (name = "%") =>
      value(
        "vim.tbl_map(function(d) return d.code end, vim.diagnostic.get(vim.fn.bufnr(...), { severity = 1 }))",
        name,
      ),
  };
}
