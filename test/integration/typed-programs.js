// What typing.test.js types. `unit` is one level, and `goesBack` matches the lines that leave their block by themselves.
export const PROGRAMS = [
  {
    name: "stack.moon",
    unit: "  ",
    goesBack: /^(else|when)/,
    output: "hello 2 two 8080",
    text: `class Stack
  new: =>
    @items = {}

  push: (item) =>
    table.insert @items, item
    return @

  is_empty: =>
    if #@items > 0
      return false
    elseif @items
      return true
    else
      return nil

config =
  server:
    port: 8080

name_of = (count) ->
  switch count
    when 1
      "one"
    when 2
      "two"
    else
      "many"

stack = Stack!
for item in *{"a", "b"}
  stack\\push item
count = #stack.items
greeting = "hello"
print "#{greeting} #{count} #{name_of count} #{config.server.port}"
`,
  },
  {
    name: "Counter.ls",
    unit: "    ",
    goesBack: /^default/,
    output: "one many 3",
    text: `package
{
    public class Counter
    {
        var total:Number = 0;

        function add(amount:Number):Counter
        {
            this.total += amount;
            return this;
        }

        static function nameOf(count:Number):String
        {
            switch (count)
            {
                case 1:
                    return "one";
                default:
                    return "many";
            }
        }

        public static function main():void
        {
            var counter = new Counter();
            if (counter.total > 0)
            {
                trace("never");
            }
            else
            {
                counter.add(1).add(2);
            }
            trace(nameOf(1), nameOf(2), counter.total);
        }
    }
}
`,
  },
  {
    name: "sides.fs",
    unit: "    ",
    output: "LEFT 6",
    text: `FeatureScript 2909;
import(path : "onshape/std/common.fs", version : "2909.0");

export enum Side
{
    LEFT,
    RIGHT
}

function apply(action)
{
    return action(3);
}

function half(count is number) returns number
precondition
{
    count > 0;
}
{
    return count / 2;
}

export const twice = apply(function(count)
    precondition
    {
        count is number;
    }
    {
        return half(count) * 4;
    });

function main()
{
    const part = { "side" : Side.LEFT, "size" : twice };
    println(part.side ~ " " ~ part.size);
}
`,
  },
  {
    name: "tally.lss",
    unit: "    ",
    output: "total 6",
    text: `class Tally
{
    property total;

    method Tally()
    {
        this.total = 0;
    }

    method add(amount)
    {
        if (amount > 0)
        {
            this.total = this.total + amount;
        }
        else
        {
            console::println("skipped");
        }
    }
}

function main()
{
    var tally = new Tally();
    foreach (var amount : [1, 2, 3])
    {
        tally.add(amount);
    }
    console::println("total " + __tostring(tally.total));
}
`,
  },
  {
    name: "Main.LOOF",
    unit: "\t",
    goesBack: /^(end|repeat)$/,
    output: "Bob 10 true",
    text: `#include Basics.LOOF

Name = "Bob"
Total = 0
IsLarge = false
Scores = {1, 2, 3, 4}

function Report
\tpop _, Text
\tcallOutside "console", "println", Text
\treturn
end

forEach Score, Scores
\tTotal = Total + Score
repeat

if_ Total > 5 then
\tIsLarge = true
end

Rounds = 0
while Rounds < 2
\tRounds = Rounds + 1
repeat

Line = Name .. " " .. Total
Line = Line .. " " .. IsLarge
Copy = Line
call $Report, Copy
Name = null
callOutside "interpreter", "stop"
`,
  },
];
