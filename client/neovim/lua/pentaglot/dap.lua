-- The adapter and the configuration for nvim-dap.
local host = require("pentaglot.host")
local languages = require("pentaglot.languages")
local lsp = require("pentaglot.lsp")
local server = require("pentaglot.server")

local M = {}

--- What :PentaglotDebug was last asked for. In a configuration, nvim-dap would expand any `${...}` in it.
local asked

--- Adds what only the server knows: unsaved texts, the workspace's folders and the editor's settings.
local function enrich(given, done)
  local config = vim.tbl_extend("force", given, given.is_asked and asked or {})
  local buffer = type(config.program) == "string"
    and vim.fn.bufloaded(config.program) == 1
    and vim.fn.bufadd(config.program)
  local client = buffer and lsp.client_of(buffer)
  if not client then
    return done(config)
  end
  lsp.execute(client, buffer, "pentaglot.debug", { vim.uri_from_bufnr(buffer) }, function(_, launch)
    done(vim.tbl_extend("keep", config, launch or {}))
  end)
end

function M.adapter(done)
  server.when_ready(function()
    local command = server.command("dap")
    done({ type = "executable", command = command[1], args = vim.list_slice(command, 2), enrich_config = enrich })
  end)
end

M.configuration = { type = "pentaglot", request = "launch", name = "Debug this file", program = "${file}" }

--- Gives nvim-dap, if it is installed. What the user has defined stays.
function M.register()
  local is_installed, dap = pcall(require, "dap")
  if not is_installed then
    return nil
  end
  dap.adapters.pentaglot = dap.adapters.pentaglot or M.adapter
  for _, id in ipairs(languages.ids) do
    dap.configurations[id] = dap.configurations[id] or { vim.deepcopy(M.configuration) }
  end
  return dap
end

function M.debug(buffer, args)
  local dap = M.register()
  if not dap then
    return host.complain("debugging needs the nvim-dap plugin.")
  end
  if lsp.require_client(buffer) then
    asked = { program = vim.api.nvim_buf_get_name(buffer), args = args }
    dap.run(vim.tbl_extend("force", M.configuration, { is_asked = true }))
  end
end

return M
