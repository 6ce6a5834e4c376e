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
(if_statement "else" @indent.branch)
(comment) @indent.auto
