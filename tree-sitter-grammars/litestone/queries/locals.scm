[
  (block)
  (function_declaration)
  (method_declaration)
  (foreach_statement)
] @local.scope

(parameters (identifier) @local.definition)
(variable_statement name: (identifier) @local.definition)
(foreach_statement name: (identifier) @local.definition)
(global_declaration name: (identifier) @local.definition)

(identifier) @local.reference
