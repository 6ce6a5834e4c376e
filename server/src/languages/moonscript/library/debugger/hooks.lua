-- What the hooks of a debug build call. compile/hooks.ts writes them, and runtime/debuggee.ts is the host.
local part, host = ...

local getinfo, getupvalue, upvaluejoin = debug.getinfo, debug.getupvalue, debug.upvaluejoin
local running, byte, error, tell = coroutine.running, string.byte, error, host.teller()

-- How many calls and passes of loops there are between two looks at the host.
local INTERVAL = 256
-- From this depth on, tail calls drop their callers again. It takes as many steps to find out, so few looks do.
local DEEP, LOOKS_PER_SOUNDING = 10000, 16
local CHANGED, INTERRUPTED = 1, 2
local POLL, FAILURE = -1, -2
local INSIDE, SAME, OUTSIDE = 0, 1, 2

-- A copy of the host's flags, which Lua cannot read.
local flags, ticks, due, deep, looks = {}, 0, 0, false, 0
-- The call that a step began in, the last one made by then, and the coroutines that were under way.
local marked_call, marked_ticks, marked_threads = 0, 0, {}
local reached, poll

local function shared()
  return flags, reached, poll, ticks, due, deep
end

local SLOTS = {}
for index = 1, getinfo(shared, "u").nups do SLOTS["__dbg_" .. getupvalue(shared, index)] = index end

local debugger = { chunks = setmetatable({}, { __mode = "k" }) }

-- Takes the results of `load`, and gives the function inside the chunk, with whatever else that returns.
function debugger.link(chunk, problem)
  if not chunk then return nil, problem end
  local main, more = chunk()
  for index = 1, getinfo(main, "u").nups do
    local slot = SLOTS[getupvalue(main, index)]
    if slot then upvaluejoin(main, index, shared, slot) end
  end
  debugger.chunks[main] = true
  return main, more
end

local frames = part("frames")
local values = part("values")
local entries = part("entries", frames, values, debugger.link)

local function copy_flags()
  local text = host.flags()
  for site = 0, #text - 1 do flags[site] = byte(text, site + 1) == 49 end
end

-- Whether the flags have changed.
local function visit(site, place)
  local is_outermost = not entries.is_running()
  if is_outermost then frames.top = running() end
  local news = tell(site, place)
  if is_outermost then values.forget() end
  if news then copy_flags() end
  if news == INTERRUPTED then
    due = 0
    error("The evaluation was interrupted.", 0)
  end
  return news == CHANGED
end

function reached(site, call)
  local is_caller = call <= marked_ticks and marked_threads[running()]
  if deep then deep = getinfo(DEEP, "") ~= nil end
  visit(site, call == marked_call and SAME or is_caller and OUTSIDE or INSIDE)
end

-- With a site, the program may stop there, but only for what has just been asked.
function poll(site, call)
  due, looks = ticks + INTERVAL, looks + 1
  if looks % LOOKS_PER_SOUNDING == 0 then deep = getinfo(DEEP, "") ~= nil end
  if visit(POLL) and site and flags[site] then reached(site, call) end
end

-- A loop that sleeps would take minutes to use up its ticks.
local execute = os.execute
function os.execute(...)
  due = 0
  return execute(...)
end

function debugger.attach()
  entries.note_globals()
  host.attach({
    sites = frames.sites,
    scopes = entries.scopes,
    evaluate = entries.evaluate,
    size = values.size,
    items = values.items,
    quoted = values.quoted,
    printed = function(id) return entries.guarded(values.printed, id) end,
    mark = function()
      local frame = frames.at(0)
      marked_call, marked_ticks, marked_threads = frame and frame.call or 0, ticks, frames.threads()
    end,
  })
end

function debugger.failed(message)
  frames.top = frames.origin(running())
  host.failed(message)
  tell(FAILURE)
end

return debugger
