(class_declaration name: (identifier) @name) @definition.class
(method_declaration name: (identifier) @name) @definition.method
(function_declaration name: (identifier) @name) @definition.function

(call_expression callee: [(identifier) @name (member_expression name: (identifier) @name)]) @reference.call
(new_expression name: (identifier) @name) @reference.class
