local M = {}

local LINES_KEPT = 15

--- Runs a program with no shell. `done` gets nil, or if it failed the end of its output.
---@param command string[]
---@param done fun(failure: string?)
function M.run(command, done)
  local lines = {}
  local function collect(_, data)
    vim.list_extend(
      lines,
      vim.tbl_filter(function(line)
        return line ~= ""
      end, data)
    )
  end
  local started, job = pcall(vim.fn.jobstart, command, {
    stdin = "null",
    stdout_buffered = true,
    stderr_buffered = true,
    on_stdout = collect,
    on_stderr = collect,
    on_exit = function(_, code)
      -- Neovim ends its jobs as it quits, which is no failure of theirs.
      if vim.v.exiting ~= vim.NIL then
        return
      end
      table.insert(lines, ("%s exited with %d."):format(command[1], code))
      done(code ~= 0 and table.concat(lines, "\n", math.max(#lines - LINES_KEPT, 1)) or nil)
    end,
  })
  if not started or job <= 0 then
    done(("%s cannot be started."):format(command[1]))
  end
end

--- Makes a task run once, however often it is asked for. Each caller hears its result.
---@param task fun(done: fun(result: any))
---@return fun(listener: fun(result: any))
function M.once(task)
  local listeners, outcome = {}, nil
  return function(listener)
    if outcome then
      return listener(outcome.result)
    end
    table.insert(listeners, listener)
    if #listeners == 1 then
      task(function(result)
        outcome = { result = result }
        for _, waiting in ipairs(listeners) do
          waiting(result)
        end
      end)
    end
  end
end

return M
