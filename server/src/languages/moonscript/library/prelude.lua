-- Prepares any Lua from 5.1 for a MoonScript program, and runs it. runtime/launch.ts describes the arguments.
local job, host = ...

local load_text = loadstring or load
local unpack = unpack or table.unpack
local getinfo, getupvalue, upvaluejoin = debug.getinfo, debug.getupvalue, debug.upvaluejoin
local open, concat, error, type, tostring, xpcall = io.open, table.concat, error, type, tostring, xpcall

-- What Lua 5.1 had, and MoonScript code counts on.

_G.unpack, _G.loadstring = unpack, load_text

if not setfenv then
  -- A function that names no global has no place for an environment, but getfenv must still find it.
  local environments = setmetatable({}, { __mode = "k" })

  local function function_at(target)
    if type(target) == "function" then return target end
    local info = type(target) == "number" and target >= 0 and getinfo(target + 2, "f")
    if not info then error("bad argument #1 (a function or a valid level expected)", 3) end
    return info.func
  end

  local function environment_slot(fn)
    for index = 1, 255 do
      local name, value = getupvalue(fn, index)
      if name == "_ENV" then return index, value end
      if not name then return nil end
    end
  end

  function setfenv(target, environment)
    if type(environment) ~= "table" then error("bad argument #2 to 'setfenv' (table expected)", 2) end
    local fn = function_at(target)
    local slot = environment_slot(fn)
    if slot then upvaluejoin(fn, slot, function() return environment end, 1) end
    environments[fn] = environment
    return fn
  end

  function getfenv(target)
    local fn = function_at(target or 1)
    local slot, environment = environment_slot(fn)
    return slot and environment or environments[fn] or _G
  end
end

if not module then
  function package.seeall(target)
    local metatable = getmetatable(target) or {}
    metatable.__index = _G
    setmetatable(target, metatable)
  end

  function module(name, ...)
    local target = package.loaded[name]
    if type(target) ~= "table" then
      target = _G
      for part in name:gmatch("[^.]+") do
        if rawget(target, part) == nil then target[part] = {} end
        target = target[part]
        if type(target) ~= "table" then error("name conflict for module '" .. name .. "'", 2) end
      end
      package.loaded[name] = target
    end
    target._NAME, target._M, target._PACKAGE = name, target, name:match("^(.*%.)") or ""
    setfenv(2, target)
    for _, option in ipairs({ ... }) do option(target) end
  end
end

if host.embedded then assert(load_text(job.built_in, "=[prelude]"))(host) end

-- Loading MoonScript.

local function debugger_part(name, ...)
  return assert(load_text(job.debugger[name], "=[debugger]"))(debugger_part, ...)
end

local debugger = job.debugger and debugger_part("hooks", host)

local function compile(text, is_file)
  if host.compile then return host.compile(text, is_file) end
  return { line = 1, error = "only the project's modules can be loaded on the Lua that 'moonscript.lua' names" }
end

local function load_compiled(compiled, name, ...)
  local title = name:gsub("^[@=]", "")
  if not compiled.lua then return nil, ("%s:%d: %s"):format(title, compiled.line, compiled.error) end
  -- Lua's parser raises this one, so without `pcall` it would be reported as if nothing were to catch it.
  local _, chunk, problem = pcall(select("#", ...) > 0 and load or load_text, compiled.lua, name, ...)
  if type(chunk) == "string" then error(chunk, 2) end
  if problem == "C stack overflow" then return nil, title .. ": the code is nested more than Lua's limit of 200 levels" end
  if compiled.hasHooks then return debugger.link(chunk, problem) end
  return chunk, problem
end

local function compile_file(path)
  local known = job.chunks[path] or debugger and job.chunks[host.shown(path)]
  if known then return known end
  local file, problem = open(path, "rb")
  local text = file and file:read("*a")
  if file then file:close() end
  if not text then return nil, problem or path .. ": cannot be read" end
  return compile((text:gsub("^\239\187\191", "")), true)
end

