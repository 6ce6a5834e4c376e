/** A wrong call or an unusable path: the command prints each message as a line, and exits with 2. */
export class UsageError extends Error {
  readonly messages: readonly string[];

  constructor(...messages: string[]) {
    super(messages.join("\n"));
    this.messages = messages;
  }
}

export const HELP = `Usage: pentaglot COMMAND [OPTIONS]

Commands:
  check [--format text|json|github] [--max-warnings N] PATH...
                        Report problems in files and folders.
  fmt [--check] [--diff] PATH...
                        Format files and folders in place, or only tell what would change.
  run [--timeout SECONDS] [--max-memory MB] [--frames DIR] FILE [ARG...]
                        Run a program. Everything after FILE goes to the program.
  test [--filter TEXT] [--reporter text|junit] [--coverage FILE] [--timeout SECONDS] PATH...
                        Find and run the tests in files and folders.
  repl LANGUAGE         Start an interactive prompt.
  compile FILE          Print the code that a program compiles to.
  build [--out PATH] [--watch] [--keep-lines] PATH...
                        Write each MoonScript file as Lua, or all Litestone scripts as one .osi file.
  library LANGUAGE [NAME] [--from GIT_URL]
                        Download a language's own library, or a host's definitions, into your cache.
  lsp [--stdio]         Start the language server on standard input and output.
  dap                   Start the debug adapter on standard input and output.

Options:
  -h, --help            Show this text.
  -v, --version         Show the version.

For check, fmt and compile, "- --stdin-filename NAME" reads standard input as the file NAME.
Settings come from the nearest pentaglot.json. In a folder, check, fmt, build and test skip what .gitignore names.
Exit codes: 0 for success, 1 for errors in the code, 2 for a wrong call or an unreadable path.
`;
