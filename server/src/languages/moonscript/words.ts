export function wordSet(words: string): ReadonlySet<string> {
  return new Set(words.trim().split(/\s+/));
}

export const RESERVED = wordSet(`
  and break class continue do else elseif export extends for from if import in local not or return switch then
  unless using when while with`);

export const LUA_RESERVED = wordSet(`
  and break do else elseif end false for function goto if in local nil not or repeat return then true until while`);

export const KEYWORDS: readonly string[] = [...RESERVED, "nil", "true", "false", "super"];

export function isName(text: string): boolean {
  return /^[A-Za-z_]\w*$/.test(text);
}
