-- The globals that busted gives to specs.
-- Nothing here runs. A function's body is an example of what it returns, and `any` stands for any value.

{
  -- Groups tests.
  describe: (title, body) ->
  -- The same as `describe`.
  context: (title, body) ->
  -- A group whose changes to globals and modules are undone after it.
  insulate: (title, body) ->
  -- A group whose changes to globals and modules are kept.
  expose: (title, body) ->
  -- A test.
  it: (title, body) ->
  -- The same as `it`.
  spec: (title, body) ->
  -- The same as `it`.
  test: (title, body) ->
  -- A test that is not run yet.
  pending: (title, body=nil) ->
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
  async: ->
  -- Ends a test that finishes later.
  done: any
  -- Records the calls of a function: `spy.new action`, `spy.on table, name`.
  spy: any
  -- Replaces a table's function by one that records its calls.
  stub: any
  -- Spies on, or stubs, all functions of a table.
  mock: any
  -- Matchers for the arguments that a spy recorded.
  match: any
}