local function templates(extension)
  local found = {}
  for _, root in ipairs(job.roots) do
    found[#found + 1] = root .. "?" .. extension .. ";" .. root .. "?" .. package.config:sub(1, 1) .. "init" .. extension
  end
  return concat(found, ";")
end

package.path = templates(".lua") .. ";" .. package.path
package.moonpath = templates(".moon")
if host.embedded then package.cpath = "" end

local function searcher(name)
  local stem = name:gsub("%.", package.config:sub(1, 1))
  local reason = "no file '" .. stem .. ".moon' in the project"
  for template in (package.moonpath .. ";" .. package.path:gsub("%.lua%f[;%z]", ".moon")):gmatch("[^;]+%.moon") do
    local path = template:gsub("%?", function() return stem end)
    local compiled = compile_file(path)
    if compiled and (compiled.lua or host.compile or job.chunks[path]) then
      local chunk, problem = load_compiled(compiled, "@" .. path)
      return chunk or error(problem, 0), path
    end
    -- A library may keep its sources beside the Lua that they became, which the next searcher finds.
    if compiled then reason = path .. ": " .. compiled.error end
  end
  return (_VERSION < "Lua 5.4" and "\n\t" or "") .. reason
end

table.insert(package.searchers or package.loaders, 2, searcher)
package.preload["moonscript.host"] = function()
  return { compile = compile, compile_file = compile_file, load_compiled = load_compiled, searcher = searcher }
end

-- Running.

local MAX_FRAMES = 200

local function describe(problem)
  local metatable = getmetatable(problem)
  local printable = type(problem) == "string" or type(problem) == "number" or type(metatable) == "table" and metatable.__tostring
  return (printable and tostring(problem) or "(error object is a " .. type(problem) .. " value)"):gsub("[%z\31]", "?")
end

local function report(problem)
  local fields = { (describe(problem)) }
  if debugger then debugger.failed(fields[1]) end
  for level = 2, MAX_FRAMES do
    local info = getinfo(level, "Slnf")
    if not info then break end
    if info.source:sub(1, 1) == "@" and info.currentline > 0 and info.source ~= job.launcher then
      local is_chunk = info.what == "main" or debugger and debugger.chunks[info.func]
      fields[#fields + 1] = is_chunk and "main chunk" or info.name or "function"
      fields[#fields + 1] = info.source:sub(2)
      fields[#fields + 1] = info.currentline
    end
  end
  return concat(fields, "\31")
end

-- busted and luassert are always ours. A project's own `say` comes first, and so does a real Penlight.
local function run_spec(main)
  local parts = {}
  local function part(name)
    if parts[name] == nil then parts[name] = assert(load_text(job.testing.parts[name], "=[" .. name .. "]"))(part) end
    return parts[name]
  end
  for name in pairs(job.testing.parts) do
    if name:find("^busted") or name:find("^luassert") then package.preload[name] = function() return part(name) end end
  end
  package.preload["busted.runner"] = function() return function() end end
  local function searcher_of(pattern)
    return function(name) return name:find(pattern) and job.testing.parts[name] and function() return part(name) end or nil end
  end
  table.insert(package.searchers or package.loaders, 3, searcher_of("^say$"))
  table.insert(package.searchers or package.loaders, searcher_of("^pl%."))

  local function load_file(path)
    if not path:find("%.moon$") then return assert(loadfile(path)) end
    return assert(load_compiled(assert(compile_file(path)), "@" .. path))
  end
  local gsub, format, byte = string.gsub, string.format, string.byte
  local function tell(...)
    local fields = { ... }
    for index, field in ipairs(fields) do
      fields[index] = gsub(tostring(field), "[%c%%]", function(character) return format("%%%02x", byte(character)) end)
    end
    host.tell(concat(fields, "\t"))
  end
  require("busted")(main, { tell = tell, report = report, load = load_file, selection = job.testing.selection })
end

job.launcher = getinfo(2, "S").source
arg = { [0] = job.entry, unpack(job.args) }
local main, problem = load_compiled(job.chunks[job.entry], "@" .. job.entry)
if not main then return host.fail(problem) end
if debugger then debugger.attach() end
local start = job.testing and function() run_spec(main) end or function() main(unpack(job.args)) end
local finished, failure = xpcall(start, report)
if not finished then host.fail(tostring(failure)) end
