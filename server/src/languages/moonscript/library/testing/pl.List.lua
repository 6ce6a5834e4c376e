-- Penlight's lists. Busted brings Penlight along, so specs count on it. A method that changes a list also gives it.
local List = {}
List.__index = List

-- From a table, which is copied unless it is plain, or from a string or an iterator.
function List.new(items)
  if type(items) == "table" and not getmetatable(items) then return setmetatable(items, List) end
  local list = setmetatable({}, List)
  if type(items) == "table" then return list:extend(items) end
  for item in type(items) == "string" and items:gmatch(".") or items or function() end do list:append(item) end
  return list
end

function List.range(first, last, step)
  if not last then first, last = 1, first end
  local list = List.new()
  for number = first, last, step or 1 do list:append(number) end
  return list
end

function List.split(text, separator) return List.new(text:gmatch("[^" .. (separator or "%s") .. "]+")) end

function List:clone() return List.new(self) end

function List:len() return #self end

function List:append(item)
  self[#self + 1] = item
  return self
end

List.push = List.append

function List:extend(items)
  for index = 1, #items do self:append(items[index]) end
  return self
end

function List:insert(index, item) return table.insert(self, index, item) or self end

function List:put(item) return self:insert(1, item) end

function List:pop(index) return table.remove(self, index or #self) end

List.get = List.pop

function List:remove(index)
  table.remove(self, index)
  return self
end

function List:index(item, start)
  start = start or 1
  for index = start < 0 and #self + start + 1 or start, #self do
    if self[index] == item then return index end
  end
end

function List:contains(item) return self:index(item) ~= nil end

function List:remove_value(item) return self:contains(item) and self:remove(self:index(item)) or self end

function List:count(item) return #self:filter(function(other) return other == item end) end

function List:clear()
  for index = #self, 1, -1 do self[index] = nil end
  return self
end

function List:sort(compare) return table.sort(self, compare) or self end

function List:sorted(compare) return self:clone():sort(compare) end

function List:reverse()
  for index = 1, math.floor(#self / 2) do self[index], self[#self - index + 1] = self[#self - index + 1], self[index] end
  return self
end

function List:minmax()
  local sorted = self:sorted()
  return sorted[1], sorted[#sorted]
end

-- Both ends are included, and a negative one counts from the end.
function List:slice(first, last)
  local function place(index) return index < 0 and #self + index + 1 or index end
  local list = List.new()
  for index = place(first or 1), math.min(place(last or #self), #self) do list:append(self[index]) end
  return list
end

function List:foreach(action, ...)
  for index = 1, #self do action(self[index], ...) end
end

function List:map(action, ...)
  local list = List.new()
  for index = 1, #self do list[index] = action(self[index], ...) or false end
  return list
end

function List:transform(action, ...)
  for index = 1, #self do self[index] = action(self[index], ...) end
  return self
end

function List:filter(test, argument)
  local list = List.new()
  for index = 1, #self do
    if test(self[index], argument) then list:append(self[index]) end
  end
  return list
end

function List:reduce(action)
  local result = self[1]
  for index = 2, #self do result = action(result, self[index]) end
  return result
end

function List:concat(separator) return table.concat(self, separator) end

function List:join(separator) return self:map(tostring):concat(separator) end

function List:iter()
  local index = 0
  return function()
    index = index + 1
    return self[index]
  end
end

function List:__concat(other) return self:clone():extend(other) end

function List:__tostring() return "{" .. self:join(",") .. "}" end

function List:__eq(other)
  for index = 1, math.max(#self, #other) do
    if self[index] ~= other[index] then return false end
  end
  return true
end

return setmetatable(List, { __call = function(_, items) return List.new(items) end })
