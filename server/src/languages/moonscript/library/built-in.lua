-- What only the built-in Lua needs: the libraries of older Luas, and what WebAssembly lacks.
local host = ...

local error, getmetatable, next, select, tonumber, type = error, getmetatable, next, select, tonumber, type
local abs, exp, floor, log, huge, math_type = math.abs, math.exp, math.floor, math.log, math.huge, math.type
local open, remove, tmpname, set_metatable = io.open, os.remove, os.tmpname, debug.setmetatable

-- Lua 5.1 and 5.2.

local function number(value, position, name)
  local problem = "bad argument #%d to '%s' (number expected, got %s)"
  return tonumber(value) or error(problem:format(position, name, type(value)), 3)
end

local function list(value, name)
  if type(value) == "table" then return value end
  error(("bad argument #1 to '%s' (table expected, got %s)"):format(name, type(value)), 3)
end

-- In two steps, since the power alone may be out of range where the product is not.
local function scaled(x, exponent)
  if x == 0 then return x + 0.0 end
  local half = exponent // 2
  return x * 2.0 ^ half * 2.0 ^ (exponent - half)
end

-- Without the 1, and without the digits that subtracting it from a number near 1 would lose.
local function exp_less_one(x)
  local power = exp(x)
  if power == 1 then return x + 0.0 end
  return abs(x) < 1 and (power - 1) * x / log(power) or power - 1
end

math.atan2, math.mod, string.gfind, package.loaders = math.atan, math.fmod, string.gmatch, package.searchers

function math.pow(x, y) return number(x, 1, "pow") ^ number(y, 2, "pow") end
function math.log10(x) return log(number(x, 1, "log10"), 10) end
function math.ldexp(x, exponent) return scaled(number(x, 1, "ldexp"), floor(number(exponent, 2, "ldexp"))) end

function math.frexp(x)
  x = number(x, 1, "frexp") + 0.0
  if x == 0 or x ~= x or abs(x) == huge then return x, 0 end
  local exponent = floor(log(abs(x), 2)) + 1
  local mantissa = scaled(x, -exponent)
  if abs(mantissa) < 0.5 then return mantissa * 2, exponent - 1 end
  if abs(mantissa) >= 1 then return mantissa / 2, exponent + 1 end
  return mantissa, exponent
end

function math.cosh(x)
  x = number(x, 1, "cosh")
  return (exp(x) + exp(-x)) / 2
end

function math.sinh(x)
  x = number(x, 1, "sinh")
  return (exp_less_one(x) - exp_less_one(-x)) / 2
end

function math.tanh(x)
  x = number(x, 1, "tanh")
  if abs(x) > 20 then return x > 0 and 1.0 or -1.0 end
  local less = exp_less_one(2 * x)
  return less / (less + 2)
end

function table.getn(items) return #list(items, "getn") end

function table.maxn(items)
  local greatest = 0
  for key in next, list(items, "maxn") do
    if math_type(key) and key > greatest then greatest = key end
  end
  return greatest
end

function table.foreach(items, action)
  for key, value in next, list(items, "foreach") do
    local result = action(key, value)
    if result ~= nil then return result end
  end
end

function table.foreachi(items, action)
  for index = 1, #list(items, "foreachi") do
    local result = action(index, items[index])
    if result ~= nil then return result end
  end
end

local collectgarbage, getfenv, setfenv = collectgarbage, getfenv, setfenv
function gcinfo() return floor(collectgarbage("count")) end
function debug.getfenv(value) return type(value) == "function" and getfenv(value) or nil end

function debug.setfenv(value, environment)
  if type(value) ~= "function" then error("'setfenv' cannot change environment of given object", 2) end
  return setfenv(value, environment)
end

function newproxy(model)
  -- Lua runs a finaliser only if there was one when the metatable was set.
  local proxy = set_metatable(host.userdata(), { __gc = false })
  return set_metatable(proxy, model == true and {} or model and getmetatable(model) or nil)
end

-- LuaJIT's extras, and the two libraries for 32 bits. Lua 5.2's gives numbers with no sign, and LuaJIT's with one.

function table.new() return {} end

function table.clear(items)
  for key in next, list(items, "clear") do items[key] = nil end
end

local MASK = 0xffffffff

local function bits(value)
  return floor((tonumber(value) or error("bad argument (number expected, got " .. type(value) .. ")", 3)) % 0x100000000)
