-- Runs a spec as busted does. runtime/specs.ts reads what it tells the host.
local part = ...

local concat, insert, getinfo = table.concat, table.insert, debug.getinfo
local error, ipairs, pairs, rawset, setmetatable, tostring, type, xpcall =
  error, ipairs, pairs, rawset, setmetatable, tostring, type, xpcall
local assert = part("luassert")

local PENDING = {}
local HOOKS = {
  before_each = "before", after_each = "after", setup = "setup", strict_setup = "setup", lazy_setup = "lazy_setup",
  teardown = "teardown", strict_teardown = "teardown", lazy_teardown = "lazy_teardown",
}

-- `tell` takes an event's fields, `report` describes an error with its stack, and `wants` takes a test's names.
local tell, report, wants
-- The block or the test whose code is running. Each has the globals that its code has set.
local current

local function new_node(parent, title, body)
  local names = {}
  for index, name in ipairs(parent and parent.names or {}) do names[index] = name end
  if parent then insert(names, tostring(title or "")) end
  return { parent = parent, names = names, body = body, children = {}, hooks = {}, globals = {}, path = "", line = 0 }
end

local function declare(kind, title, body)
  if type(title) == "function" then title, body = nil, title end
  local node = new_node(current, title, body)
  node.kind = kind
  -- The nearest caller that is the user's.
  for level = 2, 6 do
    local info = getinfo(level, "Sl")
    if info and info.source:sub(1, 1) == "@" then
      node.path, node.line = info.source:sub(2), info.currentline
      break
    end
  end
  insert(current.children, node)
end

local function add_hook(kind, action)
  current.hooks[kind] = current.hooks[kind] or {}
  insert(current.hooks[kind], action)
end

local busted = { assert = assert, spy = part("luassert.spy"), stub = part("luassert.stub"), mock = part("luassert.mock") }
busted.match = part("luassert.match")
for name, kind in pairs({ describe = "block", context = "block", insulate = "insulated", expose = "exposed" }) do
  busted[name] = function(title, body) declare(kind, title, body) end
end
for _, name in ipairs({ "it", "spec", "test" }) do
  busted[name] = function(title, body) declare("test", title, body) end
end
for name, kind in pairs(HOOKS) do
  busted[name] = function(action) add_hook(kind, action) end
end

function busted.pending(title)
  if current.kind == "test" then error(PENDING) end
  declare("test", type(title) == "string" and title or nil)
end

function busted.finally(action) add_hook("finally", action) end

function busted.randomize(wanted) current.shuffles = wanted ~= false end

-- Libraries tell by these that they run under busted. It has no events to pass on.
function busted.publish() end

function busted.subscribe() end

local environment = setmetatable({}, {
  __index = function(_, name)
    local node = current
    while node do
      if node.globals[name] ~= nil then return node.globals[name] end
      node = node.parent
    end
    if busted[name] ~= nil then return busted[name] end
    return _G[name]
  end,
  __newindex = function(_, name, value) current.globals[name] = value end,
})

-- Gives nothing if all went well, and else a verdict.
local function attempt(node, action)
  local outer = current
  current = node
  local finished, verdict = xpcall(action, function(problem)
    if problem == PENDING then return { status = "skipped" } end
    local details = assert:details_of(problem) or {}
    return { status = "failed", report = report(details.message or problem), expected = details.expected, actual = details.actual }
  end)
  current = outer
  if finished then return nil end
  return type(verdict) == "table" and verdict or { status = "failed", report = tostring(verdict) }
end

local function run_hooks(block, kind, runner)
  for _, action in ipairs(block.hooks[kind] or {}) do
    local verdict = attempt(runner or block, action)
    if verdict then return verdict end
  end
end

local function announce(status, node, verdict)
  verdict = verdict or {}
  tell(status, concat(node.names, "\30"), node.path, node.line, verdict.report or "", verdict.expected, verdict.actual)
end

-- A block's own failure is reported under its names. Tells whether there was none.
local function passes(block, verdict)
  if verdict then announce(verdict.status, block, verdict) end
  return not verdict
end

local function blocks_around(node)
  local blocks = node.parent and blocks_around(node.parent) or {}
  insert(blocks, node.parent)
  return blocks
end

local function run_test(test)
  if not wants(test.names) then return end
  if not test.body then return announce("skipped", test) end
  local blocks = blocks_around(test)
  for _, block in ipairs(blocks) do
    if block.is_set_up == nil then block.is_set_up = passes(block, run_hooks(block, "lazy_setup")) end
    if not block.is_set_up then return end
  end

  announce("start", test)
  local verdict, entered = nil, 0
  while not verdict and entered < #blocks do
    entered = entered + 1
    verdict = run_hooks(blocks[entered], "before")
  end
  verdict = verdict or attempt(test, test.body)
  local finals = test.hooks.finally or {}
  for index = #finals, 1, -1 do
    local late = attempt(test, finals[index])
    verdict = verdict or late
  end
  for index = entered, 1, -1 do
    local late = run_hooks(blocks[index], "after")
    verdict = verdict or late
  end
  announce(verdict and verdict.status or "passed", test, verdict)
end

-- The result puts the table back as it is now.
local function saving(target)
  local saved, metatable = {}, getmetatable(target)
  for key, value in pairs(target) do saved[key] = value end
  return function()
    setmetatable(target, metatable)
    for key in pairs(target) do rawset(target, key, saved[key]) end
    for key, value in pairs(saved) do rawset(target, key, value) end
  end
end

local function shuffle(list)
  for index = #list, 2, -1 do
    local other = math.random(index)
    list[index], list[other] = list[other], list[index]
  end
end

local function run_block(block)
  local restorers = block.kind == "insulated" and { saving(_G), saving(package.loaded) } or {}
  if block.kind == "exposed" then block.globals = (block.parent.parent or block.parent).globals end
  block.shuffles = block.parent and block.parent.shuffles
  if passes(block, block.body and attempt(block, block.body)) then
    if block.shuffles then shuffle(block.children) end
    if passes(block, run_hooks(block, "setup")) then
      for _, child in ipairs(block.children) do
        if child.kind == "test" then run_test(child) else run_block(child) end
      end
    end
    if block.is_set_up ~= nil then passes(block, run_hooks(block, "lazy_teardown")) end
    passes(block, run_hooks(block, "teardown"))
  end
  for _, restore in ipairs(restorers) do restore() end
end

-- `options` has `tell`, `report`, `selection`, and `load`, which gives the function of a file of Lua or MoonScript.
local function run(main, options)
  tell, report = options.tell, options.report
  local file = new_node(nil, nil, function()
    local settings = part("busted.settings")
    wants = settings.selector(options.selection)
    local helper = settings.helper(options.load)
    if helper then setfenv(helper, environment)() end
    setfenv(main, environment)()
  end)
  run_block(file)
end

return setmetatable({}, { __index = busted, __call = function(_, main, options) return main and run(main, options) end })
