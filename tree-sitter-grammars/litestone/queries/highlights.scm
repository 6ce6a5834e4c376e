; General patterns come first; of two that match a node, the later wins.

(identifier) @variable
(this) @variable.builtin

(member_expression name: (identifier) @variable.member)
(property_declaration name: (identifier) @variable.member)
(parameters (identifier) @variable.parameter)
(_ namespace: (identifier) @module)

(call_expression callee: [(identifier) @function.call (host_name name: (identifier) @function.call)])
(call_expression callee: (member_expression name: (identifier) @function.method.call))
(function_declaration name: (identifier) @function)
(method_declaration name: (identifier) @function.method)

(class_declaration name: (identifier) @type)
(class_declaration parent: (identifier) @type)
(new_expression name: (identifier) @type)

((identifier) @function.builtin
  (#any-of? @function.builtin
    "rgba" "__length" "__red" "__green" "__blue" "__alpha" "__withred" "__withgreen" "__withblue" "__withalpha"
    "__append" "__removeat" "__insertat" "__tostring" "__tofloat" "__toint" "__isint" "__isfloat" "__isstring"
    "__isobject" "__isinstance" "__isarray" "__classid"))

[(true) (false)] @boolean
(null) @constant.builtin
(integer) @number
(float) @number.float
(string) @string
(comment) @comment
((comment) @comment.documentation (#match? @comment.documentation "^/[*][*][^/]"))

"class" @keyword.type
["var" "global" "property"] @keyword
["function" "method"] @keyword.function
["if" "else"] @keyword.conditional
["foreach" "while" "do"] @keyword.repeat
"return" @keyword.return
"new" @keyword.operator

["+" "-" "*" "/" "%" "^" "~" "!" "&" "#" "|" "<<" ">>" "&&" "||" "==" "!=" "<" ">" "<=" ">=" "="] @operator

["(" ")" "[" "]" "{" "}"] @punctuation.bracket
["." ".$" "," ":" "::" "::$" ";"] @punctuation.delimiter
