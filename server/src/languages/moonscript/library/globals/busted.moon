-- The globals that busted gives to specs, luassert's among them.
-- Nothing here runs. A function's body is an example of what it returns, and `any` stands for any value.

-- luassert splits a key at each `_`, ignores its case, and lets a spec register more words. So these tables list the
-- usual spellings, and take any other.
any_word = __index: (key) => any

local assertions, spy_assertions, array_assertions, matchers, a_spy, a_stub

-- Asserts that two values are equal, comparing tables by their contents.
same = (expected, actual, message=nil) -> any
-- Asserts that two values differ, comparing tables by their contents.
not_same = (expected, actual, message=nil) -> any
-- Asserts that two values are equal by `==`.
equal = (expected, actual, message=nil) -> any
-- Asserts that two values differ by `==`.
not_equal = (expected, actual, message=nil) -> any
-- Asserts that two numbers differ by no more than a tolerance.
near = (expected, actual, tolerance, message=nil) -> any
-- Asserts that two numbers differ by more than a tolerance.
not_near = (expected, actual, tolerance, message=nil) -> any
-- Asserts that a string matches a Lua pattern, and returns the captures.
matches = (pattern, actual, start=nil, plain=nil, message=nil) -> any
-- Asserts that a string does not match a Lua pattern.
not_matches = (pattern, actual, start=nil, plain=nil, message=nil) -> any
-- Asserts that no value is in a table twice.
unique = (list, deep=nil, message=nil) -> any
-- Asserts that some value is in a table twice.
not_unique = (list, deep=nil, message=nil) -> any
-- Asserts that a value is neither false nor nil.
truthy = (value, message=nil) -> any
-- Asserts that a value is false or nil.
falsy = (value, message=nil) -> any
-- Asserts that a function raises an error, and the expected one if that is given.
has_error = (action, expected=nil, message=nil) -> any
-- Asserts that a function raises no error, or not the one that is given.
not_error = (action, expected=nil, message=nil) -> any
-- Asserts that a function raises an error that matches a Lua pattern, and returns the captures.
error_matches = (action, pattern, start=nil, plain=nil, message=nil) -> any
-- Asserts that a function raises no error that matches a Lua pattern.
not_error_matches = (action, pattern, start=nil, plain=nil, message=nil) -> any
-- Asserts that this many values follow.
returned_arguments = (count, ...) -> any
-- Asserts that another number of values follows.
not_returned_arguments = (count, ...) -> any
-- Asserts that a value is true.
is_true = (value, message=nil) -> any
-- Asserts that a value is not true.
not_true = (value, message=nil) -> any
-- Asserts that a value is false.
is_false = (value, message=nil) -> any
-- Asserts that a value is not false.
not_false = (value, message=nil) -> any
-- Asserts that a value is nil.
is_nil = (value, message=nil) -> any
-- Asserts that a value is not nil.
not_nil = (value, message=nil) -> any
-- Asserts that a value is a boolean.
is_boolean = (value, message=nil) -> any
-- Asserts that a value is not a boolean.
not_boolean = (value, message=nil) -> any
-- Asserts that a value is a function.
is_function = (value, message=nil) -> any
-- Asserts that a value is not a function.
not_function = (value, message=nil) -> any
-- Asserts that a value is a number.
is_number = (value, message=nil) -> any
-- Asserts that a value is not a number.
not_number = (value, message=nil) -> any
-- Asserts that a value is a string.
is_string = (value, message=nil) -> any
-- Asserts that a value is not a string.
not_string = (value, message=nil) -> any
-- Asserts that a value is a table.
is_table = (value, message=nil) -> any
-- Asserts that a value is not a table.
not_table = (value, message=nil) -> any
-- Asserts that a value is a thread.
is_thread = (value, message=nil) -> any
-- Asserts that a value is not a thread.
not_thread = (value, message=nil) -> any
-- Asserts that a value is a userdata.
is_userdata = (value, message=nil) -> any
-- Asserts that a value is not a userdata.
not_userdata = (value, message=nil) -> any

