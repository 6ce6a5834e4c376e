-- Makes each helper of the `moon` module a global.
with moon = require "moon"
  _G[name] = helper for name, helper in pairs moon
