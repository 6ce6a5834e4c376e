-- Matchers, which stand for arguments in `called_with` and `returned_with`.
local part = ...

local assert, chain, tests, util = part("luassert"), part("luassert.chain"), part("luassert.tests"), part("luassert.util")

local MATCHER = { __call = function(matcher, value) return (not not matcher.callback(value)) == matcher.mod end }
local matchers, modifiers = assert.spaces.matcher, chain.plain_modifiers()

local function define(names, test)
  for name in names:gmatch("%S+") do
    matchers[name] = function(_, arguments)
      return function(value) return test(value, unpack(arguments, 1, arguments.n)) end
    end
  end
end

local function count_of(value, ...)
  local count = 0
  for _, matcher in ipairs({ ... }) do count = count + (matcher(value) and 1 or 0) end
  return count
end

for _, name in ipairs(tests.OF_ONE_VALUE) do define(name, tests[name]) end
define("same", tests.same)
define("equal equals", tests.equal)
define("ref", rawequal)
define("unique", tests.unique)
define("near", function(value, ...) return tonumber(value) and tests.near(value, ...) end)
define("matches match", function(value, ...) return (type(value) == "string" or type(value) == "number") and tostring(value):find(...) end)
define("any_of", function(value, ...) return count_of(value, ...) > 0 end)
define("none_of", function(value, ...) return count_of(value, ...) == 0 end)
define("all_of", function(value, ...) return count_of(value, ...) == select("#", ...) end)

local start = chain.starter(function(state, words, ...)
  local found
  for _, name in ipairs(chain.names(words, 2, modifiers, matchers)) do
    if matchers[name] then found = name else modifiers[name](state) end
  end
  if not found then return state end
  return setmetatable({ name = found, mod = state.mod, callback = matchers[found](state, util.pack(...), 2) }, MATCHER)
end)

local match = { _ = setmetatable({ name = "_", mod = true, callback = function() return true end }, MATCHER) }

function match.is_matcher(value) return getmetatable(value) == MATCHER end

return setmetatable(match, { __index = function(_, key) return start()[key] end })
