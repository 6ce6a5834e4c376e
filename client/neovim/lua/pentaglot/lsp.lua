local host = require("pentaglot.host")
local languages = require("pentaglot.languages")
local server = require("pentaglot.server")

local M = {}

local NAME = "pentaglot"
local HAS_CONFIG = vim.lsp.config ~= nil
local PATIENCE_MILLISECONDS = 10000

--- Clients' functions became methods in Neovim 0.11.
local function call(client, name, ...)
  if HAS_CONFIG then
    return client[name](client, ...)
  end
  return client[name](...)
end

function M.clients()
  return vim.tbl_filter(function(client)
    return client.name == NAME and not call(client, "is_stopped")
  end, (vim.lsp.get_clients or vim.lsp.get_active_clients)())
end

function M.client_of(buffer)
  return vim.tbl_filter(function(client)
    return client.initialized and vim.lsp.buf_is_attached(buffer, client.id)
  end, M.clients())[1]
end

--- The nearest folder with settings, or else the repository. With neither, the server takes the file's folder.
local function root_of(file)
  -- Going to a library's definition stays in the project that uses it.
  local slashed = file:gsub("\\", "/")
  local is_library = slashed:find("/server/src/languages/[^/]+/library/") or slashed:find("/pentaglot/libraries/")
  if is_library then
    local user = M.client_of(vim.fn.bufnr("#")) or M.clients()[1]
    return user and user.config.root_dir
  end
  local uv = vim.uv or vim.loop
  local inner, folder = file, vim.fn.fnamemodify(file, ":h")
  -- A home folder that is a repository is still no project.
  while folder ~= inner and folder ~= uv.os_homedir() do
    if uv.fs_stat(folder .. "/pentaglot.json") or uv.fs_stat(folder .. "/.git") then
      return folder
    end
    inner, folder = folder, vim.fn.fnamemodify(folder, ":h")
  end
end

local function is_file(buffer)
  return vim.api.nvim_buf_is_loaded(buffer) and vim.bo[buffer].buftype == "" and vim.api.nvim_buf_get_name(buffer) ~= ""
end

local function with_root(buffer, callback)
  server.when_ready(function()
    if is_file(buffer) then
      callback(root_of(vim.api.nvim_buf_get_name(buffer)))
    end
  end)
end

--- The server stops pushing a file's diagnostics once they are pulled. Unless it can then ask for a new pull, a
--- change in another file would go unseen.
local function prefer_pushing(client)
  local workspace = (client.capabilities or {}).workspace or {}
  if not (workspace.diagnostics or {}).refreshSupport then
    client.server_capabilities.diagnosticProvider = nil
  end
end

local function show_lenses(buffer)
  if vim.lsp.codelens.enable then
    return vim.lsp.codelens.enable(true, { bufnr = buffer })
  end
  local function refresh()
    vim.api.nvim_buf_call(buffer, function()
      vim.lsp.codelens.refresh({ bufnr = buffer })
    end)
  end
  vim.api.nvim_create_autocmd({ "BufEnter", "InsertLeave", "TextChanged" }, {
    group = vim.api.nvim_create_augroup("pentaglot.lenses." .. buffer, {}),
    buffer = buffer,
    callback = function()
      if M.client_of(buffer) then
        refresh()
      end
    end,
  })
  refresh()
end

local function on_attach(_, buffer)
  if vim.fn.has("nvim-0.8") == 0 then
    vim.bo[buffer].omnifunc = "v:lua.vim.lsp.omnifunc"
    vim.bo[buffer].tagfunc = "v:lua.vim.lsp.tagfunc"
  end
  if host.options().code_lens ~= false then
    show_lenses(buffer)
  end
end

local function on_lens(module, action)
  return function(command)
    require(module)[action](vim.uri_to_bufnr(command.arguments[1]), vim.list_slice(command.arguments, 2))
  end
end

local CAPABILITIES = { experimental = { ["pentaglot.givesInput"] = true, ["pentaglot.showsTests"] = true } }

