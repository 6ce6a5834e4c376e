-- The assertions about a spy.
local part = ...

local function spy_of(state)
  local spy = rawget(state, "payload")
  if not part("luassert.spy").is_spy(spy) then error("this must follow 'spy(aspy)' or 'stub(astub)'", 0) end
  return spy
end

local function counting(compare)
  return function(state, arguments)
    local holds, count = spy_of(state):called(arguments[1], compare)
    arguments[1], arguments[2], arguments.n, arguments.nofmt = arguments[1] or "1 or more", count, 2, { true }
    return holds
  end
end

local function values_of(list) return { unpack(list, 1, list.n) } end

local function with(method)
  return function(state, arguments)
    local spy = spy_of(state)
    local holds, last = spy[method](spy, arguments)
    if last then state.compared = { values_of(arguments), values_of(last) } end
    return holds
  end
end

return function(define)
  local function count(name, words, compare)
    define(name, counting(compare), "Expected it to (not )be called " .. words .. "%s time(s), and it was called %s time(s).")
  end
  count("called", "")
  count("called_at_least", "at least ", function(calls, wanted) return calls >= wanted end)
  count("called_at_most", "at most ", function(calls, wanted) return calls <= wanted end)
  count("called_more_than", "more than ", function(calls, wanted) return calls > wanted end)
  count("called_less_than", "less than ", function(calls, wanted) return calls < wanted end)
  define("called_with", with("called_with"), "Expected it to (not )be called with those arguments.")
  define("returned_with", with("returned_with"), "Expected it to (not )return those values.")
end
