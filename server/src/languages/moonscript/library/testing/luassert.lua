-- `assert` in a spec: Lua's own when it is called, and else the start of a chain of modifiers and an assertion.
local part = ...

local error, rawget, select, type = error, rawget, select, type
local chain, say, util = part("luassert.chain"), part("say"), part("luassert.util")

local spaces = { assertion = {}, modifier = chain.plain_modifiers(), matcher = {} }
local parameters, formatters, snapshot = {}, {}, nil
local latest
local LEVEL = {}
local assert = { spaces = spaces }

function assert:format(values)
  for index = 1, values.n or #values do
    if not (values.nofmt or {})[index] then
      local text
      for _, formatter in ipairs(formatters) do text = text or formatter(values[index]) end
      values[index] = text or util.show(values[index])
    end
  end
  return values
end

-- `message` is the text that was raised. It gives a shorter one, and the two values if they were compared.
function assert:details_of(message) return latest and latest.raised == message and latest or nil end

local function fail(state, assertion, arguments)
  local key = state.mod and assertion.positive or assertion.negative
  local message = say(key or "", assert:format(util.shallowcopy(arguments))) or "assertion failed!"
  local own = rawget(state, "failure_message")
  if own ~= nil then message = (type(own) == "string" and own or util.show(own)) .. "\n" .. message end
  local compared = state.mod and rawget(state, "compared")
  latest = { message = message, expected = compared and util.show(compared[1]), actual = compared and util.show(compared[2]) }
  if compared then message = ("%s\nPassed in:\n%s\nExpected:\n%s"):format(message, latest.actual, latest.expected) end
  -- The nearest caller that is the user's, since a call in tail position leaves no level.
  for level = 2, 8 do
    local info = debug.getinfo(level, "Sl")
    if info and info.source:sub(1, 1) == "@" then
      message = ("%s:%d: %s"):format(info.short_src, info.currentline, message)
      break
    end
  end
  latest.raised = message
  error(message, 0)
end

local start = chain.starter(function(state, words, ...)
  local arguments, assertion = util.pack(...), nil
  local names = chain.names(words, 2, spaces.modifier, spaces.assertion)
  for _, name in ipairs(names) do assertion = spaces.assertion[name] or assertion end
  for _, name in ipairs(names) do
    if spaces.modifier[name] then spaces.modifier[name](state, not assertion and arguments or nil, 2) end
  end
  if not assertion then return state end
  local holds, results = assertion.callback(state, arguments, 2)
  if not holds == state.mod then fail(state, assertion, arguments) end
  if results then return unpack(results, 1, results.n or #results) end
  return ...
end)

function assert:register(space, name, callback, positive, negative)
  local is_assertion = space == "assertion"
  spaces[space] = spaces[space] or {}
  spaces[space][name:lower()] = is_assertion and { callback = callback, positive = positive, negative = negative } or callback
end

function assert:unregister(space, name) spaces[space][name:lower()] = nil end

function assert:add_formatter(formatter) table.insert(formatters, 1, formatter) end

function assert:remove_formatter(formatter)
  for index = #formatters, 1, -1 do
    if formatters[index] == formatter then table.remove(formatters, index) end
  end
end

function assert:set_parameter(name, value) parameters[name] = value end

function assert:get_parameter(name) return parameters[name] end

function assert:add_spy(spy)
  if snapshot then table.insert(snapshot.spies, spy) end
end

-- Reverting it undoes the spies, parameters and formatters that came later, and any later snapshot.
function assert:snapshot()
  local own = { previous = snapshot, spies = {}, parameters = util.shallowcopy(parameters), formatters = util.shallowcopy(formatters) }
  function own.revert()
    while snapshot and not own.is_reverted do
      for index = #snapshot.spies, 1, -1 do snapshot.spies[index]:revert() end
      parameters, formatters, snapshot.is_reverted = snapshot.parameters, snapshot.formatters, true
      snapshot = snapshot.previous
    end
  end
  snapshot = own
  return own
end

function assert:level(level) return setmetatable({ level = level }, LEVEL) end

function assert:get_level(level) return getmetatable(level) == LEVEL and level.level or nil end

part("luassert.assertions")(assert)

return setmetatable(assert, {
  __index = function(_, key) return start()[key] end,
  __call = function(_, ...)
    if (...) then return ... end
    local message, level = select(2, ...)
    error(message or "assertion failed!", (assert:get_level(level) or 1) + 1)
  end,
})