end

local function signed(value) return (value & MASK ~ 0x80000000) - 0x80000000 end
local function rotated(value, count) return value << count % 32 | value >> 32 - count % 32 end

local function bit_library(result, distance)
  local function folding(start, combine)
    return function(...)
      local value = start
      for index = 1, select("#", ...) do value = combine(value, bits((select(index, ...)))) end
      return result(value)
    end
  end
  return {
    band = folding(MASK, function(a, b) return a & b end),
    bor = folding(0, function(a, b) return a | b end),
    bxor = folding(0, function(a, b) return a ~ b end),
    bnot = function(x) return result(~bits(x)) end,
    lshift = function(x, count) return result(bits(x) << distance(count)) end,
    rshift = function(x, count) return result(bits(x) >> distance(count)) end,
    arshift = function(x, count)
      local by = distance(count)
      return result(by < 0 and bits(x) << -by or signed(bits(x)) // (1 << (by < 32 and by or 32)))
    end,
  }
end

local bit = bit_library(signed, function(count) return bits(count) % 32 end)
function bit.tobit(x) return signed(bits(x)) end
function bit.rol(x, count) return signed(rotated(bits(x), bits(count))) end
function bit.ror(x, count) return signed(rotated(bits(x), -bits(count))) end
function bit.bswap(x) return (string.unpack(">i4", string.pack("<I4", bits(x)))) end

function bit.tohex(x, digits)
  digits = digits or 8
  return digits == 0 and "" or (digits < 0 and "%08X" or "%08x"):format(bits(x)):sub(-abs(digits))
end

local function field_mask(first, width)
  if first < 0 or width < 1 or first + width > 32 then error("trying to access non-existent bits", 3) end
  return (1 << width) - 1 << first
end

local bit32 = bit_library(function(value) return value & MASK end, floor)
function bit32.btest(...) return bit32.band(...) ~= 0 end
function bit32.lrotate(x, count) return rotated(bits(x), bits(count)) & MASK end
function bit32.rrotate(x, count) return rotated(bits(x), -bits(count)) & MASK end
function bit32.extract(x, first, width) return (bits(x) & field_mask(first, width or 1)) >> first end

function bit32.replace(x, value, first, width)
  local mask = field_mask(first, width or 1)
  return bits(x) & ~mask | bits(value) << first & mask
end

_G.bit, _G.bit32 = bit, bit32

-- Last, so that a project's own `bit` comes first.
local modules = { bit = bit, bit32 = bit32, ["table.new"] = table.new, ["table.clear"] = table.clear }
table.insert(package.searchers, function(name)
  return modules[name] and function() return modules[name] end
end)

-- The process.

local clock = host.clock
function os.clock() return clock() + 0.0 end

local function execute(command, input, output)
  local status = host.execute(command, input, output)
  if status < 0 then return nil, "signal", -status end
  return status == 0 or nil, "exit", status
end

function os.execute(command)
  if command == nil then return true end
  if type(command) ~= "string" then error("bad argument #1 to 'execute' (string expected, got " .. type(command) .. ")", 2) end
  return execute(command)
end

-- There are no pipes, so a file stands for one: a command that is read runs at once, and one that is written runs on closing.
local endings = setmetatable({}, { __mode = "k" })

function io.popen(command, mode)
  if type(command) ~= "string" then error("bad argument #1 to 'popen' (string expected, got " .. type(command) .. ")", 2) end
  if mode ~= nil and mode ~= "r" and mode ~= "w" then error("bad argument #2 to 'popen' (invalid mode)", 2) end
  local name = tmpname()
  local ended, how, code
  if mode ~= "w" then ended, how, code = execute(command, nil, name) end
  local file, problem, errno = open(name, mode or "r")
  if mode ~= "w" then remove(name) end
  if not file then return nil, problem, errno end
  endings[file] = function()
    if mode == "w" then
      ended, how, code = execute(command, name)
      remove(name)
    end
    return ended, how, code
  end
  return file
end

local function closing(close)
  return function(...)
    local file = ... or io.output()
    local ending = endings[file]
    if not ending then return close(...) end
    endings[file] = nil
    close(file)
    return ending()
  end
end

local files = getmetatable(io.stdout)
io.close, files.__index.close, files.__gc = closing(io.close), closing(files.__index.close), closing(files.__gc)
