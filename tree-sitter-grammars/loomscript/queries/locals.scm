[
  (class_body)
  (method_declaration)
  (function_statement)
  (function_expression)
] @local.scope

(parameter name: (identifier) @local.definition)
(declarator name: (identifier) @local.definition)
(for_in_statement kind: _ name: (identifier) @local.definition)
(catch_clause name: (identifier) @local.definition)

(identifier) @local.reference
