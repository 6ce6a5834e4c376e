-- The most used of Penlight's functions on tables.
local part = ...

local util = part("luassert.util")

local tablex = { copy = util.shallowcopy, deepcompare = util.deepcompare }

local function listing(source, pick)
  local list = {}
  for key, value in pairs(source) do list[#list + 1] = pick(key, value) end
  return list
end

function tablex.deepcopy(source) return util.deepcopy(source) end

function tablex.keys(source) return listing(source, function(key) return key end) end

function tablex.values(source) return listing(source, function(_, value) return value end) end

function tablex.size(source) return #tablex.keys(source) end

function tablex.new(length, value)
  local list = {}
  for index = 1, length do list[index] = value end
  return list
end

function tablex.update(target, source)
  for key, value in pairs(source) do target[key] = value end
  return target
end

function tablex.map(action, source, ...)
  local result = {}
  for key, value in pairs(source) do result[key] = action(value, ...) end
  return result
end

function tablex.find(list, item, start) return part("pl.List").index(list, item, start) end

function tablex.makeset(list)
  local set = {}
  for _, item in ipairs(list) do set[item] = true end
  return set
end

return tablex
