-- In place of nvim-dap, which no registry has. It starts, restarts and repeats a session by the same steps.
local function tables()
  return setmetatable({}, {
    __index = function(all, key)
      all[key] = {}
      return all[key]
    end,
  })
end

local dap = { adapters = {}, configurations = {}, listeners = { after = tables() } }
local session, last_config

--- Every string is expanded, however deep.
local function expand(value)
  if type(value) == "table" then
    return setmetatable(vim.tbl_map(expand, value), getmetatable(value))
  end
  return type(value) == "string" and value:gsub("${file}", function()
    return vim.fn.expand("%:p")
  end) or value
end

local function prepare(config)
  return vim.tbl_map(expand, (getmetatable(config) or {}).__call and config() or config)
end

local function start(adapter, config)
  local own = { adapter = adapter, config = config, capabilities = {} }
  local callbacks, unread = {}, ""

  local function receive(message)
    if message.request_seq then
      callbacks[message.request_seq](message.body)
    end
    local arguments = message.event and { own, message.body } or { own }
    for _, listener in pairs(dap.listeners.after[message.command or "event_" .. message.event]) do
      listener(unpack(arguments))
    end
  end

  local job = vim.fn.jobstart(vim.list_extend({ adapter.command }, adapter.args), {
    on_stdout = function(_, lines)
      unread = unread .. table.concat(lines, "\n")
      while true do
        local length, first = unread:match("^Content%-Length: (%d+)\r\n\r\n()")
        if not length or #unread < first + length - 1 then
          return
        end
        local body = unread:sub(first, first + length - 1)
        unread = unread:sub(first + length)
        receive(vim.json.decode(body))
      end
    end,
  })

  function own.request(command, arguments, done)
    table.insert(callbacks, done or function() end)
    local body = vim.json.encode({ seq = #callbacks, type = "request", command = command, arguments = arguments })
    vim.fn.chansend(job, "Content-Length: " .. #body .. "\r\n\r\n" .. body)
  end

  session = own
  own.request("initialize", { adapterID = "nvim-dap", pathFormat = "path" }, function(capabilities)
    own.capabilities = capabilities
    own.request("launch", config, function()
      own.request("configurationDone")
    end)
  end)
end

function dap.session()
  return session
end

function dap.run(config)
  if session and session.config.name == config.name then
    return dap.restart(config)
  end
  last_config = config
  config = prepare(config)
  dap.adapters[config.type](function(adapter)
    adapter.enrich_config(config, function(enriched)
      start(adapter, enriched)
    end)
  end)
end

function dap.run_last()
  dap.run(last_config)
end

function dap.terminate(options)
  session.request("disconnect", nil, function()
    session = nil
    return options and options.on_done()
  end)
end

--- A `restart` request passes by `enrich_config`.
function dap.restart(config)
  config = config or session.config
  if session.capabilities.supportsRestartRequest then
    return session.request("restart", { arguments = prepare(config) })
  end
  dap.terminate({
    on_done = function()
      dap.run(config)
    end,
  })
end

return dap
