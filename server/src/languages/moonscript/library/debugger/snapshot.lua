-- Remembers the contents of tables and closures, so that a failed evaluation can be undone.
local getinfo, getupvalue, setupvalue = debug.getinfo, debug.getupvalue, debug.setupvalue
local getmetatable, setmetatable = debug.getmetatable, debug.setmetatable
local find, next, rawget, rawset, type = string.find, next, rawget, rawset, type

-- How many fields and items are remembered, nearest first. Beyond that, a watch would make stepping slow.
local MAX_SLOTS = 100000

-- Each of these gives the values inside, their number, and what puts them back; or nothing, to leave the value alone.

local function remember_table(object, room)
  local metatable, saved, count = getmetatable(object), {}, 0
  if metatable and rawget(metatable, "__mode") then return nil end
  for key, value in next, object do
    saved[key], count = value, count + 1
    if count > room then return nil end
  end
  return saved, count, function()
    for key in next, object do
      if saved[key] == nil then rawset(object, key, nil) end
    end
    for key, value in next, saved do rawset(object, key, value) end
    setmetatable(object, metatable)
  end
end

local function remember_function(fn)
  local info, saved, indexes = getinfo(fn, "Su"), {}, {}
  if find(info.source, "^=%[") then return nil end
  for index = 1, info.nups do
    local name, value = getupvalue(fn, index)
    if not find(name, "^__dbg_") then saved[index], indexes[index] = value, true end
  end
  return saved, info.nups, function()
    for index in next, indexes do setupvalue(fn, index, saved[index]) end
  end
end

-- The result puts back all that `roots` lead to.
return function(roots)
  local queue, seen, restorers, room = {}, {}, {}, MAX_SLOTS
  local function visit(value)
    if (type(value) == "table" or type(value) == "function") and not seen[value] then
      queue[#queue + 1], seen[value] = value, true
    end
  end
  for index = 1, roots.n do visit(roots[index]) end
  local done = 0
  while done < #queue and room > 0 do
    done = done + 1
    local object = queue[done]
    local saved, count, restore = (type(object) == "table" and remember_table or remember_function)(object, room)
    if saved then
      restorers[#restorers + 1], room = restore, room - count - 1
      visit(getmetatable(object))
      for key, value in next, saved do
        visit(key)
        visit(value)
      end
    end
  end
  return function()
    for index = 1, #restorers do restorers[index]() end
  end
end
