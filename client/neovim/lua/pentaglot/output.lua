-- The window that shows what a program prints. Its last line takes what the program is to read.
local places = require("pentaglot.places")

local M = {}

local HEIGHT = 12
--- A program that prints for ever must not fill the memory.
local MAX_LINES = 10000
local MAX_LINE_BYTES = 10000

local buffer = -1
--- Where the program runs, which its relative paths start from.
local folder

--- The program's unfinished line, after which the user types.
local prompt = ""
--- Takes a text, or nil for the end of the input. It is absent while nothing reads.
local send

local function jump()
  local place = places.in_line(vim.api.nvim_get_current_line(), folder)
  if not place then
    return
  end
  vim.cmd("wincmd p")
  if vim.api.nvim_get_current_buf() == buffer then
    vim.cmd("aboveleft split")
  end
  local target = vim.fn.bufadd(place.filename)
  vim.bo[target].buflisted = true
  vim.cmd("normal! m'")
  vim.cmd("hide buffer " .. target)
  vim.fn.cursor(place.lnum, place.col)
end

local function last_line()
  return vim.api.nvim_buf_get_lines(buffer, -2, -1, false)[1]
end

--- What the user has typed and not yet sent.
local function typed()
  local line = last_line()
  return vim.startswith(line, prompt) and line:sub(#prompt + 1) or ""
end

local function set_lines(from, to, lines)
  vim.bo[buffer].modifiable = true
  vim.api.nvim_buf_set_lines(buffer, from, to, false, lines)
  vim.bo[buffer].modifiable = send ~= nil
end

local function go_to_end(window)
  vim.api.nvim_win_set_cursor(window, { vim.api.nvim_buf_line_count(buffer), #last_line() })
end

local function submit()
  local text = typed()
  set_lines(-1, -1, { "" })
  prompt = ""
  go_to_end(0)
  if send then
    send(text .. "\n")
  end
end

local function end_input()
  if send then
    send(nil)
  end
end

local function create()
  if vim.api.nvim_buf_is_valid(buffer) then
    vim.api.nvim_buf_delete(buffer, { force = true })
  end
  buffer = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_set_name(buffer, "pentaglot://output")
  vim.bo[buffer].undolevels = -1
  vim.bo[buffer].filetype = "pentaglot-output"
  vim.keymap.set("n", "<CR>", jump, { buffer = buffer, desc = "Go to the place that this line names" })
  vim.keymap.set({ "n", "i" }, "<C-c>", "<Cmd>PentaglotStop<CR>", { buffer = buffer })
  vim.keymap.set("i", "<CR>", submit, { buffer = buffer, desc = "Send this line to the program" })
  vim.keymap.set("i", "<C-d>", end_input, { buffer = buffer, desc = "End the program's input" })
  for _, key in ipairs({ "i", "I", "a", "A", "o", "O" }) do
    vim.keymap.set("n", key, "GA", { buffer = buffer })
  end
end

--- Shows the window, empty, and leaves the cursor where it is. `on_input` is for a program that can read.
function M.open(working_folder, on_input)
  folder, prompt, send = working_folder, "", on_input
  if not vim.api.nvim_buf_is_loaded(buffer) then
    create()
  end
  set_lines(0, -1, {})
  if vim.fn.bufwinid(buffer) < 0 then
    local window = vim.api.nvim_get_current_win()
    vim.cmd(("botright %dsplit"):format(HEIGHT))
    vim.api.nvim_win_set_buf(0, buffer)
    vim.api.nvim_set_current_win(window)
  end
end

--- A window follows the output while its cursor is on the last line.
function M.append(text)
  if not vim.api.nvim_buf_is_loaded(buffer) then
    return
  end
  local following = vim.tbl_filter(function(window)
    return vim.api.nvim_win_get_cursor(window)[1] == vim.api.nvim_buf_line_count(buffer)
  end, vim.fn.win_findbuf(buffer))

  local unsent = typed()
  local joined = prompt .. (#prompt > MAX_LINE_BYTES and "\n" or "") .. text
  local lines = vim.split(joined:gsub("\r\n", "\n"), "\n", { plain = true })
  prompt = lines[#lines]
  lines[#lines] = prompt .. unsent
  set_lines(-2, -1, lines)
  local excess = vim.api.nvim_buf_line_count(buffer) - MAX_LINES
  if excess > 0 then
    set_lines(0, excess + 1, { "[earlier output is left out]" })
  end

  for _, window in ipairs(following) do
    go_to_end(window)
  end
end

--- For when the program has ended.
function M.close_input()
  send = nil
  if vim.api.nvim_buf_is_loaded(buffer) then
    set_lines(-2, -1, { prompt })
  end
  if vim.api.nvim_get_current_buf() == buffer then
    vim.cmd("stopinsert")
  end
end

--- A line of our own among the program's.
function M.note(text)
  if vim.api.nvim_buf_is_loaded(buffer) then
    M.append(("%s[%s]\n"):format(prompt == "" and "" or "\n", text))
  end
end

return M
