-- A spy that stands in for a field, and gives what it is told to.
local part = ...

local spy, util = part("luassert.spy"), part("luassert.util")

local function returning(...)
  local values = util.pack(...)
  return function() return unpack(values, 1, values.n) end
end

local stub = {}

function stub.new(target, key, ...)
  if target == nil and key == nil then target, key = {}, "" end
  if type(target) ~= "table" or key == nil then error("stub.new(): call it with a table and a key", 2) end
  local original, cases = target[key], {}
  local usual = select("#", ...) == 1 and util.callable((...)) and (...) or returning(...)
  local made = spy.new(function(...)
    for _, case in ipairs(cases) do
      local call = spy.new()
      call(...)
      if call:called_with(case.arguments) then return case.action(...) end
    end
    return usual(...)
  end)

  local function choices(choose)
    return {
      returns = function(...) return choose(returning(...)) or made end,
      invokes = function(action) return choose(action) or made end,
    }
  end
  made.by_default = choices(function(action) usual = action end)
  made.returns, made.invokes = made.by_default.returns, made.by_default.invokes
  function made.on_call_with(...)
    local arguments = util.pack(...)
    return choices(function(action) table.insert(cases, { arguments = arguments, action = action }) end)
  end
  made.restore = function() target[key], made.callback = original, original end
  target[key] = made
  return made
end

stub.is_stub = function(value) return spy.is_spy(value) and value.by_default ~= nil end

return setmetatable(stub, { __call = function(_, ...) return stub.new(...) end })
