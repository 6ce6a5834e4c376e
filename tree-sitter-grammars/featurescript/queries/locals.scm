[
  (block)
  (function_declaration)
  (predicate_declaration)
  (operator_declaration)
  (function_expression)
  (arrow_function)
  (for_statement)
  (for_in_statement)
  (try_statement)
] @local.scope

(parameter name: (identifier) @local.definition)
(arrow_function parameter: (identifier) @local.definition)
(variable name: (identifier) @local.definition)
(constant_declaration name: (identifier) @local.definition)
(for_in_statement kind: _ name: (identifier) @local.definition)
(try_statement name: (identifier) @local.definition)

(identifier) @local.reference
