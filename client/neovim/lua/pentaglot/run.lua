-- Runs a file or its tests through the server, which has the unsaved edits. One runs at a time.
local lsp = require("pentaglot.lsp")
local output = require("pentaglot.output")
local places = require("pentaglot.places")

local M = {}

local QUICKFIX_TITLE = "Pentaglot: run"
local TESTS_TITLE = "Pentaglot: tests"
local MAX_STDERR_CHUNKS = 1000

---@type { client: table, uri: string, stderr: string[]?, failures: table[]?, has_drawn: boolean?, after: function? }?
local current

local function ending(problem, result)
  if problem then
    return problem.message
  end
  return type(result.exitCode) == "number" and ("exited with %d"):format(result.exitCode) or "stopped"
end

local function run_program(client, buffer, args)
  local run = { client = client, uri = vim.uri_from_bufnr(buffer), stderr = {} }
  local folder = vim.fn.fnamemodify(vim.api.nvim_buf_get_name(buffer), ":h")
  current = run
  output.open(folder, function(text)
    lsp.notify(client, "pentaglot/input", { uri = run.uri, text = text or vim.NIL })
  end)
  lsp.execute(client, buffer, "pentaglot.run", vim.list_extend({ run.uri }, args), function(problem, result)
    current = nil
    output.close_input()
    output.note(ending(problem, result))
    places.list(QUICKFIX_TITLE, places.in_report(table.concat(run.stderr), folder))
    if run.after then
      run.after()
    end
  end)
end

--- `target` is the URI of a file or a folder, and `names` lead to one of its tests or groups.
local function run_tests(client, buffer, target, names)
  local run = { client = client, uri = target, failures = {} }
  current = run
  output.open(vim.fn.getcwd())
  lsp.execute(client, buffer, "pentaglot.runTests", vim.list_extend({ target }, names), function(problem, result)
    current = nil
    output.note(problem and problem.message or result.summary)
    places.list(TESTS_TITLE, run.failures)
    if run.after then
      run.after()
    end
  end)
end

--- A server that dies answers no request, so its run would seem to go on.
local function is_running()
  return current ~= nil and vim.tbl_contains(lsp.clients(), current.client)
end

local function in_turn(buffer, start)
  local client = lsp.require_client(buffer)
  if not client then
    return
  end
  if not is_running() then
    return start(client)
  end
  -- Waits for the end, so that the two outputs do not mix.
  current.after = function()
    start(client)
  end
  lsp.execute(current.client, buffer, "pentaglot.stop", { current.uri }, function() end)
end

function M.run(buffer, args)
  in_turn(buffer, function(client)
    run_program(client, buffer, args)
  end)
end

--- With `path`, those of that file or folder, in the buffer's project.
function M.test(buffer, names, path)
  local target = path and vim.uri_from_fname(vim.fn.fnamemodify(path, ":p")) or vim.uri_from_bufnr(buffer)
  in_turn(buffer, function(client)
    run_tests(client, buffer, target, names)
  end)
end

function M.stop()
  if not is_running() then
    return require("pentaglot.host").inform("no program is running.")
  end
  current.after = nil
  lsp.execute(current.client, 0, "pentaglot.stop", { current.uri }, function() end)
end

function M.on_output(params)
  if not (current and current.stderr) then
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

function M.on_test(report)
  local failure = report.failure
  if not (current and current.failures and failure) then
    return
  end
  output.append(failure.text .. "\n")
  local at = failure.at or { path = report.file, line = 1 }
  local words = { table.concat(report.id, " "), (failure.message:gsub("\n.*", "")) }
  local text = table.concat(words, ": ", #report.id > 0 and 1 or 2)
  table.insert(current.failures, places.item(at.path, at.line, at.column, text))
end

function M.on_frame()
  if current and not current.has_drawn then
    current.has_drawn = true
    output.note("the program draws pictures, which `pentaglot run --frames DIR FILE` saves")
  end
end

return M
