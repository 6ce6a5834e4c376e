geo = require "geo"
print geo.gap 1, 5
print geo.gapp 1, 5 -- FAULT unknown-member: the Lua module lacks it
