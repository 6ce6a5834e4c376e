-- The plugin's place, its options, and the user's attention.
local M = {}

--- The repository's root.
M.root = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h:h:h:h:h")

---@class pentaglot.Options
---@field cmd? string[] The `pentaglot` command.
---@field settings? table The keys of pentaglot.json.
---@field lsp? table More fields for the LSP client's configuration.
---@field highlight? boolean False neither compiles parsers unasked nor starts highlighting.
---@field code_lens? boolean

local OPTION_TYPES = { cmd = "table", settings = "table", lsp = "table", highlight = "boolean", code_lens = "boolean" }

--- `vim.g.pentaglot`, less whatever is wrong with it, which the second result tells.
---@return pentaglot.Options, string[]
function M.options()
  local given = vim.g.pentaglot or {}
  if type(given) ~= "table" then
    return {}, { "vim.g.pentaglot must be a table." }
  end
  local options, problems = {}, {}
  for key, value in pairs(given) do
    if not OPTION_TYPES[key] then
      table.insert(problems, ("vim.g.pentaglot has the unknown key '%s'."):format(key))
    elseif type(value) ~= OPTION_TYPES[key] then
      table.insert(problems, ("vim.g.pentaglot.%s must be a %s."):format(key, OPTION_TYPES[key]))
    elseif key == "cmd" and type(value[1]) ~= "string" then
      table.insert(problems, 'vim.g.pentaglot.cmd must list a program and its arguments, as in { "pentaglot" }.')
    else
      options[key] = value
    end
  end
  return options, problems
end

function M.inform(message)
  vim.notify("Pentaglot: " .. message, vim.log.levels.INFO)
end

--- Scheduled, since an error message inside an autocommand would abort the command that opens the file.
function M.complain(message)
  vim.schedule(function()
    vim.notify("Pentaglot: " .. message, vim.log.levels.ERROR)
  end)
end

return M
