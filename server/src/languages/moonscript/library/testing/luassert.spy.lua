-- A function that remembers its calls.
local part = ...

local assert, match, util = part("luassert"), part("luassert.match"), part("luassert.util")

-- What was passed may change later, so it is copied. A matcher of references still sees the original.
local function record(...)
  local origins = {}
  return { refs = util.pack(...), vals = util.deepcopy(util.pack(...), origins), origins = origins }
end

-- Gives whether one of the records matches, and else the last.
local function find(records, expected)
  for _, found in ipairs(records) do
    local function special(wanted, value)
      if match.is_matcher(wanted) then return wanted(wanted.name == "ref" and found.origins[value] or value) end
    end
    local matches = (expected.n or #expected) == found.vals.n
    for index = 1, found.vals.n do matches = matches and util.compare_with(expected[index], found.vals[index], special) end
    if matches then return true, found.vals end
  end
  return false, records[1] and records[#records].vals
end

local methods = {}

function methods:called(times, compare)
  if not times then return #self.calls > 0, #self.calls end
  if compare then return compare(#self.calls, times), #self.calls end
  return #self.calls == times, #self.calls
end

function methods:called_with(arguments) return find(self.calls, arguments) end

function methods:returned_with(values) return find(self.returnvals, values) end

function methods:clear()
  self.calls, self.returnvals = {}, {}
  return self
end

function methods:revert()
  if self.restore then self.restore() end
  self.restore = nil
  return self.callback
end

local SPY = { __index = methods }

function SPY:__call(...)
  table.insert(self.calls, record(...))
  local results = util.pack(self.callback(...))
  table.insert(self.returnvals, record(unpack(results, 1, results.n)))
  return unpack(results, 1, results.n)
end

local spy = {}

function spy.new(callback)
  if callback ~= nil and not util.callable(callback) then error("Cannot spy on type '" .. type(callback) .. "', only on functions or callable elements", 2) end
  local made = setmetatable({ callback = callback or function() end }, SPY):clear()
  assert:add_spy(made)
  return made
end

function spy.is_spy(value) return type(value) == "table" and getmetatable(value) == SPY end

function spy.on(target, key)
  local original = target[key]
  local made = spy.new(original)
  target[key] = made
  made.restore = function() target[key] = original end
  return made
end

return setmetatable(spy, { __call = function(_, callback) return spy.new(callback) end })
