-- The calls of a paused program, and their variables. Questions come on a thread of their own, so levels stay put.
local getinfo, getlocal, setlocal = debug.getinfo, debug.getlocal, debug.setlocal
local getupvalue, setupvalue = debug.getupvalue, debug.setupvalue
local create, resume, running, status = coroutine.create, coroutine.resume, coroutine.running, coroutine.status
local error, ipairs, type = error, ipairs, type

-- `top` is the coroutine of the innermost call.
local frames = { top = running() }

-- Lua does not tell who resumed a coroutine, and its `wrap` unwinds one that fails.

local resumers = setmetatable({}, { __mode = "k" })

function coroutine.resume(...)
  local thread = ...
  if type(thread) == "thread" and status(thread) == "suspended" then resumers[thread] = running() end
  return resume(...)
end

local function pass_on(thread, succeeded, ...)
  if succeeded then return ... end
  error((...), 2)
end

function coroutine.wrap(body)
  if type(body) ~= "function" then error("bad argument #1 to 'wrap' (function expected, got " .. type(body) .. ")", 2) end
  local thread = create(body)
  return function(...)
    if status(thread) ~= "suspended" then return pass_on(nil, resume(thread)) end
    resumers[thread] = running()
    return pass_on(thread, resume(thread, ...))
  end
end

-- The coroutine in which the error that `thread` is handling began.
function frames.origin(thread)
  for level = 0, 6 do
    local info = getinfo(thread, level, "f")
    if not info then break end
    if info.func == pass_on then
      local _, inner = getlocal(thread, level, 1)
      return inner and frames.origin(inner) or thread
    elseif info.func ~= error and getinfo(info.func, "S").source:sub(1, 1) ~= "=" then
      break
    end
  end
  return thread
end

function frames.threads()
  local found, thread = {}, frames.top
  while thread do found[thread], thread = true, resumers[thread] end
  return found
end

-- The site at a level, and the number of its call unless the level is only a part of one.
local function hooks_at(thread, level)
  for index = 1, 255 do
    local name, site = getlocal(thread, level, index)
    if not name then return nil end
    if name == "__dbg_site" then
      local _, call = getlocal(thread, level, index + 1)
      return site, call
    end
  end
end

-- Each frame has its levels, innermost first.
local function innermost(count)
  local found, thread, level, frame = {}, frames.top, 0, nil
  while thread and #found < count do
    if getinfo(thread, level, "") then
      local site, call = hooks_at(thread, level)
      if site then
        frame = frame or { thread = thread, site = site }
        frame[#frame + 1], frame.call = level, call
        if call then found[#found + 1], frame = frame, nil end
      end
      level = level + 1
    else
      thread, level = resumers[thread], 0
    end
  end
  return found
end

function frames.at(depth)
  return innermost(depth + 1)[depth + 1]
end

function frames.sites(count)
  local sites = innermost(count)
  for index, frame in ipairs(sites) do sites[index] = frame.site end
  return sites
end

function frames.upvalue(fn, index)
  return {
    get = function()
      local _, value = getupvalue(fn, index)
      return value
    end,
    set = function(value) setupvalue(fn, index, value) end,
  }
end

local function stack_slot(thread, level, index)
  return {
    is_on_stack = true,
    get = function()
      local _, value = getlocal(thread, level, index)
      return value
    end,
    set = function(value) setlocal(thread, level, index, value) end,
  }
end

-- The Lua variable that a name means in a frame, as a table with `get` and `set`.
function frames.slot(frame, wanted)
  local thread = frame.thread
  for _, level in ipairs(frame) do
    local found
    for index = 1, 255 do
      local name = getlocal(thread, level, index)
      if not name then break end
      if name == wanted then found = index end
    end
    if found then return stack_slot(thread, level, found) end
  end
  local info = getinfo(thread, frame[#frame], "fu")
  for index = 1, info.nups do
    if getupvalue(info.func, index) == wanted then return frames.upvalue(info.func, index) end
  end
end

function frames.varargs(frame)
  local found = { n = 0 }
  while true do
    local name, value = getlocal(frame.thread, frame[#frame], -found.n - 1)
    if not name then return found end
    found.n = found.n + 1
    found[found.n] = value
  end
end

return frames
