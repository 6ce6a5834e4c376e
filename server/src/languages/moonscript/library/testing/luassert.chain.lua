-- Reads a chain of words such as `is_not.same`, in which `_` and `.` are alike and case does not count.
-- A spec may spy on these.
local concat, gmatch, insert, lower = table.concat, string.gmatch, table.insert, string.lower

local chain = {}

-- Splits the words into the names in `tables`, the longest first. `level` is for the error at one that is not known.
function chain.names(words, level, ...)
  local tables, names = { ... }, {}
  local function is_known(name)
    for _, known in ipairs(tables) do
      if known[name] then return true end
    end
  end
  local last = #words
  while last > 0 do
    local first = 1
    while first <= last and not is_known(concat(words, "_", first, last)) do first = first + 1 end
    if first > last then error("luassert: unknown modifier/assertion: '" .. words[last] .. "'", level + 1) end
    insert(names, 1, concat(words, "_", first, last))
    last = first - 1
  end
  return names
end

-- Gives a function that starts a chain. `call` gets its state, whose `mod` is false after a `not`, and its words.
function chain.starter(call)
  local function extend(state, key)
    local longer = {}
    for name, value in pairs(state) do longer[name] = value end
    longer.tokens = { unpack(state.tokens) }
    for word in gmatch(lower(tostring(key)), "[^_]+") do insert(longer.tokens, word) end
    return setmetatable(longer, getmetatable(state))
  end
  local metatable = {
    __index = extend,
    __call = function(state, ...)
      local own = extend(state, "")
      own.tokens = {}
      return call(own, state.tokens, ...)
    end,
  }
  return function() return setmetatable({ mod = true, tokens = {} }, metatable) end
end

function chain.plain_modifiers()
  local function keep() end
  local function negate(state) state.mod = not state.mod end
  return { is = keep, are = keep, was = keep, has = keep, does = keep, ["not"] = negate, no = negate }
end

return chain
