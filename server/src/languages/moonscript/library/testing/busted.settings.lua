-- What the `.busted` in the working folder says of every run: its tags, filters, paths and helper.
local settings = {}

local file = io.open(".busted")
if file then
  file:close()
  local tasks = dofile(".busted")
  if type(tasks) ~= "table" then error(".busted must return a table", 0) end
  for _, task in ipairs({ "_all", "default" }) do
    for key, value in pairs(tasks[task] or {}) do settings[key] = value end
  end
end

if settings.lpath then package.path = settings.lpath .. ";" .. package.path end
if settings.cpath then package.cpath = settings.cpath .. ";" .. package.cpath end

local function list_of(key)
  local value = settings[key]
  if type(value) ~= "string" then return value or {} end
  local items = {}
  for item in value:gmatch(key:find("tags") and "[^,%s]+" or ".+") do items[#items + 1] = item end
  return items
end

local function any(list, test)
  for _, item in ipairs(list) do
    if test(item) then return true end
  end
  return false
end

local function selector(selection)
  local tags, left_out, patterns, refused = list_of("tags"), list_of("exclude-tags"), list_of("filter"), list_of("filter-out")
  return function(names)
    local title = table.concat(names, " ")
    local function has_tag(tag) return (title .. " "):find("#" .. tag .. " ", 1, true) end
    local function matches(pattern) return title:find(pattern) end
    local function is_in(group)
      for index, name in ipairs(group) do
        if names[index] ~= name then return false end
      end
      return true
    end
    if not title:find(selection.filter or "", 1, true) or selection.only and not any(selection.only, is_in) then return false end
    if any(left_out, has_tag) or any(refused, matches) then return false end
    return (#tags == 0 or any(tags, has_tag)) and (#patterns == 0 or any(patterns, matches))
  end
end

-- It is a file or a module.
local function helper(load_file)
  local name = settings.helper
  if name and (name:find("%.lua$") or name:find("%.moon$")) then return load_file(name) end
  return name and function() require(name) end
end

return { selector = selector, helper = helper }
