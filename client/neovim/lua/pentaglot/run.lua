-- Runs a file through the server, which has the unsaved edits. One program runs at a time.
local lsp = require("pentaglot.lsp")
local output = require("pentaglot.output")
local places = require("pentaglot.places")

local M = {}

local QUICKFIX_TITLE = "Pentaglot: run"
local MAX_STDERR_CHUNKS = 1000

---@type { client: table, uri: string, stderr: string[], has_drawn: boolean?, after: function? }?
local current

--- A run with no error clears the list of an earlier run, but leaves any other list alone.
local function list_errors(items)
  local is_ours = vim.fn.getqflist({ title = 0 }).title == QUICKFIX_TITLE
  if #items > 0 or is_ours then
    vim.fn.setqflist({}, is_ours and "r" or " ", { title = QUICKFIX_TITLE, items = items })
  end
end

local function ending(problem, result)
  if problem then
    return problem.message
  end
  return type(result.exitCode) == "number" and ("exited with %d"):format(result.exitCode) or "stopped"
end

local function start(client, buffer, args)
  local run = { client = client, uri = vim.uri_from_bufnr(buffer), stderr = {} }
  local folder = vim.fn.fnamemodify(vim.api.nvim_buf_get_name(buffer), ":h")
  current = run
  output.open(folder)
  lsp.execute(client, buffer, "pentaglot.run", vim.list_extend({ run.uri }, args), function(problem, result)
    current = nil
    output.note(ending(problem, result))
    list_errors(places.in_report(table.concat(run.stderr), folder))
    if run.after then
      run.after()
    end
  end)
end

--- A server that dies answers no request, so its run would seem to go on.
local function is_running()
  return current ~= nil and vim.tbl_contains(lsp.clients(), current.client)
end

function M.run(buffer, args)
  local client = lsp.require_client(buffer)
  if not client then
    return
  end
  if not is_running() then
    return start(client, buffer, args)
  end
  -- Waits for the end, so that the two outputs do not mix.
  current.after = function()
    start(client, buffer, args)
  end
  lsp.execute(current.client, buffer, "pentaglot.stop", { current.uri }, function() end)
end

function M.stop()
  if not is_running() then
    return require("pentaglot.host").inform("no program is running.")
  end
  current.after = nil
  lsp.execute(current.client, 0, "pentaglot.stop", { current.uri }, function() end)
end

function M.on_output(params)
  if not current then
    return
  end
  output.append(params.text)
  if params.stream == "stderr" then
    table.insert(current.stderr, params.text)
    if #current.stderr > MAX_STDERR_CHUNKS then
      table.remove(current.stderr, 1)
    end
  end
end

function M.on_frame()
  if current and not current.has_drawn then
    current.has_drawn = true
    output.note("the program draws pictures, which `pentaglot run --frames DIR FILE` saves")
  end
end

return M
