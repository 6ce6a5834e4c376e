; In nvim-treesitter's captures.

[
  (package_body)
  (class_body)
  (enum_body)
  (block)
  (switch_statement)
  (switch_case)
  (dictionary)
  (vector)
  (arguments)
  (parameters)
] @indent.begin

; A body with no braces.
((if_statement consequence: (_) @_body) @indent.begin (#not-match? @_body "^[{]"))
((while_statement body: (_) @_body) @indent.begin (#not-match? @_body "^[{]"))
((for_statement body: (_) @_body) @indent.begin (#not-match? @_body "^[{]"))
((for_in_statement body: (_) @_body) @indent.begin (#not-match? @_body "^[{]"))

["}" ")" "]"] @indent.branch @indent.end
((if_statement consequence: (_) @_body "else" @indent.branch) (#not-match? @_body "^[{]"))
((if_statement consequence: (_) @_body alternative: [(block) (if_statement)] @indent.dedent) (#not-match? @_body "^[{]"))
(switch_statement "{" @indent.branch)
[(comment) (string)] @indent.auto
