import { cursor, project } from "../support/project.js";

export const MAIN = "Main.LOOF";
export const BASICS = "#include Basics.LOOF\n";
export const STOP = 'callOutside "interpreter", "stop"\n';

/** A page with the built-in Basics, whose body starts on line 2. */
export const program = (body) => `${BASICS}${body}\n:exit\n`;

const filesOf = (files, edition) => ({
  ...(typeof files === "string" ? { [MAIN]: files } : files),
  ...(edition && { "pentaglot.json": { loof: { edition } } }),
});

export const projectOf = (files, edition) => project(filesOf(files, edition));
export const cursorIn = (files, edition) => cursor(filesOf(files, edition), MAIN);
export const problemsIn = (files, edition) => projectOf(files, edition).problems(MAIN);

function endedWell({ output, error }) {
  if (error !== undefined) throw new Error(`The program failed: ${error}`);
  return output.replace(/\n$/, "");
}

/** What a program prints, less the last line break. It must end well. */
export const outputOf = async (files, edition) => endedWell(await projectOf(files, edition).run(MAIN));

/** They share one workspace, since loading a grammar takes longer than a test does. */
function helpersFor(edition) {
  const shared = projectOf("", edition);
  const withBody = (body) => (shared.write(MAIN, program(body)), shared);
  const printed = async (body) => endedWell(await withBody(body).run(MAIN));
  return {
    printed,
    value: (expression) => printed(`:print ${expression}`),
    problems: (body) => withBody(body).problems(MAIN),
    failure: async (body) => (await withBody(body).run(MAIN)).error,
  };
}

export const reference = helpersFor("reference");
export const upstream = helpersFor("upstream");

/** Basics as a project's own file of macros, in the style of each edition. */
export const OWN_BASICS = {
  reference: {
    "Kit/Basics.LOOF": String.raw`#ignore_header
$link Tools.LOOF as Basics
#replace ";" "\n"
#replace "  -> " "\npop ARGS, "
#replaceStart ":" "call $Basics."
#replaceStart "call " "call $"
#replaceStart "call $$" "call $"
#replaceStart "function " "skip\n$function "
#replace "Basics.say " "Basics.say, "
`,
    "Kit/Tools.LOOF": `#ignore_header\n${BASICS}function say  -> Text\ncallOutside "console", "println", Text\nreturn\nend\nfunction exit\n${STOP}end\n`,
  },
  upstream: {
    "Kit/Basics.LOOF": String.raw`#ignore_header
$link Tools.LOOF as Basics
#replace ";" "\n"
#replace "  args: " "\npopImmutable ARGS, "
#replace " mut " " mut_"
#replace "  -> " "\npop _, "
#replaceMultiLine "\ncall " "\ncall $"
#replaceMultiLine "\n:" "\ncall $Basics."
#replaceMultiLine "\nfunction " "\nskip true\n$function "
#replaceMultiLine " then\n" ", true\nskip\n"
#replace "Basics.say " "Basics.say, "
`,
    "Kit/Tools.LOOF": `#ignore_header\n${BASICS}function say  args: Text\ncallOutside "Console", "println", Text\nreturn\nend\nfunction exit\n${STOP}end\n`,
  },
};
