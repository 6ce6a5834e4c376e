[
  (class_body)
  (block)
  (array)
  (comment)
] @fold
