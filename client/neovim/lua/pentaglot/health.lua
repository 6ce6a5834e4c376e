local host = require("pentaglot.host")
local languages = require("pentaglot.languages")
local parsers = require("pentaglot.parsers")
local server = require("pentaglot.server")

local M = {}

local function report(kind, message)
  local health = vim.health or require("health")
  local write = health[kind] or health["report_" .. kind]
  write(message)
end

local function check_server()
  local problem = server.failure or server.problem()
  if problem then
    return report("error", (problem:gsub("^%l", string.upper)))
  end
  if not server.outside_command() and not server.is_built() then
    return report(
      "warn",
      ("The server is not built yet. Opening a file builds it, as does `npm ci` in %s."):format(host.root)
    )
  end
  local command = table.concat(server.command(), " ")
  local answer = vim.trim(vim.fn.system(server.command("--version")))
  if vim.v.shell_error ~= 0 then
    return report("error", ("`%s` fails: %s"):format(command, answer))
  end
  report("ok", ("Pentaglot %s: %s"):format(answer, command))
  for _, client in ipairs(require("pentaglot.lsp").clients()) do
    report("info", "Running for " .. (client.config.root_dir or "files outside a project"))
  end
end

local function check_parser(id)
  local state = parsers.state(id)
  if state == "missing" or state == "stale" then
    local advice = parsers.compiler() and "Opening a file compiles it, as does :PentaglotParsers."
      or "Compiling it needs a C compiler: $CC, cc, gcc, clang or zig."
    return report("warn", ("%s: the parser is %s. %s"):format(id, state, advice))
  end
  local works, problem = pcall(function()
    parsers.expose(id)
    local query = require("vim.treesitter.query")
    assert((query.get or query.get_query)(id, "highlights"), "there is no query for highlighting")
  end)
  report(works and "ok" or "error", works and id or ("%s: %s"):format(id, problem))
end

function M.check()
  report("start", "Server")
  for _, problem in ipairs(select(2, host.options())) do
    report("error", problem)
  end
  check_server()

  report("start", "Parsers")
  for _, id in ipairs(languages.ids) do
    check_parser(id)
  end

  report("start", "Debugging")
  if require("pentaglot.dap").register() then
    report("ok", "nvim-dap has the adapter.")
  else
    report("info", "Debugging needs the nvim-dap plugin.")
  end
end

return M
