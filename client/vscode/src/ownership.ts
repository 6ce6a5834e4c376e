/** Which files are ours, where a language's extension is better known as another language's. */

/** An entry of the manifest's `languages`. VS Code does not read `sharedExtensions`, so it claims no such file. */
export interface DeclaredLanguage {
  readonly id: string;
  readonly extensions?: readonly string[];
  readonly sharedExtensions?: readonly string[];
  readonly firstLine?: string;
}

const LEADING_COMMENTS = /^(#!.*)?(\s|\/\/.*|\/\*[^]*?\*\/)*/;

/** The language whose `firstLine` matches the first code of a file with one of its shared extensions. */
export function ownerOf(languages: readonly DeclaredLanguage[], path: string, text: () => string): string | undefined {
  return languages.find(
    ({ sharedExtensions = [], firstLine }) =>
      sharedExtensions.some((extension) => path.toLowerCase().endsWith(extension)) &&
      firstLine !== undefined &&
      new RegExp(firstLine).test(text().replace(LEADING_COMMENTS, "")),
  )?.id;
}
