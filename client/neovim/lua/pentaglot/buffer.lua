-- What each language's ftplugin does.
local host = require("pentaglot.host")
local languages = require("pentaglot.languages")

local M = {}

local function options_for(language)
  local options = {
    commentstring = language.comment .. " %s",
    comments = language.comment == "//" and "s1:/*,mb:*,ex:*/,://" or ":" .. language.comment,
    formatoptions = vim.bo.formatoptions:gsub("[tcroql]", "") .. "croql",
    expandtab = language.indent > 0,
    shiftwidth = language.indent,
    softtabstop = -1,
    autoindent = true,
  }
  return vim.tbl_extend("error", options, require("pentaglot.indent").options_for(language))
end

function M.set_up(id)
  local buffer = vim.api.nvim_get_current_buf()
  local undo = { "setlocal" }
  for name, value in pairs(options_for(languages.by_id[id])) do
    vim.bo[buffer][name] = value
    table.insert(undo, name .. "<")
  end
  vim.b.undo_ftplugin = table.concat(undo, " ") .. " | call v:lua.require'pentaglot.highlight'.stop()"
  vim.b.pentaglot_claimed = true

  require("pentaglot.lsp").attach(buffer)
  require("pentaglot.dap").register_when_loaded()
  if host.options().highlight ~= false then
    require("pentaglot.highlight").start(buffer, id)
  end
end

return M
