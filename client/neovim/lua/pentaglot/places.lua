-- The places that compile errors and stack traces name, as items of a quickfix list.
local M = {}

local function lines_of(file, count)
  local buffer = vim.fn.bufadd(file)
  if vim.api.nvim_buf_is_loaded(buffer) then
    return vim.api.nvim_buf_get_lines(buffer, 0, count, false)
  end
  return vim.fn.readfile(file, "", count)
end

--- The server counts UTF-16 code units, and Neovim bytes.
local function byte_column(text, column)
  local units = 1
  for at, character in text:gmatch("()([^\128-\191][\128-\191]*)") do
    if units >= column then
      return at
    end
    units = units + (#character == 4 and 2 or 1)
  end
  return #text + 1
end

function M.item(file, line, column, text)
  local is_readable = vim.fn.filereadable(file) == 1 or vim.fn.bufloaded(file) == 1
  local col = column and is_readable and byte_column(lines_of(file, line)[line] or "", column) or 1
  return { filename = file, lnum = line, col = col, text = text }
end

--- With no items it clears an earlier list of that title, but leaves any other list alone.
function M.list(title, items)
  local is_ours = vim.fn.getqflist({ title = 0 }).title == title
  if #items > 0 or is_ours then
    vim.fn.setqflist({}, is_ours and "r" or " ", { title = title, items = items })
  end
end

--- `written` is `path:line` or `path:line:column`.
local function item(written, folder, text)
  local name, line, column = written:match("^(.+):(%d+):(%d+)$")
  if not name then
    name, line = written:match("^(.+):(%d+)$")
  end
  local file = name and ((name:find("^[/\\]") or name:find("^%a:[/\\]")) and name or folder .. "/" .. name)
  if not file or (vim.fn.filereadable(file) == 0 and vim.fn.bufloaded(file) == 0) then
    return nil
  end
  return M.item(file, tonumber(line), column and tonumber(column), text)
end

---@return { filename: string, lnum: integer, col: integer, text: string }?
function M.in_line(line, folder)
  local written, message = line:match("^(%S.-:%d+:%d+): (%l+: .*)")
  if written then
    return item(written, folder, message)
  end
  local frame = line:match("^%s+(at .*)%)$") or ""
  -- Both a function's name and a path may hold a bracket.
  for at in frame:gmatch("() %(") do
    local found = item(frame:sub(at + 2), folder, frame:sub(1, at - 1))
    if found then
      return found
    end
  end
end

--- A failure's message goes with its innermost frame.
function M.in_report(report, folder)
  local items, message = {}, nil
  for line in report:gmatch("[^\r\n]+") do
    local found = M.in_line(line, folder)
    if found then
      found.text = message or found.text
      table.insert(items, found)
    end
    message = not found and (line:match("^error: .*") or message) or nil
  end
  return items
end

return M
