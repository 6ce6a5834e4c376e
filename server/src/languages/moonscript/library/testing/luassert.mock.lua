-- Puts a spy or a stub in the place of each function in a table, at any depth.
local part = ...

local spy, stub = part("luassert.spy"), part("luassert.stub")

local function each_field(target, visit, seen)
  if seen[target] then return target end
  seen[target] = true
  for key, value in pairs(target) do
    if type(value) == "table" and not spy.is_spy(value) then each_field(value, visit, seen) else visit(target, key, value) end
  end
  return target
end

local mock = {}

function mock.new(target, with_stubs, action)
  if type(target) == "function" then return with_stubs and stub.new() or spy.new(target) end
  return each_field(target, function(holder, key, value)
    if type(value) ~= "function" then return end
    if with_stubs then stub.new(holder, key, action) else spy.on(holder, key) end
  end, {})
end

for _, method in ipairs({ "clear", "revert" }) do
  mock[method] = function(target)
    if spy.is_spy(target) then return target[method](target) end
    return each_field(target, function(_, _, value)
      if spy.is_spy(value) then value[method](value) end
    end, {})
  end
end

return setmetatable(mock, { __call = function(_, ...) return mock.new(...) end })
