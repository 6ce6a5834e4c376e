-- Describes values to runtime/present.ts, which knows them by number. Only `printed` and `message` run metamethods.
local byte, format, gsub, sub = string.byte, string.format, string.gsub, string.sub
local concat, sort, utf8_length, math_type = table.concat, table.sort, utf8.len, math.type
local getmetatable, status, file_type = debug.getmetatable, coroutine.status, io.type
local next, pcall, rawget, tostring, type = next, pcall, rawget, tostring, type

-- A larger table keeps Lua's own order, since it is looked at again on every step.
local MAX_SORTED = 5000
local ESCAPES = { ["\n"] = "\\n", ["\r"] = "\\r", ["\t"] = "\\t", ['"'] = '\\"', ["\\"] = "\\\\" }

local values = {}
local held = {}

function values.forget()
  if held[1] then held = {} end
end

local function escape(character)
  return ESCAPES[character] or format("\\%03d", byte(character))
end

-- The host takes only UTF-8, and stops at a NUL.
local function legible(text)
  local pieces, from = {}, 1
  while true do
    local _, bad = utf8_length(text, from)
    pieces[#pieces + 1] = sub(text, from, bad and bad - 1)
    if not bad then return (gsub(concat(pieces), "\0", escape)) end
    pieces[#pieces + 1], from = escape(sub(text, bad, bad)), bad + 1
  end
end

local function name_of(class)
  local name = type(class) == "table" and rawget(class, "__base") and (rawget(class, "__name") or "")
  return type(name) == "string" and legible(name) or nil
end

function values.show(value)
  held[#held + 1] = { value = value }
  local kind = type(value)
  local shown = { id = #held, kind = kind, isTrue = not not value }
  if kind == "table" then
    local metatable = getmetatable(value)
    local class = metatable and rawget(metatable, "__class")
    if name_of(value) then
      shown.kind, shown.text = "class", name_of(value)
    elseif not rawget(value, "__class") then
      shown.text = name_of(class)
    end
  elseif kind == "thread" then
    shown.text = "coroutine (" .. status(value) .. ")"
  elseif kind == "function" or kind == "userdata" then
    shown.text = file_type(value) or kind
  elseif kind == "number" then
    shown.text, shown.isExact = value .. "", math_type(value) == "integer"
  elseif kind ~= "string" then
    shown.text, shown.isExact = value and "true" or value == nil and "nil" or "false", kind == "boolean"
  end
  return shown
end

-- Several values as one, or nothing for none.
function values.show_all(list)
  if list.n == 0 then return nil end
  held[#held + 1] = { value = list, length = list.n, keys = {}, is_several = true }
  return { id = #held, kind = "values", isTrue = not not list[1] }
end

function values.quoted(id, room)
  local text = held[id].value
  local start = sub(text, 1, room * 8 + 8)
  return '"' .. legible((gsub(gsub(start, '[%c"\\]', escape), "#{", "\\035{"))) .. '"'
end

function values.printed(id)
  local value = held[id].value
  if not held[id].is_several then return legible(tostring(value)) end
  local texts = {}
  for index = 1, value.n do texts[index] = tostring(value[index]) end
  return legible(concat(texts, "\t"))
end

function values.message(problem)
  local metatable = getmetatable(problem)
  if type(problem) == "string" or type(problem) == "number" or metatable and rawget(metatable, "__tostring") then
    local succeeded, text = pcall(tostring, problem)
    if succeeded then return legible(text) end
  end
  return "(error object is a " .. type(problem) .. " value)"
end

local function in_order(a, b)
  if type(a) ~= type(b) then return type(a) < type(b) end
  return (type(a) == "string" or type(a) == "number") and a < b
end

-- A table's items are those from 1 up to the first gap, and then the rest by key.
function values.size(id)
  local handle = held[id]
  local object = handle.value
  if not handle.keys then
    local length, keys = 0, {}
    while rawget(object, length + 1) ~= nil do length = length + 1 end
    for key in next, object do
      if math_type(key) ~= "integer" or key < 1 or key > length then keys[#keys + 1] = key end
    end
    if #keys <= MAX_SORTED then sort(keys, in_order) end
    handle.length, handle.keys = length, keys
  end
  local metatable = getmetatable(object)
  return { length = handle.length, count = handle.length + #handle.keys, metatable = metatable and values.show(metatable) }
end

function values.items(id, from, to)
  local handle, found = held[id], {}
  for position = from + 1, to do
    local key = position
    if position > handle.length then key = handle.keys[position - handle.length] end
    found[#found + 1] = { key = values.show(key), value = values.show(rawget(handle.value, key)) }
  end
  return found
end

return values
