-- Makes `:TSInstall ID` work, on both branches of nvim-treesitter.
local languages = require("pentaglot.languages")

local M = {}

local function add_to(configs)
  local parsers = require("pentaglot.parsers")
  for _, id in ipairs(languages.ids) do
    local folder = parsers.grammar_folder(id)
    -- The branch `master` reads `url` and `files`, and `main` reads `path` and `queries`.
    configs[id] = configs[id]
      or { install_info = { url = folder, files = parsers.sources(id), path = folder, queries = "queries" } }
  end
end

local function add_to_master()
  -- Requiring a plugin that is not on the path yet would undo the user's lazy loading.
  if vim.api.nvim_get_runtime_file("lua/nvim-treesitter/configs.lua", false)[1] then
    add_to(require("nvim-treesitter.parsers").get_parser_configs())
  end
end

function M.register()
  local group = vim.api.nvim_create_augroup("pentaglot.nvim_treesitter", {})
  vim.api.nvim_create_autocmd("User", {
    group = group,
    pattern = "TSUpdate",
    callback = function()
      add_to(require("nvim-treesitter.parsers"))
    end,
  })
  -- `master` announces nothing, and may be loaded after us.
  add_to_master()
  vim.api.nvim_create_autocmd({ "VimEnter", "FileType", "CmdlineEnter" }, { group = group, callback = add_to_master })
end

return M
