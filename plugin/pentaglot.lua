-- Plugin managers put a repository's root on 'runtimepath'. The Neovim plugin itself is in client/neovim.
if vim.g.loaded_pentaglot then
  return
end
vim.g.loaded_pentaglot = true

if vim.fn.has("nvim-0.7") == 0 then
  vim.api.nvim_err_writeln("Pentaglot needs Neovim 0.7 or later.")
  return
end

local root = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h:h")
-- First, so that the user's own ftplugin and lsp files have the last word.
vim.o.runtimepath = vim.fn.escape(root, ",") .. "/client/neovim," .. vim.o.runtimepath
require("pentaglot.start")()