-- What may follow `assert.` or one of its modifiers.
assertions = setmetatable {
  :same, :equal, :near, :matches, :unique, :truthy, :falsy, error: has_error, :error_matches, :returned_arguments
  true: is_true, false: is_false, nil: is_nil, boolean: is_boolean, function: is_function, number: is_number
  string: is_string, table: is_table, thread: is_thread, userdata: is_userdata, equals: equal, match: matches
  errors: has_error, error_match: error_matches, matches_error: error_matches, match_error: error_matches
  :not_same, :not_equal, not_equals: not_equal, :not_nil, :not_near, :not_matches
  -- Changes nothing, and makes the line read better.
  is: assertions
  -- Changes nothing, and makes the line read better.
  are: assertions
  -- Changes nothing, and makes the line read better.
  has: assertions
  -- Changes nothing, and makes the line read better.
  does: assertions
  -- Changes nothing, and makes the line read better.
  was: assertions
  -- Turns round what follows.
  not: assertions
  -- Turns round what follows.
  no: assertions
  -- Turns round what follows.
  is_not: assertions
  -- Turns round what follows.
  are_not: assertions
  -- Turns round what follows.
  has_no: assertions
  -- Turns round what follows.
  does_not: assertions
  -- Turns round what follows.
  was_not: assertions
}, any_word

-- Asserts that the spy was called, exactly that often if a number is given.
called = (times=nil) -> any
-- Asserts that the spy was not called, or not that often.
not_called = (times=nil) -> any
-- Asserts that the spy was called with these arguments, which may be matchers.
called_with = (...) -> any
-- Asserts that the spy was never called with these arguments, which may be matchers.
not_called_with = (...) -> any
-- Asserts that the spy returned these values, which may be matchers.
returned_with = (...) -> any
-- Asserts that the spy never returned these values, which may be matchers.
not_returned_with = (...) -> any
-- Asserts that the spy was called at least this often.
called_at_least = (times) -> any
-- Asserts that the spy was called at most this often.
called_at_most = (times) -> any
-- Asserts that the spy was called more than this often.
called_more_than = (times) -> any
-- Asserts that the spy was called less than this often.
called_less_than = (times) -> any

-- What may follow `assert.spy(s).` or `assert.stub(s).`
spy_assertions = setmetatable {
  :called, :called_with, :returned_with, :called_at_least, :called_at_most, :called_more_than, :called_less_than
  :not_called, :not_called_with, :not_returned_with
  was_called: called, was_called_with: called_with, was_returned_with: returned_with
  was_called_at_least: called_at_least, was_called_at_most: called_at_most, was_called_more_than: called_more_than
  was_called_less_than: called_less_than, was_not_called: not_called, was_not_called_with: not_called_with
  was_not_returned_with: not_returned_with
  -- Changes nothing, and makes the line read better.
  was: spy_assertions
  -- Changes nothing, and makes the line read better.
  is: spy_assertions
  -- Changes nothing, and makes the line read better.
  has: spy_assertions
  -- Turns round what follows.
  was_not: spy_assertions
  -- Turns round what follows.
  is_not: spy_assertions
  -- Turns round what follows.
  not: spy_assertions
}, any_word

-- What may follow `assert.array(list).`
array_assertions = setmetatable {
  -- Asserts that the list has a nil below its length, and returns the index of the first.
  holes: (length=nil) -> 0
  -- Asserts that the list has a nil below its length, and returns the index of the first.
  has_holes: (length=nil) -> 0
  -- Asserts that the list has no nil below its length.
  has_no_holes: (length=nil) -> any
  -- Changes nothing, and makes the line read better.
  has: array_assertions
  -- Turns round what follows.
  no: array_assertions
  -- Turns round what follows.
  has_no: array_assertions
}, any_word

