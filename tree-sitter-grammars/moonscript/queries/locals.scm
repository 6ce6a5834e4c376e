; A query cannot tell the assignment that declares a name from a later one, so each counts as a definition.

[
  (block)
  (function)
  (class_body)
  (for)
  (list_comprehension)
  (table_comprehension)
] @local.scope

(parameter name: (identifier) @local.definition)
(assignment targets: (expression_list (identifier) @local.definition))
(local_statement name: (identifier) @local.definition)
(import_statement name: (identifier) @local.definition)
(for name: (identifier) @local.definition)
(for_clause name: (identifier) @local.definition)

(identifier) @local.reference
