-- Compiles and loads MoonScript while a program runs, and lets `require` find `.moon` files.
with require "moonscript.base"
  .insert_loader!
