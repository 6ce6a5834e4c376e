; General patterns come first; of two that match a node, the later wins.

(identifier) @variable
((identifier) @type (#match? @type "^[A-Z]"))
((identifier) @constant (#match? @constant "^[A-Z][A-Z0-9]*_[A-Z0-9_]*$"))
(self) @variable.member
((self) @variable.builtin (#match? @variable.builtin "^[@]+$"))
(vararg) @variable.builtin

(member name: (property) @variable.member)
(pair key: (property) @property)
(parameter name: (identifier) @variable.parameter)

(call callee: (identifier) @function.call (#match? @function.call "^[a-z_]"))
(call callee: (member name: (property) @function.call))
(method name: (property) @function.method.call)
(pair key: (property) @function.method value: (function))
(assignment targets: (expression_list . (identifier) @function .) . value: (function))
(class name: (identifier) @type)

((identifier) @variable.builtin (#any-of? @variable.builtin "self" "super"))
((identifier) @boolean (#any-of? @boolean "true" "false"))
((identifier) @constant.builtin (#eq? @constant.builtin "nil"))

(comment) @comment
(shebang) @keyword.directive
(number) @number
[(string) (plain_string) (long_string)] @string

["class" "extends" "local" "export" "using" "with" "do"] @keyword
["import" "from"] @keyword.import
["if" "unless" "then" "elseif" "else" "switch" "when"] @keyword.conditional
["for" "in" "while" (break_statement) (continue_statement)] @keyword.repeat
"return" @keyword.return
["->" "=>"] @keyword.function

(binary_expression operator: _ @operator)
(unary_expression operator: _ @operator)
(update operator: _ @operator)
["=" "!"] @operator
["and" "or" "not"] @keyword.operator

["(" ")" "[" "]" "{" "}"] @punctuation.bracket
["," ";" ":" "." "\\"] @punctuation.delimiter
(interpolation ["#{" "}"] @punctuation.special)
