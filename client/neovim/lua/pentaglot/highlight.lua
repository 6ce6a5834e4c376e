-- Tree-sitter's highlighting, with the parser compiled on first use.
local host = require("pentaglot.host")
local parsers = require("pentaglot.parsers")

local M = {}

--- Languages by buffer, for the buffers that have no parser yet.
local waiting = {}
local tried = {}

local function is_usable(id)
  return vim.tbl_contains({ "current", "foreign" }, parsers.state(id))
end

local function highlight(buffer, id)
  parsers.expose(id)
  if vim.treesitter.start then
    vim.treesitter.start(buffer, id)
  else
    require("vim.treesitter.highlighter").new(vim.treesitter.get_parser(buffer, id))
  end
end

function M.start_waiting()
  for buffer, id in pairs(waiting) do
    if not vim.api.nvim_buf_is_loaded(buffer) or vim.bo[buffer].filetype ~= id then
      waiting[buffer] = nil
    elseif is_usable(id) then
      waiting[buffer] = nil
      local started, problem = pcall(highlight, buffer, id)
      if not started then
        host.complain(("cannot highlight %s: %s"):format(id, problem))
      end
    end
  end
end

function M.start(buffer, id)
  waiting[buffer] = id
  -- Scheduled, so that it comes after whatever else sets the buffer's syntax.
  vim.schedule(M.start_waiting)
  if is_usable(id) then
    -- At once, for the user's own FileType handlers. A failure shows when highlighting starts.
    pcall(parsers.expose, id)
    return
  end
  -- Having no compiler is no fault; :checkhealth tells of it.
  if tried[id] or not parsers.compiler() then
    return
  end
  tried[id] = true
  parsers.compile(id, function(problem)
    if problem then
      host.complain(problem)
    end
    M.start_waiting()
  end)
end

--- For the current buffer, when it gets another file type.
function M.stop()
  local active = require("vim.treesitter.highlighter").active[vim.api.nvim_get_current_buf()]
  if active then
    active:destroy()
  end
end

return M