luassert = setmetatable {
  :is_true, :is_false, :is_nil, :is_boolean, :is_function, :is_number, :is_string, :is_table, :is_thread
  :is_userdata, is_truthy: truthy, is_falsy: falsy, is_same: same, is_equal: equal, is_equals: equal, is_near: near
  is_unique: unique
  is_not_true: not_true, is_not_false: not_false, is_not_nil: not_nil, is_not_boolean: not_boolean
  is_not_function: not_function, is_not_number: not_number, is_not_string: not_string, is_not_table: not_table
  is_not_thread: not_thread, is_not_userdata: not_userdata, is_not_truthy: falsy, is_not_falsy: truthy
  is_not_same: not_same, is_not_equal: not_equal, is_not_equals: not_equal, is_not_near: not_near
  is_not_unique: not_unique
  are_same: same, are_equal: equal, are_equals: equal, are_near: near, are_unique: unique, are_not_same: not_same
  are_not_equal: not_equal, are_not_equals: not_equal, are_not_near: not_near, are_not_unique: not_unique
  :has_error, has_errors: has_error, has_error_matches: error_matches, has_error_match: error_matches
  has_match: matches, has_no_error: not_error, has_no_errors: not_error, has_no_error_matches: not_error_matches
  has_no_error_match: not_error_matches, has_no_match: not_matches
  does_match: matches, does_error: has_error, does_not_match: not_matches, does_not_error: not_error
  no_error: not_error, no_errors: not_error
  -- Starts an assertion about the calls of a spy.
  spy: (spy, message=nil) -> spy_assertions
  -- Starts an assertion about the calls of a stub.
  stub: (stub, message=nil) -> spy_assertions
  -- Starts an assertion about a list.
  array: (list, message=nil) -> array_assertions
  -- Sets what is said if the assertion that follows fails.
  message: (message) -> assertions
  -- Adds an "assertion", a "modifier" or a "matcher". The last two arguments are keys of messages in `say`.
  register: (namespace, name, callback, positive=nil, negative=nil) =>
  -- Takes away what `register` added.
  unregister: (namespace, name) =>
  -- Adds a function that writes values in messages, or gives nil for those that it leaves to others.
  add_formatter: (formatter) =>
  -- Takes away what `add_formatter` added.
  remove_formatter: (formatter) =>
  -- Replaces the items of a list by their texts.
  format: (values) => any
  -- Sets an option, such as "TableFormatLevel".
  set_parameter: (name, value) =>
  -- The value of an option.
  get_parameter: (name) => any
  -- Saves the options and formatters. Reverting to it also reverts the spies and stubs made since.
  snapshot: => {
    -- Goes back to the state that was saved.
    revert: =>
  }
  -- Has a spy reverted with the current snapshot.
  add_spy: (spy) =>
  -- Wraps a level of the stack, for the third argument of `assert`.
  level: (level) => any
  -- The number that `level` wrapped.
  get_level: (level) => 0
}, {
  __index: assertions
  ---@generic T
  ---@param value T
  ---@return T
  __call: (value, message=nil, ...) => value, message, ...
}

-- Matches a value with the same contents.
match_same = (expected) -> any
-- Matches a value that is equal by `==`.
match_equal = (expected) -> any
-- Matches a number within a tolerance.
match_near = (expected, tolerance) -> any
-- Matches a string that matches a Lua pattern.
match_pattern = (pattern, start=nil, plain=nil) -> any
-- Matches a table that has no value twice.
match_unique = (deep=nil) -> any
-- Matches this very table, however it has changed since the call.
match_ref = (expected) -> any
-- Matches anything but false and nil.
match_truthy = -> any
-- Matches false and nil.
match_falsy = -> any
-- Matches true.
match_true = -> any
-- Matches false.
match_false = -> any
-- Matches nil.
match_nil = -> any
-- Matches any boolean.
match_boolean = -> any
-- Matches any function.
match_function = -> any
-- Matches any number.
match_number = -> any
-- Matches any string.
match_string = -> any
-- Matches any table.
match_table = -> any
-- Matches any thread.
match_thread = -> any
-- Matches any userdata.
match_userdata = -> any
-- Matches all that the matcher without `not` does not.
match_other = (...) -> any

-- What may follow `match.` or one of its modifiers.
matchers = setmetatable {
  -- Matches any value.
  _: any
  same: match_same, equal: match_equal, near: match_near, matches: match_pattern, unique: match_unique
  ref: match_ref, truthy: match_truthy, falsy: match_falsy, true: match_true, false: match_false, nil: match_nil
  boolean: match_boolean, function: match_function, number: match_number, string: match_string, table: match_table
  thread: match_thread, userdata: match_userdata, equals: match_equal, match: match_pattern
  is_same: match_same, is_equal: match_equal, is_near: match_near, is_unique: match_unique, is_ref: match_ref
  is_truthy: match_truthy, is_falsy: match_falsy, is_true: match_true, is_false: match_false, is_nil: match_nil
  is_boolean: match_boolean, is_function: match_function, is_number: match_number, is_string: match_string
  is_table: match_table, is_thread: match_thread, is_userdata: match_userdata, has_match: match_pattern
  is_not_same: match_other, is_not_equal: match_other, is_not_near: match_other, is_not_unique: match_other
  is_not_ref: match_other, is_not_truthy: match_other, is_not_falsy: match_other, is_not_true: match_other
  is_not_false: match_other, is_not_nil: match_other, is_not_boolean: match_other, is_not_function: match_other
  is_not_number: match_other, is_not_string: match_other, is_not_table: match_other, is_not_thread: match_other
  is_not_userdata: match_other, has_no_match: match_other
  -- Matches what all of the matchers match.
  all_of: (matcher, ...) -> any
  -- Matches what one of the matchers matches.
  any_of: (matcher, ...) -> any
  -- Matches what none of the matchers matches.
  none_of: (matcher, ...) -> any
  -- Whether a value is a matcher.
  is_matcher: (value) -> true
  -- Changes nothing, and makes the line read better.
  is: matchers
  -- Changes nothing, and makes the line read better.
  has: matchers
  -- Turns round what follows.
  is_not: matchers
  -- Turns round what follows.
  has_no: matchers
  -- Turns round what follows.
  not: matchers
}, any_word

