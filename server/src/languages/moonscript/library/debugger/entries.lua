-- Shows a frame's variables, and runs the code of compile/repl-input.ts among them.
local part, frames, values, link = ...

local getinfo, getupvalue, upvaluejoin = debug.getinfo, debug.getupvalue, debug.upvaluejoin
local gmatch, gsub, pack, unpack = string.gmatch, string.gsub, table.pack, table.unpack
local assert, load, next, pcall, rawequal = assert, load, next, pcall, rawequal
local setmetatable, type, _G = setmetatable, type, _G
local snapshot = part("snapshot")

local entries = {}
-- The variables that a prompt's entries have made.
local kept = {}
local built_in = {}
local is_running = false

local function slot_of(frame, name)
  return kept[name] or frames.slot(frame, name)
end

local function environment_of(frame)
  local slot = frames.slot(frame, "_ENV")
  return slot and slot.get() or _G
end

function entries.note_globals()
  for name, value in next, _G do built_in[name] = value end
end

-- `names` are Lua's, parted by spaces. One that has no local yet is left out.
function entries.scopes(depth, names)
  local frame = frames.at(depth)
  local found, globals, environment = {}, {}, environment_of(frame)
  for name in gmatch(names, "%S+") do
    local slot = slot_of(frame, name)
    if slot then found[#found + 1] = { name = name, value = values.show(slot.get()) } end
  end
  for name, value in next, type(environment) == "table" and environment or {} do
    if not rawequal(built_in[name], value) then globals[name] = value end
  end
  return {
    variables = found,
    varargs = values.show_all(frames.varargs(frame)),
    globals = values.show(globals),
    environment = environment == _G and "_G" or "_ENV",
  }
end

function entries.is_running()
  return is_running
end

-- Runs the user's code for the debugger. The action gives what the host is to get.
function entries.guarded(action, ...)
  is_running = true
  local succeeded, result = pcall(action, ...)
  local message = not succeeded and values.message(result)
  is_running = false
  if succeeded then return { value = result } end
  return { error = (gsub(gsub(message, "%(entry%):%d+: ", ""), "%(field 'variable ", "(variable '")) }
end

-- A breakpoint's condition is run again and again.
local loaded = setmetatable({}, { __mode = "v" })

local function load_entry(code, environment)
  local entry = loaded[code] or pack(assert(link(load(code, "=(entry)"))))
  loaded[code] = entry
  local main = entry[1]
  for index = 1, getinfo(main, "u").nups do
    if getupvalue(main, index) == "_ENV" then upvaluejoin(main, index, function() return environment end, 1) end
  end
  return main, entry[2]
end

local function cell(value)
  return { get = function() return value end, set = function(new) value = new end }
end

-- `reached` has the slots that the entry names, among which is the value of a `with`.
local function prepare_undo(frame, names, reached)
  local slots, before = {}, { environment_of(frame), _G, frames.varargs(frame), n = 3 }
  local function remember(slot)
    before.n = before.n + 1
    slots[before.n], before[before.n] = slot, slot and slot.get()
  end
  for _, slot in next, reached do remember(slot) end
  for name in gmatch(names, "%S+") do remember(slot_of(frame, name)) end
  local restore = snapshot(before)
  return function()
    restore()
    for index, slot in next, slots do slot.set(before[index]) end
  end
end

-- With `names`, a failure puts those variables back, and all that they lead to.
function entries.evaluate(depth, code, names)
  local frame = frames.at(depth)
  local slots, undo = {}, nil
  local outer = setmetatable({}, {
    __index = function(_, key) return slots[key].get() end,
    __newindex = function(_, key, value) slots[key].set(value) end,
  })
  local outcome = entries.guarded(function()
    local main, wanted = load_entry(code, environment_of(frame))
    for key, name in next, wanted do slots[key] = slot_of(frame, name) or cell() end
    undo = names and prepare_undo(frame, names, slots)
    local varargs = frames.varargs(frame)
    local results, made = main(outer, pack, unpack(varargs, 1, varargs.n))
    for name, closure in next, made do kept[name] = frames.upvalue(closure, 1) end
    if results and results.n == 1 then return values.show(results[1]) end
    return results and values.show_all(results)
  end)
  if outcome.error and undo then undo() end
  -- A function that the entry made may outlive the frame.
  for key, slot in next, slots do
    if slot.is_on_stack then slots[key] = cell(slot.get()) end
  end
  return outcome
end

return entries
