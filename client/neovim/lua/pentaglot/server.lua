-- Finds the `pentaglot` command, or builds it in the plugin's own folder.
local host = require("pentaglot.host")
local job = require("pentaglot.job")

local M = {}

local SCRIPT = host.root .. "/dist/pentaglot.js"

function M.is_built()
  return vim.fn.filereadable(host.root .. "/dist/.built") == 1
end

--- The user's choice, or a command on the PATH that saves building. Nil for the plugin's own.
function M.outside_command()
  local installed = not M.is_built() and vim.fn.exepath("pentaglot") or ""
  return host.options().cmd or (installed ~= "" and { installed } or nil)
end

---@return string[]
function M.command(...)
  return vim.list_extend(M.outside_command() or { "node", SCRIPT }, { ... })
end

--- From Node 24, V8 would give young objects four times as much, which costs memory and slows the first keystrokes.
---@return string[]
function M.lsp_command()
  return vim.list_extend(M.outside_command() or { "node", "--max-semi-space-size=16", SCRIPT }, { "lsp", "--stdio" })
end

local function node_problem()
  local manifest = vim.json.decode(table.concat(vim.fn.readfile(host.root .. "/package.json")))
  local major, minor = manifest.engines.node:match("(%d+)%.(%d+)")
  local need = ("the server needs Node %s.%s or later"):format(major, minor)
  if vim.fn.executable("node") == 0 then
    return need .. ", and there is no `node` on the PATH."
  end
  local version = vim.trim(vim.fn.system({ "node", "--version" }))
  local has_major, has_minor = version:match("^v(%d+)%.(%d+)")
  if not has_major or has_major * 1000 + has_minor < major * 1000 + minor then
    return ("%s, but `node --version` says: %s"):format(need, version)
  end
end

--- Why there can be no server, as far as that shows without building.
---@return string?
function M.problem()
  local chosen = host.options().cmd
  if chosen then
    return vim.fn.executable(chosen[1]) == 0 and ("'%s' of vim.g.pentaglot.cmd is no program."):format(chosen[1]) or nil
  end
  local needs_npm = not M.outside_command() and not M.is_built() and vim.fn.executable("npm") == 0
  return node_problem() or (needs_npm and "building the server needs `npm`, which is not on the PATH." or nil)
end

local function build(done)
  if not M.is_built() then
    host.inform("building the server. This happens once, and takes about half a minute.")
  end
  -- The script also notices that the plugin has been updated.
  job.run({ "node", host.root .. "/scripts/ensure-built.js" }, function(failure)
    done(failure and ("the build failed. Run `npm ci` in %s, and restart Neovim.\n%s"):format(host.root, failure))
  end)
end

local prepare = job.once(function(done)
  local function finish(problem)
    if problem then
      host.complain(problem)
    end
    M.failure = problem
    done(problem)
  end
  local problem = M.problem()
  if problem or M.outside_command() then
    return finish(problem)
  end
  build(finish)
end)

--- Calls back once the command can be started. If it cannot, the user is told, once.
function M.when_ready(callback)
  prepare(function(problem)
    if not problem then
      callback()
    end
  end)
end

return M
