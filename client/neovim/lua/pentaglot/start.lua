-- What the plugin does as Neovim starts. The rest waits for a file in one of our languages.

local function add_commands()
  local command = vim.api.nvim_create_user_command
  local function arguments(given)
    return given.args == "" and {} or given.fargs
  end

  command("PentaglotRun", function(given)
    require("pentaglot.run").run(vim.api.nvim_get_current_buf(), arguments(given))
  end, { nargs = "*", complete = "file", desc = "Run this file, with these arguments" })

  command("PentaglotTest", function(given)
    require("pentaglot.run").test(vim.api.nvim_get_current_buf(), {}, arguments(given)[1])
  end, { nargs = "?", complete = "file", desc = "Run the tests of this file, or of that file or folder" })

  command("PentaglotStop", function()
    require("pentaglot.run").stop()
  end, { bar = true, desc = "Stop the running program" })

  command("PentaglotDebug", function(given)
    require("pentaglot.dap").debug(vim.api.nvim_get_current_buf(), arguments(given))
  end, { nargs = "*", complete = "file", desc = "Debug this file with nvim-dap, with these arguments" })

  command("PentaglotParsers", function(given)
    require("pentaglot.parsers").install(arguments(given))
  end, {
    nargs = "*",
    complete = function(start)
      return vim.tbl_filter(function(id)
        return vim.startswith(id, start)
      end, require("pentaglot.languages").ids)
    end,
    desc = "Compile the tree-sitter parsers of these languages, or of all",
  })
end

return function()
  local host = require("pentaglot.host")
  for _, problem in ipairs(select(2, host.options())) do
    host.complain(problem)
  end
  add_commands()
  require("pentaglot.nvim_treesitter").register()
  if vim.lsp.enable then
    vim.lsp.enable("pentaglot")
  end
  require("pentaglot.filetypes").register()
end
