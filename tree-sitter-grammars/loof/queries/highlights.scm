; General patterns come first; of two that match a node, the later wins.

(identifier) @variable
((identifier) @variable.builtin (#any-of? @variable.builtin "ARGS" "_"))
((identifier) @boolean (#any-of? @boolean "true" "false"))
((identifier) @constant.builtin (#match? @constant.builtin "^(null|MATH_[A-Z_]+)$"))
(pair key: (identifier) @property)
(arguments_clause argument: (identifier) @variable.parameter)
(mutable name: (identifier) @variable.parameter)

(command name: (identifier) @keyword)
(command name: (identifier) @keyword.conditional (#any-of? @keyword.conditional "if" "if_"))
(command
  name: (identifier) @keyword.repeat
  (#match? @keyword.repeat "^(loop|forEach|while|(repeat|continue|break)(If)?)$"))
(command name: (identifier) @keyword.return (#match? @keyword.return "^return(Raw)?(If)?$"))
(command name: (identifier) @keyword.exception (#any-of? @keyword.exception "try" "try_" "error" "errorIf" "assert"))

(function_heading name: (identifier) @function)
(label name: (identifier) @function)
(command name: (identifier) @keyword . argument: (identifier) @function.call (#any-of? @keyword "call" "try"))
(qualified_name (identifier) @module)
(qualified_name (identifier) @function.call .)
(pointer (identifier) @module)
(pointer (identifier) @function.call .)
(basics_call name: (identifier) @function.builtin)
(function_name) @function.builtin
((function_name) @keyword.operator (#eq? @keyword.operator "not"))

(directive_name) @keyword.directive
(word) @string.special
(file_name) @string.special.path
(link name: (identifier) @module)
["$link" "#link" "as"] @keyword.import
["function" "$function"] @keyword.function
["args:" "throwsErrors" "mut"] @keyword.modifier
"then" @keyword.conditional

(_ operator: _ @operator)
(function_expression function: ["-" "!!"] @operator)
["->" "$" "="] @operator
["and" "or" "xor" "orDefault"] @keyword.operator
"default" @keyword

[(string) (string_part)] @string
(number) @number
(comment) @comment
(continuation) @punctuation.special
["(" ")" "[" "]" "{" "}"] @punctuation.bracket
["," "." ":" (separator)] @punctuation.delimiter
