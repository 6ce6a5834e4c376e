FeatureScript 2909;

/** A regular expression for a number, with no groups. */
export const REGEX_NUMBER = "(?:(?:(?:-?\\d+\\.\\d*)|(?:-?\\.?\\d+))(?:[eE][+-]?\\d+)?|-?inf)";

/** A value as text. Export an overload beside your own type, and `println` uses it. */
export function toString(value) returns string
{
    return value ~ "";
}

/** The string itself, or the name of an enum's member. */
export function toString(value is string) returns string
{
    return value as string;
}

/** An array as `[ 1 , 2 ]`. */
export function toString(value is array) returns string
{
    var text = "";
    for (var item in value)
        text ~= (text == "" ? " " : ", ") ~ toString(item) ~ " ";
    return "[" ~ text ~ "]";
}

/** A map as `{ a : 1 , b : 2 }`, in the order of its keys. */
export function toString(value is map) returns string
{
    var text = "";
    for (var key, item in value)
        text ~= (text == "" ? " " : ", ") ~ toString(key) ~ " : " ~ toString(item) ~ " ";
    return "{" ~ text ~ "}";
}

/** Writes `toString(value)` to standard output. */
export function print(value)
{
    @print(toString(value));
}

/** Writes `toString(value)` and a line break to standard output. */
export function println(value)
{
    print(toString(value) ~ "\n");
}

/** Writes a line break to standard output. */
export function println()
{
    print("\n");
}

/** The count of characters. */
export function length(text is string) returns number
{
    return @length(text);
}

/** The characters from index `from` on. */
export function substring(text is string, from is number) returns string
{
    return @substring(text, from);
}

/** The characters from index `from` up to, but not including, `to`. */
export function substring(text is string, from is number, to is number) returns string
{
    return @substring(text, from, to);
}

/** One string for each character. */
export function splitIntoCharacters(text is string) returns array
{
    return @splitIntoCharacters(text);
}

/** Whether `text` begins with `part`. */
export function startsWith(text is string, part is string) returns boolean
{
    return @startsWith(text, part);
}

/** Whether `text` ends with `part`. */
export function endsWith(text is string, part is string) returns boolean
{
    return @endsWith(text, part);
}

/** Where `part` first occurs, or -1. */
export function indexOf(text is string, part is string) returns number
{
    return indexOf(text, part, 0);
}

/** Where `part` first occurs at or after `from`, or -1. */
export function indexOf(text is string, part is string, from is number) returns number
{
    return @indexOfString(text, part, from);
}

/** Where a regular expression first matches, or -1. */
export function indexOfRegexp(text is string, pattern is string) returns number
{
    return indexOfRegexp(text, pattern, 0);
}

/** Where a regular expression first matches at or after `from`, or -1. */
export function indexOfRegexp(text is string, pattern is string, from is number) returns number
{
    return @indexOfRegexp(text, pattern, from);
}

/** `text`, `times` times over. */
export function repeatString(text is string, times is number) returns string
{
    return @repeatString(text, times);
}

/** The items joined with `~`, with `separator` between them. */
export function join(items is array, separator is string) returns string
{
    var text;
    for (var item in items)
        text = (text == undefined ? "" : text ~ separator) ~ item;
    return text ?? "";
}

/** The items joined with `~`. */
export function join(items is array) returns string
{
    return items->join("");
}

/** Matches the whole string. Gives `hasMatch`, and `captures`: the string, then each group. */
export function match(text is string, pattern is string) returns map
{
    return @match(text, pattern);
}

/** Replaces every match of a regular expression. `$1` in the replacement is its first group. */
export function replace(text is string, pattern is string, replacement is string) returns string
{
    return @replace(text, pattern, replacement);
}

/** The pieces between the matches of a regular expression. An empty last piece is dropped. */
export function splitByRegexp(text is string, pattern is string) returns array
{
    return @splitByRegexp(text, pattern);
}

/** The number that the whole string spells. Raises for any other text. */
export function stringToNumber(text is string) returns number
{
    return @stringToNumber(text);
}

/** Reads JSON, with `undefined` for `null`. Raises for any other text. */
export function parseJson(text is string)
{
    return @parseJson(text, {});
}

/** Whether the value is `undefined` or `""`. */
export predicate isUndefinedOrEmptyString(value)
{
    (value ?? "") == "";
}
