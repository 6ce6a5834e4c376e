(class_declaration kind: ["class" "struct"] name: (identifier) @name) @definition.class
(class_declaration kind: "interface" name: (identifier) @name) @definition.interface
(enum_declaration name: (identifier) @name) @definition.type
(delegate_declaration name: (identifier) @name) @definition.type
(method_declaration name: (identifier) @name) @definition.method
(function_statement name: (identifier) @name) @definition.function

(call_expression callee: [(identifier) @name (member_expression name: (identifier) @name)]) @reference.call
(new_expression type: (named_type path: (identifier) @name)) @reference.class
