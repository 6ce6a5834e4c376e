-- Helpers for tables, functions and classes.
lua_type, lua_debug = type, debug

is_table = (value) -> lua_type(value) == "table"

render = (value, indent, open) ->
  return "\"#{value}\"\n" if lua_type(value) == "string"
  return "#{value}\n" unless is_table value
  return "recursion(#{value})...\n" if open[value]
  open[value] = true
  inner = indent .. "    "
  entries = ["#{inner}[#{key}] = #{render item, inner, open}" for key, item in pairs value]
  open[value] = nil
  title = rawget(value, "__base") == nil and is_table(value.__class) and value.__class.__name
  "#{title and "<#{title}>" or ""}{\n#{table.concat entries}#{indent}}\n"

-- A value as text, with all that its tables hold.
dump = (value) -> render value, "", {}

-- Prints each value as `dump` shows it.
p = (...) ->
  print dump (select index, ...) for index = 1, math.max 1, select "#", ...

-- The class of a value that has one; a class has itself.
is_object = (value) -> is_table(value) and value.__class

-- Whether a value is a class.
is_class = (value) ->
  metatable = is_table(value) and rawget(value, "__base") != nil and getmetatable value
  is_table(metatable) and rawget(metatable, "__call") != nil

-- Whether a value is an instance of a class.
is_instance = (value) ->
  base = is_table(value) and rawget(value, "__index") != value and getmetatable value
  is_table(base) and rawget(base, "__index") == base

descends = (candidate, ancestor) ->
  candidate != nil and (candidate == ancestor or descends candidate.__parent, ancestor)

-- Whether an instance belongs to a class or to a subclass of it.
is_instance_of = (value, ancestor) ->
  error "is_instance_of: expected instance, got #{lua_type value}", 2 unless is_instance value
  descends rawget(getmetatable(value), "__class"), ancestor

-- Whether a class extends another, directly or not.
is_subclass_of = (candidate, ancestor) ->
  error "is_subclass_of: expected class, got #{lua_type candidate}", 2 unless is_class candidate
  descends candidate.__parent, ancestor

-- Like Lua's `type`, but the class for an instance, and "class" for a class.
type = (value) ->
  return "class" if is_class value
  is_table(value) and rawget(value, "__class") == nil and value.__class or lua_type value

-- A new table with the same keys and values.
copy = (source) -> {key, value for key, value in pairs source}

-- Makes each table fall back on the next, and returns the first.
extend = (first, ...) ->
  current = first
  for fallback in *{...}
    setmetatable current, __index: fallback
    current = fallback
  first if current != first

-- Copies a class's members into an object, then runs the class's constructor on it.
mixin = (object, source, ...) ->
  object[key] = value for key, value in pairs source.__base when tostring(key)\sub(1, 2) != "__"
  source.__init object, ...

-- Gives an object methods that pass each call on to another object.
mixin_object = (object, delegate, names) ->
  for name in *names
    object[name] = (_, ...) -> delegate[name] delegate, ...

-- Copies the named keys of a table into an object, or all of them.
mixin_table = (object, source, keys=[key for key in pairs source]) ->
  object[key] = source[key] for key in *keys

-- A table that computes a missing value with `fill(table, key)`, and keeps it. The table may be left out.
defaultbl = (initial, fill) ->
  initial, fill = {}, initial unless fill
  setmetatable initial, __index: (key) =>
    with value = fill @, key
      rawset @, key, value

-- A view of an object whose methods need no `self`.
bind_methods = (object) ->
  setmetatable {}, __index: (name) =>
    member = object[name]
    return member unless lua_type(member) == "function"
    @[name] = (...) -> member object, ...
    @[name]

-- Calls a function with the fields of `scope` ahead of its globals.
run_with_scope = (action, scope, ...) ->
  globals = getfenv action
  look_up = (name) =>
    found = scope[name]
    if found == nil then globals[name] else found
  setfenv(action, setmetatable {}, __index: look_up) ...

-- Combines the items of a list from the left, starting with the first two.
fold = (items, combine) ->
  result = items[1]
  result = combine result, item for item in *items[2,]
  result

-- Reads a function's upvalue by name, or sets it if a value is given.
upvalue = (owner, name, value) ->
  for index = 1, math.huge
    found, current = lua_debug.getupvalue owner, index
    error "Failed to find upvalue: #{name}", 2 unless found
    continue if found != name
    return if value then lua_debug.setupvalue owner, index, value else current

-- Lua's `debug`, with `upvalue` added.
debug = setmetatable {:upvalue}, __index: lua_debug

{
  :bind_methods, :copy, :debug, :defaultbl, :dump, :extend, :fold, :is_class, :is_instance, :is_instance_of, :is_object
  :is_subclass_of, :mixin, :mixin_object, :mixin_table, :p, :run_with_scope, :type
}
