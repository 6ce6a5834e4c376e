-- Comparing, copying and showing values.
local getmetatable, next, rawequal, select, tostring, type = debug.getmetatable, next, rawequal, select, tostring, type
local concat, format, sort = table.concat, string.format, table.sort

local util = { unpack = unpack }

function util.pack(...) return { n = select("#", ...), ... } end

function util.callable(value)
  return type(value) == "function" or type((getmetatable(value) or {}).__call) == "function"
end

-- `special` may decide for a pair of values. `open` has the pairs of tables that are being compared already.
local function compare(left, right, special, open)
  local verdict = special(left, right)
  if verdict ~= nil then return verdict end
  if type(left) ~= "table" or type(right) ~= "table" then return left == right end
  if rawequal(left, right) or open[left] and open[left][right] then return true end
  open[left] = open[left] or {}
  open[left][right] = true
  for key, value in next, left do
    if right[key] == nil or not compare(value, right[key], special, open) then return false end
  end
  for key in next, right do
    if left[key] == nil then return false end
  end
  return true
end

function util.compare_with(left, right, special) return compare(left, right, special, {}) end

function util.deepcompare(left, right, ignores_metatables)
  return util.compare_with(left, right, function(one, other)
    local metatable = not ignores_metatables and type(one) == "table" and getmetatable(one)
    if metatable and metatable.__eq and metatable == getmetatable(other) then return one == other end
  end)
end

-- `origins` is filled with the table that each copy was made from.
function util.deepcopy(value, origins, copies)
  if type(value) ~= "table" or util.callable(value) then return value end
  copies = copies or {}
  if copies[value] then return copies[value] end
  local copy = {}
  copies[value] = copy
  if type(origins) == "table" then origins[copy] = value end
  for key, item in next, value do copy[key] = util.deepcopy(item, origins, copies) end
  return debug.setmetatable(copy, getmetatable(value)) and copy
end

function util.shallowcopy(value)
  if type(value) ~= "table" then return value end
  local copy = {}
  for key, item in next, value do copy[key] = item end
  return copy
end

local ESCAPES = { ["\n"] = "\\n", ["\t"] = "\\t", ["\r"] = "\\r", ['"'] = '\\"', ["\\"] = "\\\\" }
local WIDTH, MAX_DEPTH = 60, 12

local function quoted(text)
  return '"' .. text:gsub('[%c"\\]', function(character) return ESCAPES[character] or format("\\%03d", character:byte()) end) .. '"'
end

-- On one line if that is short. Keys are sorted, so that two tables can be compared line by line.
local function show(value, margin, open)
  if type(value) == "string" then return quoted(value) end
  if type(value) ~= "table" then return tostring(value) end
  if open[value] or #margin > 2 * MAX_DEPTH then return "{...}" end
  open[value] = true
  local inner, items, keyed = margin .. "  ", {}, {}
  while rawget(value, #items + 1) ~= nil do items[#items + 1] = show(rawget(value, #items + 1), inner, open) end
  for key, item in next, value do
    if type(key) ~= "number" or items[key] == nil then
      local label = type(key) == "string" and key:match("^[%a_][%w_]*$") or "[" .. show(key, inner, open) .. "]"
      keyed[#keyed + 1] = label .. ": " .. show(item, inner, open)
    end
  end
  open[value] = nil
  sort(keyed)
  for index = 1, #keyed do items[#items + 1] = keyed[index] end
  local line = "{" .. concat(items, ", ") .. "}"
  if #line <= WIDTH then return line end
  return "{\n" .. inner .. concat(items, "\n" .. inner) .. "\n" .. margin .. "}"
end

-- As MoonScript writes it. A text of several lines stays so.
function util.show(value)
  if type(value) == "string" and value:find("\n") then return "[[" .. value .. "]]" end
  return show(value, "", {})
end

return util
