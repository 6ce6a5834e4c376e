(function_heading name: (identifier) @name) @definition.function
(label name: (identifier) @name) @definition.function

((command name: (identifier) @_command . argument: (identifier) @name) @reference.call
  (#any-of? @_command "call" "try"))
