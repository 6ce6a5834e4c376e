; General patterns come first; of two that match a node, the later wins.

(identifier) @variable
((identifier) @type (#match? @type "^[A-Z]"))
((identifier) @constant (#match? @constant "^[A-Z][A-Z0-9_]+$"))

(member_expression name: (identifier) @variable.member (#match? @variable.member "^[a-z_]"))
(parameter name: (identifier) @variable.parameter)
(arrow_function parameter: (identifier) @variable.parameter)
(map (pair key: (identifier) @property))
(import_declaration (pair key: (identifier) @property))
(enum_member name: (identifier) @constant)

(call_expression callee: [(identifier) @function.call (qualified_name name: (identifier) @function.call)])
(arrow_call callee: [(identifier) @function.call (qualified_name name: (identifier) @function.call)])
(builtin) @function.builtin
(function_declaration name: (identifier) @function)
(predicate_declaration name: (identifier) @function)
(type_declaration predicate: (identifier) @function)

(_ namespace: (identifier) @module)
(_ type: (identifier) @type)
(_ result: (identifier) @type)
([(_ type: (identifier) @type.builtin) (_ result: (identifier) @type.builtin)]
  (#any-of? @type.builtin "undefined" "boolean" "number" "string" "array" "map" "box" "builtin" "function"))
(enum_declaration name: (identifier) @type)
(type_declaration name: (identifier) @type)

[(true) (false)] @boolean
(undefined) @constant.builtin
[(number) (inf)] @number
(string) @string
(comment) @comment
((comment) @comment.documentation (#match? @comment.documentation "^/[*][*][^/]"))

"FeatureScript" @keyword.directive
"annotation" @attribute
["import" "export"] @keyword.import
["enum" "type" "typecheck"] @keyword.type
["var" "const" "precondition" "returns"] @keyword
["function" "predicate" "operator"] @keyword.function
["if" "else" "switch"] @keyword.conditional
["for" "while" "break" "continue"] @keyword.repeat
["try" "silent" "catch" "throw"] @keyword.exception
"return" @keyword.return
["new" "is" "as" "in"] @keyword.operator
"box" @type.builtin

[
  "+" "-" "*" "/" "%" "^" "~" "!" "&&" "||" "??" "?" "=>" "->" "==" "!=" "<" ">" "<=" ">="
  "=" "+=" "-=" "*=" "/=" "%=" "^=" "~=" "&&=" "||=" "??="
] @operator

["(" ")" "[" "?[" "]" "{" "}"] @punctuation.bracket
["." "?." "," ":" "::" ";"] @punctuation.delimiter
