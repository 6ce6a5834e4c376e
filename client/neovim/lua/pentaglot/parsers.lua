-- Compiles the tree-sitter parsers into Neovim's data folder, each with a copy of the queries that fit it.
local host = require("pentaglot.host")
local job = require("pentaglot.job")
local languages = require("pentaglot.languages")

local M = {}

local uv = vim.uv or vim.loop
local SITE = vim.fn.stdpath("data") .. "/pentaglot"

function M.grammar_folder(id)
  return host.root .. "/tree-sitter-grammars/" .. id
end

--- Relative to the grammar's folder.
function M.sources(id)
  return vim.tbl_filter(function(name)
    return uv.fs_stat(M.grammar_folder(id) .. "/" .. name) ~= nil
  end, { "src/parser.c", "src/scanner.c" })
end

local function source_paths(id)
  return vim.tbl_map(function(name)
    return M.grammar_folder(id) .. "/" .. name
  end, M.sources(id))
end

local function library_of(id)
  return ("%s/parser/%s.so"):format(SITE, id)
end

---@return string[]?
function M.compiler()
  local words = vim.split(vim.env.CC or "", "%s+", { trimempty = true })
  for _, command in ipairs({ { vim.env.CC }, words, { "cc" }, { "gcc" }, { "clang" }, { "zig", "cc" } }) do
    if command[1] and vim.fn.executable(command[1]) == 1 then
      return command
    end
  end
end

--- "foreign" is a parser that something else installed, such as nvim-treesitter.
---@return "foreign"|"missing"|"stale"|"current"
function M.state(id)
  local first = vim.api.nvim_get_runtime_file("parser/" .. id .. ".*", false)[1]
  if first and uv.fs_realpath(first) ~= uv.fs_realpath(library_of(id)) then
    return "foreign"
  end
  local built_at = vim.fn.getftime(library_of(id))
  if built_at < 0 then
    return "missing"
  end
  return built_at < math.max(unpack(vim.tbl_map(vim.fn.getftime, source_paths(id)))) and "stale" or "current"
end

--- Puts the queries, and any parser compiled here, where Neovim looks for them.
function M.expose(id)
  local from, to = M.grammar_folder(id) .. "/queries/", ("%s/queries/%s/"):format(SITE, id)
  vim.fn.mkdir(to, "p")
  for _, name in ipairs(vim.fn.readdir(from)) do
    if vim.fn.getftime(to .. name) <= vim.fn.getftime(from .. name) then
      assert(uv.fs_copyfile(from .. name, to .. name))
    end
  end
  -- Set anew even if it is there, since Neovim remembers what it found on the old path.
  local entry = "," .. vim.fn.escape(SITE, ",")
  vim.o.runtimepath = vim.o.runtimepath:gsub(vim.pesc(entry) .. "%f[,%z]", "") .. entry
end

---@param done fun(problem: string?)
function M.compile(id, done)
  local command = M.compiler()
  if not command then
    return done("compiling a parser needs a C compiler: $CC, cc, gcc, clang or zig.")
  end
  if not pcall(vim.fn.mkdir, SITE .. "/parser", "p") then
    return done(("cannot create %s/parser."):format(SITE))
  end
  -- Another Neovim may have the old library mapped, so it is replaced and not overwritten.
  local partial = ("%s/%s-%d.part"):format(SITE, id, uv.hrtime() % 1e9)
  vim.list_extend(command, { "-shared", "-O1", "-std=c11", "-I", M.grammar_folder(id) .. "/src", "-o", partial })
  vim.list_extend(command, vim.fn.has("win32") == 1 and {} or { "-fPIC" })
  job.run(vim.list_extend(command, source_paths(id)), function(failure)
    failure = failure or select(2, uv.fs_rename(partial, library_of(id)))
    os.remove(partial)
    done(failure and ("cannot compile the parser for %s.\n%s"):format(id, failure))
  end)
end

--- Waits for the end, so that it can be a plugin manager's build step.
function M.install(ids)
  ids = #ids > 0 and ids or languages.ids
  for _, id in ipairs(ids) do
    if not languages.by_id[id] then
      return host.complain(("unknown language '%s'. There are: %s."):format(id, table.concat(languages.ids, ", ")))
    end
  end
  local left, problem = #ids, nil
  for _, id in ipairs(ids) do
    M.compile(id, function(failure)
      left, problem = left - 1, problem or failure
    end)
  end
  local has_ended = vim.wait(2 ^ 31 - 1, function()
    return left == 0
  end, 20)
  if problem then
    host.complain(problem)
  elseif has_ended then
    host.inform(("compiled the parsers for %s."):format(table.concat(ids, ", ")))
    require("pentaglot.highlight").start_waiting()
  end
end

return M
