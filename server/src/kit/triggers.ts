/** A dot that is no part of a number, of `..` or of `...`. */
export const DOT_OF_MEMBER = /(?<!\.|(?<![\w$])\d+)\.$/;