a_spy = setmetatable {
  -- For each call, its arguments: copies of them in `vals`, and the values themselves in `refs`.
  calls: {{vals: any, refs: any}}
  -- The same for the results of each call.
  returnvals: {{vals: any, refs: any}}
  -- The function that is spied on.
  callback: any
  -- Forgets the calls so far.
  clear: => @
  -- Puts back the function that it replaced, and returns that.
  revert: => any
  -- Whether it was called, or called that often. Also returns how often.
  called: (times=nil, compare=nil) => true, 0
  -- Whether it was called with a list of arguments.
  called_with: (values) => true, any
  -- Whether it returned a list of values.
  returned_with: (values) => true, any
}, __index: any, __call: (...) => any

-- Makes the stub return these values.
returns = (...) -> a_stub
-- Makes the stub call a function.
invokes = (action) -> a_stub

a_stub = setmetatable {
  :returns, :invokes
  -- What the stub does for arguments that no `on_call_with` names.
  by_default: {:returns, :invokes}
  -- What the stub does for these arguments, which may be matchers.
  on_call_with: (...) -> {:returns, :invokes}
}, __index: a_spy, __call: (...) => any

{
  -- Groups tests.
  describe: (title, body) ->
  -- The same as `describe`.
  context: (title, body) ->
  -- A group whose changes to globals and modules are undone after it.
  insulate: (title, body) ->
  -- A group whose changes to globals and modules are kept.
  expose: (title, body) ->
  -- A test. With no body, it is pending.
  it: (title, body=nil) ->
  -- The same as `it`.
  spec: (title, body=nil) ->
  -- The same as `it`.
  test: (title, body=nil) ->
  -- A test that is not run yet. Inside a test, it ends that test as pending.
  pending: (title=nil, body=nil) ->
  -- Runs before the group.
  setup: (action) ->
  -- Runs after the group.
  teardown: (action) ->
  -- Runs before the group, if any of its tests is run.
  lazy_setup: (action) ->
  -- Runs after the group, if any of its tests was run.
  lazy_teardown: (action) ->
  -- Runs before the group, even if none of its tests is run.
  strict_setup: (action) ->
  -- Runs after the group, even if none of its tests was run.
  strict_teardown: (action) ->
  -- Runs before each test of the group.
  before_each: (action) ->
  -- Runs after each test of the group.
  after_each: (action) ->
  -- Runs when this test ends, however it ends.
  finally: (action) ->
  -- Shuffles the group's tests.
  randomize: (seed=nil) ->
  -- Marks this test as finishing later.
  async: (...) -> any
  -- Ends a test that finishes later.
  done: any
  -- Called, it is Lua's `assert`. Its fields are luassert's assertions: `assert.same expected, actual`.
  assert: luassert
  -- Records the calls of a function. Called, it is `spy.new`.
  spy: setmetatable {
    -- A spy that calls a function, or does nothing.
    new: (action=nil) -> a_spy
    -- Replaces a table's function by a spy that calls it.
    on: (table, key) -> a_spy
    -- Whether a value is a spy or a stub.
    is_spy: (value) -> true
  }, __call: (action=nil) => a_spy
  -- Replaces a table's function by a spy that does not call it. Called, it is `stub.new`.
  stub: setmetatable {
    -- A stub that returns the values after the key, or calls the one function there.
    new: (table=nil, key=nil, ...) -> a_stub
  }, __call: (table=nil, key=nil, ...) => a_stub
  -- Spies on, or stubs, all functions of a table. Called, it is `mock.new`.
  mock: setmetatable {
    -- Replaces each function in a table and in the tables inside it by a spy, or by a stub. Returns the table.
    new: (table, with_stubs=false, action=nil) -> any
    -- Makes its spies forget their calls.
    clear: (table) -> any
    -- Puts its functions back.
    revert: (table) -> any
  }, __call: (table, with_stubs=false, action=nil) => any
  -- Matchers for the arguments that a spy recorded: `match._`, `match.is_string!`.
  match: matchers
}
