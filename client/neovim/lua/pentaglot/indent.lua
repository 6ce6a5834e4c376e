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

--- Where a line such as `else` goes back to: the line above it in its block, or else the head of a block around it.
local function indent_of_head(line, above, head)
  local limit = vim.fn.indent(line)
  -- The user has moved it back, or it is the first thing in its block.
  if limit ~= vim.fn.indent(above) then
    return -1
  end
  while above > 0 and limit >= 0 do
    local indent = vim.fn.indent(above)
    if indent <= limit and not matches([[^\s*--]], above) then
      if matches(head, above) then
        return indent
      end
      limit = indent - 1
    end
    above = vim.fn.prevnonblank(above - 1)
  end
  return -1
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
    if vim.fn.mode() ~= "i" then
      return -1
    end
    for _, clause in ipairs(language.clauses) do
      if matches(clause.word, line) then
        return indent_of_head(line, above, clause.head)
      end
    end
    return matches(language.closes, line) and math.min(indent, vim.fn.indent(line)) or -1
  end
  return indent
end

--- C's rules take `[Metadata]` and an annotation for the start of a statement that goes on.
function M.like_c()
  if is_in_string(vim.v.lnum) then
    return -1
  end
  local above = vim.fn.prevnonblank(vim.v.lnum - 1)
  local is_whole_head = matches([[\v^\s*(export\s+)?(function|predicate|operator)>]], above)
  if is_whole_head and matches([[^\s*precondition\>]], vim.v.lnum) then
    return vim.fn.indent(above)
  end
  local is_decoration = matches([[\v^\s*(\[\u.*\]|annotation\s*\{.*\})\s*$]], above)
  return is_decoration and vim.fn.indent(above) or vim.fn.cindent(vim.v.lnum)
end

---@param language pentaglot.Language
function M.options_for(language)
  if language.opens then
    -- A clause moves once its word is whole, since `else` may become `elsewhere`.
    local words = language.clauses and "*<Return>,0=else ,0=elseif ,0=when " or "0=end,0=repeat"
    return {
      indentexpr = "v:lua.require'pentaglot.indent'.by_patterns()",
      indentkeys = "0},0),0],!^F,o,O," .. words,
    }
  end
  return {
    indentexpr = "v:lua.require'pentaglot.indent'.like_c()",
    indentkeys = "0{,0},0),0],!^F,o,O,e,0=precondition",
    -- Literals and functions may be arguments, a colon makes no label, and a bracket indents by one step.
    cinoptions = "J1,j1,L0,(s,m1,U1",
  }
end

return M
