(class name: (identifier) @name) @definition.class
(pair key: (property) @name value: (function)) @definition.method
(assignment targets: (expression_list . (identifier) @name .) . value: (function)) @definition.function

(call callee: [(identifier) @name (member name: (property) @name) (method name: (property) @name)]) @reference.call
