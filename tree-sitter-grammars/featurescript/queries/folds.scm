[
  (block)
  (enum_declaration)
  (switch_expression)
  (map)
  (array)
  (comment)
] @fold
