[
  (class)
  (function)
  (if)
  (switch)
  (case)
  (for)
  (while)
  (with)
  (do)
  (table)
  (table_block)
  (long_string)
] @fold
