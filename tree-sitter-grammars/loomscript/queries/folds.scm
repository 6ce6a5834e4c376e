[
  (package_body)
  (class_body)
  (enum_body)
  (block)
  (switch_statement)
  (dictionary)
  (vector)
  (comment)
] @fold
