; In nvim-treesitter's captures.

[
  (class_body)
  (block)
  (array)
  (arguments)
  (parameters)
] @indent.begin

; A body with no braces.
((if_statement consequence: (_) @_body) @indent.begin (#not-match? @_body "^[{]"))
((while_statement body: (_) @_body) @indent.begin (#not-match? @_body "^[{]"))
((foreach_statement body: (_) @_body) @indent.begin (#not-match? @_body "^[{]"))

["}" ")" "]"] @indent.branch @indent.end
((if_statement consequence: (_) @_body "else" @indent.branch) (#not-match? @_body "^[{]"))
((if_statement consequence: (_) @_body alternative: [(block) (if_statement)] @indent.dedent) (#not-match? @_body "^[{]"))
[(comment) (string)] @indent.auto