local function add_capabilities(params)
  params.capabilities = vim.tbl_deep_extend("force", params.capabilities, CAPABILITIES)
end

--- Ours, and then the user's.
local function both(ours, theirs)
  return function(...)
    ours(...)
    if theirs then
      theirs(...)
    end
  end
end

function M.config()
  local options = host.options()
  local settings = next(options.settings or {}) and options.settings
  local extra = options.lsp or {}
  local config = vim.tbl_deep_extend("force", {
    name = NAME,
    cmd = server.lsp_command(),
    filetypes = languages.ids,
    root_dir = with_root,
    -- Both, since Neovim 0.7 neither sends settings nor offers to be asked for them.
    init_options = settings,
    settings = settings and { pentaglot = settings },
    commands = {
      ["pentaglot.run"] = on_lens("pentaglot.run", "run"),
      ["pentaglot.debug"] = on_lens("pentaglot.dap", "debug"),
      ["pentaglot.runTests"] = on_lens("pentaglot.run", "test"),
      ["pentaglot.debugTests"] = on_lens("pentaglot.dap", "debug_test"),
    },
    handlers = {
      ["pentaglot/output"] = function(_, params)
        require("pentaglot.run").on_output(params)
      end,
      ["pentaglot/test"] = function(_, report)
        require("pentaglot.run").on_test(report)
      end,
      ["pentaglot/frame"] = function()
        require("pentaglot.run").on_frame()
      end,
    },
  }, extra)
  if HAS_CONFIG then
    -- A user's `vim.lsp.config` replaces any function here, but is merged with a table.
    config.capabilities = vim.tbl_deep_extend("force", config.capabilities or {}, CAPABILITIES)
    return config
  end
  config.before_init = both(add_capabilities, extra.before_init)
  config.on_init = both(prefer_pushing, extra.on_init)
  config.on_attach = both(on_attach, extra.on_attach)
  return config
end

if HAS_CONFIG then
  vim.api.nvim_create_autocmd("LspAttach", {
    group = vim.api.nvim_create_augroup("pentaglot.attach", {}),
    callback = function(event)
      local client = vim.lsp.get_client_by_id(event.data.client_id)
      if client and client.name == NAME then
        prefer_pushing(client)
        on_attach(client, event.buf)
      end
    end,
  })
end

--- By root, including those that are still starting.
local started = {}

--- Prepares the server. Before Neovim 0.11, where `vim.lsp.enable` does the rest, it also starts the client.
function M.attach(buffer)
  with_root(buffer, function(root)
    if HAS_CONFIG then
      return
    end
    local key = root or ""
    if not (started[key] and vim.lsp.get_client_by_id(started[key])) then
      local config = M.config()
      config.root_dir = root
      started[key] = vim.lsp.start_client(config)
    end
    if started[key] then
      vim.lsp.buf_attach_client(buffer, started[key])
    end
  end)
end

--- The buffer's client, which may still be starting; or nil, once the user has been told why there is none.
function M.require_client(buffer)
  if not languages.by_id[vim.bo[buffer].filetype] then
    return host.complain("this buffer is in none of these languages: " .. table.concat(languages.ids, ", ") .. ".")
  end
  if not is_file(buffer) then
    return host.complain("this buffer needs a file name. Save it first.")
  end
  vim.wait(PATIENCE_MILLISECONDS, function()
    return server.failure ~= nil or M.client_of(buffer) ~= nil
  end, 20)
  return M.client_of(buffer) or host.complain(server.failure or "the server is not ready. See :checkhealth pentaglot.")
end

function M.notify(client, method, params)
  call(client, "notify", method, params)
end

--- Sends one of the server's commands, after any edits of the buffer.
---@param done fun(problem: table?, result: any)
function M.execute(client, buffer, command, arguments, done)
  if
    not call(client, "request", "workspace/executeCommand", { command = command, arguments = arguments }, done, buffer)
  then
    done({ message = "the server has ended." })
  end
end

return M
