-- The tests that assertions and matchers share. Each takes the actual value first.
local part = ...

local util = part("luassert.util")

local tests = { OF_ONE_VALUE = { "true", "false", "truthy", "falsy" } }

tests["true"] = function(value) return value == true end
tests["false"] = function(value) return value == false end

function tests.truthy(value) return value ~= nil and value ~= false end

function tests.falsy(value) return not value end

for name in ("nil boolean number string table function userdata thread"):gmatch("%S+") do
  tests[name] = function(value) return type(value) == name end
  table.insert(tests.OF_ONE_VALUE, name)
end

function tests.same(value, expected) return util.deepcompare(expected, value, true) end

function tests.equal(value, expected) return expected == value end

function tests.near(value, expected, tolerance)
  local numbers = { tonumber(value), tonumber(expected), tonumber(tolerance) }
  if not (numbers[1] and numbers[2] and numbers[3]) then error("bad argument to 'near' (number expected)", 0) end
  return numbers[1] >= numbers[2] - numbers[3] and numbers[1] <= numbers[2] + numbers[3]
end

function tests.unique(list, is_deep)
  for key, item in pairs(list) do
    for other_key, other in pairs(list) do
      if key ~= other_key and (item == other or is_deep and tests.same(item, other)) then return false end
    end
  end
  return true
end

return tests
