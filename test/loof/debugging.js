// The programs for test/integration/debugging.test.js.
import { BASICS, MAIN, program } from "./support.js";

export const programs = {
  sum: {
    [MAIN]: program(`function grow  args: count
        doubled = count * 2 // @double
        return doubled + 1 // @result
      end
      total = 0 // @first
      loop i, 0, 4
        call grow, i  -> part // @call
        total += part // @add
      repeat
      // @comment
      :print total // @print`),
  },
  data: {
    [MAIN]: program(`word = "say \\"é\\""
      squares = {}
      loop i, 0, 999; squares <<addItem i * i; repeat
      node = {}
      node["next"] = node
      :print squares[100] // @full`),
  },
  scopes: {
    [MAIN]: program(`function work  args: times
        sum = times + 3.0
        :print sum // @inner
        return
      end
      hidden = 1
      setGlobal {Width: 2}
      push "below"; push 7
      call work, 2`),
  },
  crash: {
    [MAIN]: program('$link Deep.LOOF\nkept = 42\n:print "before"\ncall Deep.dive, 7 // @call'),
    "Deep.LOOF": `${BASICS}function dive  args: depth\n:print {1}[depth] // @fault\nreturn\nend\n`,
  },
  spin: { [MAIN]: program(':print "go"\nloop // @loop\nrepeat // @loopEnd') },
  recursion: { [MAIN]: program("function again\ncall again\nreturn\nend\ncall again") },
  flood: { [MAIN]: program('loop\n:print "a line of the flood"\nrepeat') },
  hog: { [MAIN]: program("all = {}\nloop\nall <<addItem {1, 2, 3}\nrepeat") },
};

export const words = {
  moreLocals: { ARGS: "{0}" },
  failing: "{1}[5] == 1",
  assignsThenFails: "doubled = 100; push {1}[5]",
  callsGrow: "call grow, 10",
  callsGrowResult: "{21}",
  endless: "loop; repeat",
  crash: "The index 7 is out of range",
  scopes: {
    Locals: ["ARGS = {2}", "times = 2", "sum = 5.0"],
    Global: ["getGlobal = {Width: 2}"],
    "General stack": ["top = 7", 'top - 1 = "below"'],
  },
};

export const prompt = {
  input: `#replace "BASE" "2"
function scale  args: n
  return n * BASE
end
call scale, 21  -> answer
answer
items = {
  1, "é",
  Half: 7 / 2.0,
}
items
:print max {1, 5}
answr
answer = 9; items <<addItem 3; items[7] = 0
{answer, lengthOf items}
if answer > 50
  :print "more"
#replace "BASE" "3"
call scale, 1
function scale  args: n; return -n; end
call scale, 1
`,
  stdout: '42\n{1, "é", Half: 3.5}\n5\n{42, 2}\n{3}\n{-1}\n',
  stderr: `error: The variable 'answr' has not been set. [VariableNotFound]
error: The index 7 is out of range: the length is 3. [IndexOutOfBounds, TooLargeIndex, IndexError]
`,
};
