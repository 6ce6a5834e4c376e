-- Each language's id is also its file type and its parser's name.

---@class pentaglot.Language
---@field extension string In lower case; a file's may be in any.
---@field claims? fun(code: string): boolean For a shared extension: whether a file with this first code is ours.
---@field comment string
---@field indent integer Spaces, or 0 for a tab.
---@field opens? string A Vim pattern for a line that opens a block. Without one, the language is indented like C.
---@field closes? string
---@field clauses? { word: string, head: string }[] Vim patterns: a line that goes back, and what it goes back to.
---@field is_offside? boolean Whether indentation is part of the syntax.

---@type table<string, pentaglot.Language>
local by_id = {
  featurescript = {
    extension = "fs",
    -- Otherwise F#, Forth or a shader.
    claims = function(code)
      return code:find("^FeatureScript%f[^%w_]") ~= nil
    end,
    comment = "//",
    indent = 4,
  },
  litestone = {
    extension = "lss",
    -- Otherwise a style sheet for Lynx.
    claims = function(code)
      return not code:find("^#") and not code:find("^[%w.]+:%s*%w")
    end,
    comment = "//",
    indent = 4,
  },
  loof = {
    extension = "loof",
    comment = "//",
    indent = 0,
    opens = [[\v^\s*((function|loop|forEach|while|skip)>(\s*[=[])@!|if_?>.*<then\s*(//.*)?$|.*\{\s*$)]],
    closes = [[\v^\s*((end|repeat)\s*(//.*)?$|repeatIf>|`?\s*\})]],
  },
  loomscript = { extension = "ls", comment = "//", indent = 4 },
  moonscript = {
    extension = "moon",
    comment = "--",
    indent = 2,
    is_offside = true,
    opens = [[\v^%(\s*--)@!%(.*%([-=]\>|[=:{([]|<%(do|then|else))]]
      .. [[|%(.*\=\s*|\s*%(export\s+)?)%(class|if|unless|elseif|for|while|with|switch|when)>:@!]]
      .. [[%(%(<%(then|do)>)@!.)*)\s*$]],
    closes = [=[\v^\s*[])}]]=],
    clauses = {
      { word = [[\v^\s*when>:@!]], head = [[\v^\s*when>:@!]] },
      { word = [[\v^\s*elseif>:@!]], head = [[\v%(^|[=:]|<return)\s*%(if|unless|elseif)>:@!%(.*<else>)@!]] },
      { word = [[\v^\s*else>:@!]], head = [[\v%(^|[=:]|<return)\s*%(if|unless|elseif|when)>:@!%(.*<else>)@!]] },
    },
  },
}

local ids = vim.tbl_keys(by_id)
table.sort(ids)

return { by_id = by_id, ids = ids }
