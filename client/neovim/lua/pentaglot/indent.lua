local languages = require("pentaglot.languages")

local M = {}

local function matches(pattern, line)
  return vim.fn.match(vim.fn.getline(line), "\\C" .. pattern) >= 0
end

--- Whether the line's leading spaces are part of a string. Only a parser can tell.
local function is_in_string(line)
  local has_parser, parser = pcall(vim.treesitter.get_parser, 0)
  local root = has_parser and parser and parser:parse()[1]:root()
  local node = root and root:named_descendant_for_range(line - 1, 0, line - 1, 0)
  return node and node:type():find("string") and node:start() < line - 1
end

--- The 'indentexpr' of a language whose blocks are marked by words or by indentation.
function M.by_patterns()
  local language = languages.by_id[vim.bo.filetype]
  local line = vim.v.lnum
  local above = vim.fn.prevnonblank(line - 1)
  if not language or above == 0 then
    return 0
  elseif is_in_string(line) then
    return -1
  end
  local steps = (matches(language.opens, above) and 1 or 0) - (matches(language.closes, line) and 1 or 0)
  local indent = math.max(vim.fn.indent(above) + steps * vim.fn.shiftwidth(), 0)
  -- Nothing else tells where such a block ends, so moving written code could change what it means.
  if language.is_offside and vim.fn.getline(line):find("%S") then
    local is_typed = vim.fn.mode() == "i"
    return is_typed and math.min(indent, vim.fn.indent(line)) or -1
  end
  return indent
end

--- C's rules take `[Metadata]` and an annotation for the start of a statement that goes on.
function M.like_c()
  if is_in_string(vim.v.lnum) then
    return -1
  end
  local above = vim.fn.prevnonblank(vim.v.lnum - 1)
  local is_decoration = matches([[\v^\s*(\[\u.*\]|annotation\s*\{.*\})\s*$]], above)
  return is_decoration and vim.fn.indent(above) or vim.fn.cindent(vim.v.lnum)
end

---@param language pentaglot.Language
function M.options_for(language)
  if language.opens then
    return {
      indentexpr = "v:lua.require'pentaglot.indent'.by_patterns()",
      indentkeys = "0},0),0],!^F,o,O,e,0=elseif,0=end,0=repeat",
    }
  end
  return {
    indentexpr = "v:lua.require'pentaglot.indent'.like_c()",
    indentkeys = "0{,0},0),0],!^F,o,O,e",
    -- Literals and functions may be arguments, a colon makes no label, and a bracket indents by one step.
    cinoptions = "J1,j1,L0,(s,m1,U1",
  }
end

return M
