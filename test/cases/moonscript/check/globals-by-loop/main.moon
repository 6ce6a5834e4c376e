require "all"
print Spark.__name
print Sprak -- FAULT unknown-name: the loop publishes no such global
