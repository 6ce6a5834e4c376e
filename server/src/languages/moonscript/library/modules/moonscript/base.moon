-- Compiles and loads MoonScript while a program runs.
host = require "moonscript.host"

searchers = package.searchers or package.loaders

find_loader = ->
  for position, searcher in ipairs searchers
    return position if searcher == host.searcher

-- The Lua for a text of MoonScript, or nil and a message.
to_lua = (text) ->
  return nil, "expecting string (got #{type text})" unless type(text) == "string"
  compiled = host.compile text
  return compiled.lua, {} if compiled.lua
  nil, "line #{compiled.line}: #{compiled.error}"

-- A function that runs a text of MoonScript, or nil and a message.
loadstring = (text, name="=(moonscript.loadstring)", ...) ->
  host.load_compiled host.compile(text), name, ...

-- A function that runs a file of MoonScript, or nil and a message.
loadfile = (path, ...) ->
  compiled, problem = host.compile_file path
  return nil, problem unless compiled
  host.load_compiled compiled, "@#{path}", ...

-- Runs a file of MoonScript and returns its values.
dofile = (path) -> assert(loadfile path)!

-- Lets `require` find `.moon` files. False if it already does.
insert_loader = (position=2) ->
  return false if find_loader!
  table.insert searchers, position, host.searcher
  true

-- Keeps `require` from finding `.moon` files. False if it already does not.
remove_loader = ->
  position = find_loader!
  table.remove searchers, position if position
  position != nil

{:to_lua, :loadstring, :loadfile, :dofile, :insert_loader, :remove_loader}
