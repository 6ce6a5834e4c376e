local languages = require("pentaglot.languages")

local M = {}

--- Enough for a licence ahead of the first line of code.
local LINES_READ = 500

local function first_code(buffer)
  local text = table.concat(vim.api.nvim_buf_get_lines(buffer, 0, LINES_READ, false), "\n")
  local at = text:match("^#![^\n]*()") or 1
  while true do
    local after = text:match("^%s+()", at) or text:match("^//[^\n]*()", at) or text:match("^/%*.-%*/()", at)
    if not after then
      return text:sub(at)
    end
    at = after
  end
end

--- `buffer` is nil when another plugin asks about a name alone.
local function is_ours(language, buffer)
  return not language.claims or language.claims(buffer and buffer >= 0 and first_code(buffer) or "")
end

local function in_any_case(extension)
  return (extension:gsub("%a", function(letter)
    return "[" .. letter .. letter:upper() .. "]"
  end))
end

function M.register()
  local group = vim.api.nvim_create_augroup("pentaglot.filetypes", {})
  for id, language in pairs(languages.by_id) do
    local extension = in_any_case(language.extension)
    local function claim(buffer)
      -- Once for each buffer, so that the user can still choose another type.
      if not vim.b[buffer].pentaglot_claimed and is_ours(language, buffer) then
        vim.bo[buffer].filetype = id
      end
    end

    -- A new file shows what it is only once it has text.
    local events = { "BufWritePost" }
    if vim.fn.has("nvim-0.8") == 1 then
      -- A pattern, because it can decline and leave the extension to Neovim's own rule.
      vim.filetype.add({
        pattern = {
          [".*%." .. extension] = function(_, buffer)
            return is_ours(language, buffer) and id or nil
          end,
        },
      })
    else
      vim.list_extend(events, { "BufRead", "BufNewFile" })
    end
    vim.api.nvim_create_autocmd(events, {
      group = group,
      pattern = "*." .. extension,
      nested = true,
      callback = function(event)
        if event.event ~= "BufWritePost" then
          vim.b[event.buf].pentaglot_claimed = nil
        end
        claim(event.buf)
      end,
    })

    -- The plugin may be loaded late.
    for _, buffer in ipairs(vim.tbl_filter(vim.api.nvim_buf_is_loaded, vim.api.nvim_list_bufs())) do
      if vim.api.nvim_buf_get_name(buffer):find("%." .. extension .. "$") then
        vim.api.nvim_buf_call(buffer, function()
          claim(buffer)
        end)
      end
    end
  end
end

return M
