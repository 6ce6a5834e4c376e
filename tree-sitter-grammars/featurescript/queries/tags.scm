(function_declaration name: (identifier) @name) @definition.function
(predicate_declaration name: (identifier) @name) @definition.function
(constant_declaration name: (identifier) @name) @definition.constant
(enum_declaration name: (identifier) @name) @definition.type
(type_declaration name: (identifier) @name) @definition.type

(call_expression callee: [(identifier) @name (qualified_name name: (identifier) @name)]) @reference.call
(arrow_call callee: [(identifier) @name (qualified_name name: (identifier) @name)]) @reference.call
