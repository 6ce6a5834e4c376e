-- The globals of Lua 5.1 to 5.4 and LuaJIT.
-- Nothing here runs. A function's body is an example of what it returns, and `any` stands for any value.

-- An open file.
class File
  -- Closes the file.
  close: => any
  -- Sends what has been buffered.
  flush: => any
  -- An iterator over the lines.
  lines: (...) => -> ""
  -- Reads a line ("l"), everything ("a"), a number ("n") or a count of bytes. Nil at the end.
  read: (...) => "" or any
  -- Moves to an offset from "set", "cur" or "end", and returns the position.
  seek: (whence="cur", offset=0) => 0
  -- Sets the buffering to "no", "line" or "full".
  setvbuf: (mode, size=nil) => any
  -- Writes strings and numbers.
  write: (...) => @

{
  -- The table of all globals.
  _G: any
  -- The table in which globals are looked up. From Lua 5.2.
  _ENV: any
  -- The version of Lua, such as "Lua 5.4".
  _VERSION: ""
  -- The table of the module that `module` opened.
  _M: any
  -- The name of the module that `module` opened.
  _NAME: ""
  -- The name of that module without its last part.
  _PACKAGE: ""
  -- The script's arguments. `arg[0]` is its name.
  arg: {""}
  -- Returns its arguments if the first is neither false nor nil, and raises an error if it is.
  assert: (value, message=nil, ...) -> any
  -- Controls the garbage collector.
  collectgarbage: (option="collect", ...) -> any
  -- Runs a file of Lua and returns its values.
  dofile: (path=nil) -> any
  -- Raises an error. `level` picks the caller whose position is put before the message.
  error: (message, level=1) ->
  -- The kilobytes of memory in use. Lua 5.1 only.
  gcinfo: -> 0
  -- The table of globals of a function, or of the function at a level of the stack.
  getfenv: (target=1) -> any
  -- The metatable of a value, or nil.
  getmetatable: (value) -> any
  -- An iterator over the indexes and values of a list, up to the first nil.
  ipairs: (list) -> any
  -- Compiles Lua to a function, or returns nil and a message.
  load: (chunk, name=nil, mode="bt", environment=nil) -> any
  -- Compiles a file of Lua to a function, or returns nil and a message.
  loadfile: (path=nil, mode="bt", environment=nil) -> any
  -- Compiles a text of Lua to a function, or returns nil and a message.
  loadstring: (text, name=nil) -> any
  -- Makes the rest of the file's globals the fields of a module.
  module: (name, ...) ->
  -- An empty userdata. Lua 5.1 only.
  newproxy: (metatable=nil) -> any
  -- The key after this one and its value, or nil at the end.
  next: (table, key=nil) -> any, any
  -- An iterator over all keys and values, in no fixed order.
  pairs: (table) -> any
  -- Calls a function. Returns true and its results, or false and its error.
  pcall: (action, ...) -> true, any
  -- Writes the values, parted by tabs, and a line break.
  print: (...) ->
  -- Compares without `__eq`.
  rawequal: (a, b) -> true
  -- Reads a field without `__index`.
  rawget: (table, key) -> any
  -- The length without `__len`.
  rawlen: (value) -> 0
  -- Sets a field without `__newindex`, and returns the table.
  rawset: (table, key, value) -> any
  -- Loads a module once, and returns its value.
  require: (name) -> any
  -- The arguments from a position on, or their number if `index` is "#".
  select: (index, ...) -> any
  -- Replaces the globals of a function, or of the function at a level of the stack.
  setfenv: (target, environment) -> any
  -- Sets or removes a table's metatable, and returns the table.
  setmetatable: (table, metatable) -> any
  -- The number that a value stands for, or nil.
  tonumber: (value, base=10) -> 0
  -- A value as text.
  tostring: (value) -> ""
  -- The name of a value's type, such as "table".
  type: (value) -> ""
  -- The items of a list as separate values.
  unpack: (list, first=1, last=nil) -> any
  -- Issues a warning. From Lua 5.4.
  warn: (message, ...) ->
  -- Like `pcall`, but passes an error through `handler` before the stack unwinds.
  xpcall: (action, handler, ...) -> true, any
  -- LuaJIT's operations on bits.
  bit:
    -- Shifts right, and copies the sign into the bits that come free.
    arshift: (x, count) -> 0
    -- The bits that all the arguments have.
    band: (x, ...) -> 0
    -- The bits that `x` lacks.
    bnot: (x) -> 0
    -- The bits that any argument has.
    bor: (x, ...) -> 0
    -- The four bytes backwards.
    bswap: (x) -> 0
    -- The exclusive or.
    bxor: (x, ...) -> 0
    -- Shifts left.
    lshift: (x, count) -> 0
    -- Rotates left.
    rol: (x, count) -> 0
    -- Rotates right.
    ror: (x, count) -> 0
    -- Shifts right, and clears the bits that come free.
    rshift: (x, count) -> 0
    -- The low 32 bits, as a number with a sign.
    tobit: (x) -> 0
    -- The last hexadecimal digits, in upper case if their number is negative.
    tohex: (x, digits=8) -> ""
  -- Lua 5.2's operations on bits.
  bit32:
    -- Shifts right, and copies the top bit into those that come free.
    arshift: (x, count) -> 0
    -- The bits that all the arguments have.
    band: (...) -> 0
    -- The bits that `x` lacks.
    bnot: (x) -> 0
    -- The bits that any argument has.
    bor: (...) -> 0
    -- Whether the arguments have a bit in common.
    btest: (...) -> true
    -- The exclusive or.
    bxor: (...) -> 0
    -- The number in a range of bits, of which the lowest is 0.
    extract: (x, first, width=1) -> 0
    -- Rotates left.
    lrotate: (x, count) -> 0
    -- Shifts left.
    lshift: (x, count) -> 0
    -- `x` with a value in a range of its bits.
    replace: (x, value, first, width=1) -> 0
    -- Rotates right.
    rrotate: (x, count) -> 0
    -- Shifts right, and clears the bits that come free.
    rshift: (x, count) -> 0
  -- Controls LuaJIT's compiler. Only LuaJIT has it.
  jit: any
  -- Functions on strings, which are also their methods. Positions count from 1, and from the end if negative.
  string:
    -- The codes of the bytes in a range.
    byte: (text, first=1, last=nil) -> 0, 0, 0, 0
    -- A string of the bytes with these codes.
    char: (...) -> ""
    -- A function's bytecode.
    dump: (action, strip=false) -> ""
    -- Where a pattern first matches, then its captures; or nil.
    find: (text, pattern, start=1, plain=false) -> 0, 0, any
    -- Fills in `%d`, `%s`, `%q`, `%.2f` and the like.
    format: (template, ...) -> ""
    -- The old name of `gmatch`. Lua 5.1 only.
    gfind: (text, pattern) -> -> any
    -- An iterator over the captures of each match.
    gmatch: (text, pattern, start=1) -> -> "", "", "", ""
    -- Replaces matches by a string, a table's values or a function's results. Also returns how many.
    gsub: (text, pattern, replacement, limit=nil) -> "", 0
    -- The number of bytes.
    len: (text) -> 0
    -- In lower case.
    lower: (text) -> ""
    -- The captures of the first match, or the whole match, or nil.
    match: (text, pattern, start=1) -> "", "", "", ""
    -- Values in binary form. From Lua 5.3.
    pack: (format, ...) -> ""
    -- The length that `pack` would give. From Lua 5.3.
    packsize: (format) -> 0
    -- The text repeated.
    rep: (text, count, separator="") -> ""
    -- The bytes backwards.
    reverse: (text) -> ""
    -- The part between two positions, both included.
    sub: (text, first, last=-1) -> ""
    -- Reads what `pack` wrote, then the next position. From Lua 5.3.
    unpack: (format, text, start=1) -> any
    -- In upper case.
    upper: (text) -> ""
  -- Functions on lists.
  table:
    -- Joins strings and numbers.
    concat: (list, separator="", first=1, last=nil) -> ""
    -- Calls a function with each key and value. Lua 5.1 only.
    foreach: (table, action) -> any
    -- Calls a function with each index and item. Lua 5.1 only.
    foreachi: (list, action) -> any
    -- The length. Lua 5.1 only.
    getn: (list) -> 0
    -- Inserts a value at a position; with two arguments, appends the second.
    insert: (list, position, value=nil) ->
    -- The greatest positive numeric key. Lua 5.1 only.
    maxn: (table) -> 0
    -- Copies a range of items. From Lua 5.3.
    move: (source, first, last, position, target=nil) -> any
    -- A table with room reserved. LuaJIT, after `require "table.new"`.
    new: (items, fields) -> any
    -- Empties a table. LuaJIT, after `require "table.clear"`.
    clear: (table) ->
    -- A list of the arguments, with their number in `n`. From Lua 5.2.
    pack: (...) -> any
    -- Takes out an item, by default the last, and returns it.
    remove: (list, position=nil) -> any
    -- Sorts in place. `less a, b` tells whether `a` comes first.
    sort: (list, less=nil) ->
    -- The items as separate values. From Lua 5.2.
    unpack: (list, first=1, last=nil) -> any
  -- Functions on numbers. Angles are in radians.
  math:
    -- Infinity.
    huge: 0
    -- The greatest integer. From Lua 5.3.
    maxinteger: 0
    -- The least integer. From Lua 5.3.
    mininteger: 0
    -- The ratio of a circle's circumference to its diameter.
    pi: 0
    -- The absolute value.
    abs: (x) -> 0
    -- The arc cosine.
    acos: (x) -> 0
    -- The arc sine.
    asin: (x) -> 0
    -- The arc tangent of `y / x`.
    atan: (y, x=1) -> 0
    -- The arc tangent of `y / x`. Up to Lua 5.2.
    atan2: (y, x) -> 0
    -- Rounds up.
    ceil: (x) -> 0
    -- The cosine.
    cos: (x) -> 0
    -- The hyperbolic cosine. Up to Lua 5.2.
    cosh: (x) -> 0
    -- Radians as degrees.
    deg: (x) -> 0
    -- e to a power.
    exp: (x) -> 0
    -- Rounds down.
    floor: (x) -> 0
    -- The remainder of a division that rounds towards zero.
    fmod: (x, y) -> 0
    -- The mantissa and the exponent. Up to Lua 5.2.
    frexp: (x) -> 0, 0
    -- The mantissa times a power of two. Up to Lua 5.2.
    ldexp: (mantissa, exponent) -> 0
    -- The logarithm, by default the natural one.
    log: (x, base=nil) -> 0
    -- The logarithm to base 10. Up to Lua 5.2.
    log10: (x) -> 0
    -- The greatest argument.
    max: (x, ...) -> 0
    -- The least argument.
    min: (x, ...) -> 0
    -- The old name of `fmod`. Lua 5.1 only.
    mod: (x, y) -> 0
    -- The whole part and the fraction.
    modf: (x) -> 0, 0
    -- `x ^ y`. Up to Lua 5.2.
    pow: (x, y) -> 0
    -- Degrees as radians.
    rad: (x) -> 0
    -- A fraction below 1, an integer from 1 to `low`, or one from `low` to `high`.
    random: (low=nil, high=nil) -> 0
    -- Restarts the sequence of `random`.
    randomseed: (seed=nil) ->
    -- The sine.
    sin: (x) -> 0
    -- The hyperbolic sine. Up to Lua 5.2.
    sinh: (x) -> 0
    -- The square root.
    sqrt: (x) -> 0
    -- The tangent.
    tan: (x) -> 0
    -- The hyperbolic tangent. Up to Lua 5.2.
    tanh: (x) -> 0
    -- The integer that a value equals, or nil. From Lua 5.3.
    tointeger: (x) -> 0
    -- "integer", "float", or nil for no number. From Lua 5.3.
    type: (x) -> ""
    -- Whether `a < b` as unsigned integers. From Lua 5.3.
    ult: (a, b) -> true
  -- Files and the standard streams.
  io:
    -- Standard input.
    stdin: File!
    -- Standard output.
    stdout: File!
    -- Standard error.
    stderr: File!
    -- Closes a file, by default the current output.
    close: (file=nil) -> any
    -- Sends what the current output has buffered.
    flush: -> any
    -- Gets or sets the current input.
    input: (file=nil) -> File!
    -- An iterator over the lines of a file, by default the current input.
    lines: (path=nil, ...) -> -> ""
    -- Opens a file with mode "r", "w" or "a", and maybe "+" and "b". On failure, nil and a message.
    open: (path, mode="r") -> File!, "", 0
    -- Gets or sets the current output.
    output: (file=nil) -> File!
    -- Runs a command, and gives a file for its output or its input.
    popen: (command, mode="r") -> File!, ""
    -- Reads from the current input, as a file's `read` does.
    read: (...) -> "" or any
    -- A file that is removed when the program ends.
    tmpfile: -> File!
    -- "file", "closed file", or nil.
    type: (value) -> ""
    -- Writes strings and numbers to the current output.
    write: (...) -> File!
  -- The clock, the environment and the system.
  os:
    -- The seconds of processor time used.
    clock: -> 0
    -- A time as text, or as a table for the format "*t". A leading "!" means UTC.
    date: (format="%c", time=nil) -> "" or any
    -- The seconds between two times.
    difftime: (later, earlier) -> 0
    -- Runs a command in the shell.
    execute: (command=nil) -> any
    -- Ends the program.
    exit: (code=true, close=false) ->
    -- A variable of the environment, or nil.
    getenv: (name) -> ""
    -- Deletes a file or an empty folder.
    remove: (path) -> any
    -- Moves a file.
    rename: (old, new) -> any
    -- Gets or sets the locale.
    setlocale: (locale=nil, category="all") -> ""
    -- The seconds since 1970, now or at a table's `year`, `month` and `day`.
    time: (date=nil) -> 0
    -- A name for a temporary file.
    tmpname: -> ""
  -- Functions that can pause.
  coroutine:
    -- Ends a suspended coroutine. From Lua 5.4.
    close: (thread) -> true, any
    -- A coroutine that has not started.
    create: (action) -> any
    -- Whether the running code may yield.
    isyieldable: -> true
    -- Runs a coroutine until it yields or ends. Returns true and its values, or false and its error.
    resume: (thread, ...) -> true, any
    -- The running coroutine.
    running: -> any
    -- "running", "suspended", "normal" or "dead".
    status: (thread) -> ""
    -- A function that resumes a new coroutine each time it is called.
    wrap: (action) -> any
    -- Pauses the running coroutine, and passes values to `resume`.
    yield: (...) -> any
  -- Text in UTF-8. From Lua 5.3.
  utf8:
    -- A pattern for one character.
    charpattern: ""
    -- The text with these code points.
    char: (...) -> ""
    -- The code points that start in a range of bytes.
    codepoint: (text, first=1, last=nil) -> 0, 0, 0, 0
    -- An iterator over the position and code point of each character.
    codes: (text) -> -> 0, 0
    -- The number of characters, or nil and the position of a bad byte.
    len: (text, first=1, last=-1) -> 0, 0
    -- The byte at which a character starts.
    offset: (text, count, start=nil) -> 0
  -- Looks into the running program.
  debug:
    -- Starts an interactive prompt.
    debug: ->
    -- A value's environment. Lua 5.1 only.
    getfenv: (value) -> any
    -- The hook, its mask and its count.
    gethook: (thread=nil) -> any
    -- A table about a function, or about a level of the stack.
    getinfo: (target, what=nil) -> any
    -- The name and value of a local.
    getlocal: (level, index) -> "", any
    -- A value's metatable, ignoring `__metatable`.
    getmetatable: (value) -> any
    -- The table that C code keeps its values in.
    getregistry: -> any
    -- The name and value of an upvalue.
    getupvalue: (action, index) -> "", any
    -- A value attached to a userdata.
    getuservalue: (userdata, index=1) -> any
    -- Sets a value's environment. Lua 5.1 only.
    setfenv: (value, environment) -> any
    -- Has a function called on calls, returns, lines or instructions.
    sethook: (hook=nil, mask=nil, count=nil) ->
    -- Assigns a local.
    setlocal: (level, index, value) -> ""
    -- Sets the metatable of any value.
    setmetatable: (value, metatable) -> any
    -- Assigns an upvalue.
    setupvalue: (action, index, value) -> ""
    -- Attaches a value to a userdata.
    setuservalue: (userdata, value, index=1) -> any
    -- The stack as text.
    traceback: (message=nil, level=1) -> ""
    -- The identity of an upvalue.
    upvalueid: (action, index) -> any
    -- Makes one function share another's upvalue.
    upvaluejoin: (action, index, other, other_index) ->
  -- How `require` finds modules.
  package:
    -- The path separator and the other marks that paths use, one on each line.
    config: ""
    -- Where modules in C are looked for.
    cpath: ""
    -- The modules loaded so far, by name.
    loaded: any
    -- The functions that find modules, in Lua 5.1.
    loaders: any
    -- Where `.moon` modules are looked for.
    moonpath: ""
    -- Where `.lua` modules are looked for.
    path: ""
    -- Functions that load modules, by name.
    preload: any
    -- The functions that find modules. From Lua 5.2.
    searchers: any
    -- Loads a function from a library in C.
    loadlib: (path, name) -> any
    -- The first file that a path gives for a name.
    searchpath: (name, path) -> "", ""
    -- Lets a module read the globals.
    seeall: (module) ->
}
