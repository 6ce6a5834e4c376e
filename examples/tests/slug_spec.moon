-- pentaglot test examples/tests

slug = (title) -> (title\lower!\gsub("[^%w]+", "-")\gsub "^-*(.-)-*$", "%1")

describe "slug", ->
  it "joins the words", ->
    assert.are.equal "hello-moon", slug "Hello, Moon!"

  it "lowers the title once", ->
    lower = spy.on string, "lower"
    finally -> lower\revert!
    slug "A B"
    assert.spy(lower).was_called 1
