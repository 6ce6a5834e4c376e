-- The adapter and the configuration for nvim-dap.
local host = require("pentaglot.host")
local languages = require("pentaglot.languages")
local lsp = require("pentaglot.lsp")
local server = require("pentaglot.server")

local M = {}

--- Settings that nvim-dap must not see, since it would expand any `${...}` in them. A configuration has their number.
local kept = {}

local function keeping(config, settings)
  table.insert(kept, settings)
  return { type = config.type, request = config.request, name = config.name, pentaglot_kept = #kept }
end

--- The client of the program's buffer, or else of a buffer in its project.
local function client_for(file)
  local own = vim.fn.bufloaded(file) == 1 and lsp.client_of(vim.fn.bufadd(file))
  return own
    or vim.tbl_filter(function(client)
      local folder = client.config.root_dir
      return client.initialized and (not folder or vim.startswith(file, folder .. "/"))
    end, lsp.clients())[1]
end

--- Neovim holds back a buffer's latest changes from the server for a moment.
local function refresh(documents)
  for _, document in ipairs(documents) do
    if vim.fn.bufloaded(document.path) == 1 then
      local lines = vim.api.nvim_buf_get_lines(vim.fn.bufadd(document.path), 0, -1, false)
      document.text = table.concat(lines, "\n") .. "\n"
    end
  end
end

--- Adds what only the server knows: unsaved texts, the workspace's folders and the editor's settings.
local function enrich(given, done)
  local config = vim.tbl_extend("force", given, kept[given.pentaglot_kept] or {})
  config.pentaglot_kept = nil
  local function finish(_, launch)
    refresh(launch and launch.documents or {})
    -- To start a session again, nvim-dap calls its configuration. That must leave out this session's texts.
    local again = keeping(config, config)
    done(setmetatable(vim.tbl_extend("keep", config, launch or {}), {
      __call = function()
        return again
      end,
    }))
  end
  if type(config.program) ~= "string" then
    return finish()
  end
  local is_relative = type(config.cwd) == "string" and not config.program:match("^%a?:?[/\\]")
  local file = vim.fn.fnamemodify(is_relative and config.cwd .. "/" .. config.program or config.program, ":p")
  local client = client_for(file)
  if not client then
    return finish()
  end
  lsp.execute(client, vim.api.nvim_get_current_buf(), "pentaglot.debug", { vim.uri_from_fname(file) }, finish)
end

--- nvim-dap does not enrich a `restart` request. If it knows of no such request, it starts a new session.
local function restart_afresh(session)
  if session.adapter.enrich_config == enrich then
    session.capabilities.supportsRestartRequest = false
  end
end

function M.adapter(done)
  server.when_ready(function()
    local command = server.command("dap")
    done({ type = "executable", command = command[1], args = vim.list_slice(command, 2), enrich_config = enrich })
  end)
end

M.configuration = {
  type = "pentaglot",
  request = "launch",
  name = "Debug this file",
  program = "${file}",
  console = "integratedTerminal",
}

--- Gives nvim-dap, if it is installed. What the user has defined stays.
function M.register()
  local is_installed, dap = pcall(require, "dap")
  if not is_installed then
    return nil
  end
  dap.adapters.pentaglot = dap.adapters.pentaglot or M.adapter
  dap.listeners.after.initialize.pentaglot = restart_afresh
  for _, id in ipairs(languages.ids) do
    dap.configurations[id] = dap.configurations[id] or { vim.deepcopy(M.configuration) }
  end
  return dap
end

local is_waiting = false

--- A plugin manager may load nvim-dap lazily, and `require` would make it do so now. So this waits for someone else's.
function M.register_when_loaded()
  if package.loaded.dap then
    return M.register()
  end
  if is_waiting then
    return
  end
  is_waiting = true
  local theirs = package.preload.dap
  package.preload.dap = function()
    package.preload.dap, package.loaded.dap, is_waiting = theirs, nil, false
    local dap = require("dap")
    M.register()
    return dap
  end
end

local function launch(buffer, settings)
  local dap = M.register()
  if not dap then
    return host.complain("debugging needs the nvim-dap plugin.")
  end
  if lsp.require_client(buffer) then
    settings.program = vim.api.nvim_buf_get_name(buffer)
    dap.run(keeping(M.configuration, settings))
  end
end

function M.debug(buffer, args)
  launch(buffer, { args = args, console = M.configuration.console })
end

function M.debug_test(buffer, names)
  launch(buffer, { tests = { names } })
end

return M
