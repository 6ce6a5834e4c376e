-- The assertions that luassert comes with.
local part = ...

local pcall, rawget, tonumber, tostring, type = pcall, rawget, tonumber, tostring, type
local say, tests, util = part("say"), part("luassert.tests"), part("luassert.util")

local function note(state, message)
  if message ~= nil then state.failure_message = message end
end

local function needs(arguments, count, name)
  if arguments.n < count then error(("the '%s' function requires a minimum of %d arguments, got: %d"):format(name, count, arguments.n), 0) end
end

local function comparing(name)
  return function(state, arguments)
    needs(arguments, 2, name)
    note(state, arguments[3])
    state.compared = { arguments[1], arguments[2] }
    return tests[name](arguments[2], arguments[1])
  end
end

-- The error, without its place, if the function raises one.
local function raised(action)
  if not util.callable(action) then error("bad argument #1 (function or callable object expected, got " .. type(action) .. ")", 0) end
  local finished, problem = pcall(action)
  if type(problem) == "string" then problem = problem:gsub("^.-:%d+: ", "", 1) end
  return not finished, problem
end

local function as_text(problem)
  local metatable = debug.getmetatable(problem)
  return (type(problem) == "number" or metatable and metatable.__tostring) and tostring(problem) or problem
end

local function has_error(state, arguments)
  local expected = arguments[2]
  local fails, problem = raised(arguments[1])
  note(state, arguments[3])
  arguments[1], arguments.nofmt = fails and util.show(problem) or "no error", { true }
  if not fails or expected == nil then return fails, { problem } end
  state.compared = { expected, problem }
  if type(expected) == "string" then return expected == (type(problem) == "number" and problem or as_text(problem)), { problem } end
  if type(expected) == "number" and type(problem) == "string" then return tostring(expected) == tostring(tonumber(problem)), { problem } end
  return util.deepcompare(expected, problem, true), { problem }
end

-- `start` and `plain` may be left out ahead of the message.
local function captures(state, text, pattern, arguments)
  local start, plain = tonumber(arguments[3]), arguments[4] == true
  for index = 3, 5 do
    if type(arguments[index]) == "string" and not (index == 3 and start) then note(state, arguments[index]) end
  end
  if type(text) ~= "string" then return false end
  if plain then return text:find(pattern, start, true) ~= nil, { pattern } end
  local found = { text:match(pattern, start) }
  return found[1] ~= nil, found
end

local function error_matches(state, arguments)
  local fails, problem = raised(arguments[1])
  arguments[1], arguments.nofmt = fails and util.show(problem) or "no error", { true }
  if not fails or arguments[2] == nil then return fails, { problem } end
  return captures(state, as_text(problem), arguments[2], arguments)
end

local function matches(state, arguments)
  needs(arguments, 2, "matches")
  local text = as_text(arguments[2])
  if type(text) ~= "string" then error("bad argument #2 to 'matches' (string expected, got " .. type(text) .. ")", 0) end
  return captures(state, text, arguments[1], arguments)
end

local function near(state, arguments)
  needs(arguments, 3, "near")
  note(state, arguments[4])
  return tests.near(arguments[2], arguments[1], arguments[3])
end

local function unique(state, arguments)
  note(state, type(arguments[2]) == "boolean" and arguments[3] or type(arguments[2]) ~= "boolean" and arguments[2] or nil)
  return tests.unique(arguments[1], arguments[2] == true)
end

local function returned_arguments(state, arguments)
  state.compared = { arguments[1], arguments.n - 1 }
  return arguments[1] == arguments.n - 1
end

local function holes(state, arguments)
  local list, length = rawget(state, "payload"), arguments[1]
  for key in pairs(length and {} or list) do
    if type(key) == "number" and key % 1 == 0 and key > (length or 0) then length = key end
  end
  for index = 1, length or 0 do
    if list[index] == nil then
      arguments[1], arguments.n = index, 1
      return true, { index }
    end
  end
  return false, {}
end

return function(assert)
  -- In a message, `(not )` is there only for the negative, and `(an|no)` is a word for each.
  local function define(names, callback, message)
    for name in names:gmatch("%S+") do
      local key = "assertion." .. name
      say:set(key .. ".positive", (message:gsub("%(not %)", ""):gsub("%(an|no%)", "an")))
      say:set(key .. ".negative", (message:gsub("%((not )%)", "%1"):gsub("%(an|no%)", "no")))
      assert:register("assertion", name, callback, key .. ".positive", key .. ".negative")
    end
  end
  define("same", comparing("same"), "Expected objects to (not )be the same.")
  define("equal equals", comparing("equal"), "Expected objects to (not )be equal.")
  define("error errors", has_error, "Expected (an|no) error of that kind, and got %s.")
  define("error_matches error_match matches_error match_error", error_matches, "Expected an error, %s, to (not )match %s.")
  define("matches match", matches, "Expected the pattern %s to (not )match %s.")
  define("near", near, "Expected %s to (not )be near %s, within %s.")
  define("unique", unique, "Expected the items of %s to (not )be unique.")
  define("returned_arguments", returned_arguments, "Expected (not )that many values.")
  define("holes", holes, "Expected the array to (not )have holes (%s).")
  for _, name in ipairs(tests.OF_ONE_VALUE) do
    define(name, function(state, arguments)
      needs(arguments, 1, name)
      note(state, arguments[2])
      return tests[name](arguments[1])
    end, "Expected %s to (not )be " .. name .. ".")
  end
  part("luassert.calls")(define)

  assert:register("modifier", "message", function(state, arguments)
    if arguments then note(state, arguments[1]) end
  end)
  for _, name in ipairs({ "spy", "stub", "array" }) do
    assert:register("modifier", name, function(state, arguments)
      if not arguments then return end
      state.payload = arguments[1]
      note(state, arguments[2])
    end)
  end
end
