; General patterns come first; of two that match a node, the later wins.

(identifier) @variable
((identifier) @type (#match? @type "^[A-Z]"))
((identifier) @constant (#match? @constant "^[A-Z][A-Z0-9]*_[A-Z0-9_]*$"))

(member_expression name: (identifier) @variable.member)
(field_declaration (declarator name: (identifier) @variable.member))
(parameter name: (identifier) @variable.parameter)
(pair key: (identifier) @property)
(enum_member name: (identifier) @constant)

(call_expression callee: (identifier) @function.call (#match? @function.call "^[a-z_$]"))
(call_expression callee: (member_expression name: (identifier) @function.method.call))
(function_statement name: (identifier) @function)
(function_expression name: (identifier) @function)
(method_declaration name: (identifier) @function.method)

(qualified_name (identifier) @module)
(import_declaration path: (identifier) @module (#match? @module "^[a-z]"))
(named_type path: (identifier) @type)
(named_type path: (identifier) @module . path: (identifier))
(named_type
  path: (identifier) @type.builtin
  (#any-of? @type.builtin "void" "byte" "char" "short" "ushort" "long" "double" "float" "int" "uint" "string" "boolean"))
(class_declaration name: (identifier) @type)
(enum_declaration name: (identifier) @type)
(delegate_declaration name: (identifier) @type)

(metadata name: (identifier) @attribute)
(metadata_entry key: (identifier) @property)

[(this) (super)] @variable.builtin
[(true) (false)] @boolean
(null) @constant.builtin
(number) @number
(string) @string
(comment) @comment
((comment) @comment.documentation (#match? @comment.documentation "^/[*][*][^/]"))

(modifier) @keyword.modifier
["package" "import"] @keyword.import
["class" "struct" "interface" "enum" "delegate"] @keyword.type
["var" "const" "extends" "implements" "get" "set" "operator" "with"] @keyword
"function" @keyword.function
["if" "else" "switch" "case" "default"] @keyword.conditional
["for" "each" "while" "do" "break" "continue"] @keyword.repeat
["try" "catch" "finally" "throw"] @keyword.exception
"return" @keyword.return
"yield" @keyword.coroutine
["new" "is" "as" "instanceof" "in" "typeof" "delete"] @keyword.operator

[
  "+" "-" "*" "/" "%" "++" "--" "!" "~" "&" "|" "^" "<<" ">>" "&&" "||" "?" "..."
  "==" "!=" "<" ">" "<=" ">=" "=" "+=" "-=" "*=" "/=" "%=" "<<=" ">>=" "&=" "|=" "^="
] @operator
(any_type) @type.builtin

["(" ")" "[" "]" "{" "}" ".<"] @punctuation.bracket
(type_arguments ">" @punctuation.bracket)
["." "," ":" ";"] @punctuation.delimiter
