FeatureScript 2909;
import(path : "math.fs", version : "");

/** The count of items. */
export function size(items is array) returns number
{
    return @size(items);
}

/** The count of keys. */
export function size(entries is map) returns number
{
    return @size(entries);
}

/** An array of `count` copies of `fill`. */
export function makeArray(count is number, fill) returns array
{
    return resize([], count, fill);
}

/** An array of `count` times `undefined`. */
export function makeArray(count is number) returns array
{
    return resize([], count);
}

/** The array cut to `count` items, or made that long with `fill`. */
export function resize(items is array, count is number, fill) returns array
{
    return @resize(items, count, fill);
}

/** The array cut to `count` items, or made that long with `undefined`. */
export function resize(items is array, count is number) returns array
{
    return resize(items, count, undefined);
}

/** The array with one more item at its end. `a = append(a, x)` takes constant time on average. */
export function append(items is array, item) returns array
{
    return @resize(items, @size(items) + 1, item);
}

/** The items of all the arrays, in order. */
export function concatenateArrays(arrays is array) returns array
{
    return @concatenateArrays(arrays);
}

/** The items of `a`, then those of `b`. */
export function concatenateArrays(a is array, b is array) returns array
{
    return concatenateArrays([a, b]);
}

/** The items from index `from` on. */
export function subArray(items is array, from is number) returns array
{
    return @subArray(items, from);
}

/** The items from index `from` up to, but not including, `to`. */
export function subArray(items is array, from is number, to is number) returns array
{
    return @subArray(items, from, to);
}

/** The array with `item` put in at `index`. */
export function insertElementAt(items is array, index is number, item) returns array
{
    return items->subArray(0, index)->append(item)->concatenateArrays(subArray(items, index));
}

/** The array without its item at `index`. */
export function removeElementAt(items is array, index is number) returns array
{
    return items->subArray(0, index)->concatenateArrays(subArray(items, index + 1));
}

/** The items from last to first. */
export function reverse(items is array) returns array
{
    return @reverse(items);
}

/** The last item. Raises for an empty array. */
export function last(items is array)
{
    return items[size(items) - 1];
}

/** Moves each item `steps` places to the right, and around the end. */
export function rotateArray(items is array, steps is number) returns array
{
    const cut = size(items) == 0 ? 0 : -steps % size(items);
    return cut == 0 ? items : concatenateArrays(subArray(items, cut), subArray(items, 0, cut));
}

/** The index of the first item that equals `item`, or -1. */
export function indexOf(items is array, item) returns number
{
    return indexOf(items, item, 0);
}

/** The index of the first item at or after `from` that equals `item`, or -1. */
export function indexOf(items is array, item, from is number) returns number
{
    return @indexOf(items, item, from);
}

/** Whether the array has an item that equals `item`. */
export function isIn(item, items is array) returns boolean
{
    return indexOf(items, item) >= 0;
}

/** The result of `convert` for each item. */
export function mapArray(items is array, convert is function) returns array
{
    for (var index, item in items)
        items[index] = convert(item);
    return items;
}

/** The result of `convert` for each index. */
export function mapArrayIndices(items is array, convert is function) returns array
{
    var results = [];
    for (var index, _ in items)
        results = append(results, convert(index));
    return results;
}

/** The items for which `keep` is true. */
export function filter(items is array, keep is function) returns array
{
    var kept = resize(items, 0);
    for (var item in items)
    {
        if (keep(item))
            kept = append(kept, item);
    }
    return kept;
}

/** Combines the items from the left: `combine(combine(seed, first), second)` and so on. */
export function foldArray(items is array, seed, combine is function)
{
    for (var item in items)
        seed = combine(seed, item);
    return seed;
}

/** Combines the items from the left, starting with the first. Gives `undefined` if there is none. */
export function foldArray(items is array, combine is function)
{
    if (size(items) > 0)
        return foldArray(subArray(items, 1), items[0], combine);
}

/** Whether `test` is true for some item. */
export function any(items is array, test is function) returns boolean
{
    var found = false;
    for (var index = 0; index < size(items) && !found; index += 1)
        found ||= test(items[index]);
    return found;
}

/** Whether some item is true. */
export function any(items is array) returns boolean
{
    return any(items, item => item);
}

/** Whether `test` is true for every item. */
export function all(items is array, test is function) returns boolean
{
    return !any(items, item => !test(item));
}

/** Whether every item is true. */
export function all(items is array) returns boolean
{
    return all(items, item => item);
}

/** The items added with `+`, or 0 if there is none. */
export function sum(items is array)
{
    return size(items) == 0 ? 0 : foldArray(items, (total, item) => total + item);
}

/** The sum of the items over their count. */
export function average(items is array)
{
    return sum(items) / size(items);
}

/** The items less those that equal an earlier one. */
export function deduplicate(items is array) returns array
{
    var seen = {};
    var unique = [];
    for (var item in items)
    {
        seen[item] = true;
        if (size(seen) > size(unique))
            unique = append(unique, item);
    }
    return unique;
}

/** The first items of all the arrays, then the second ones, to the end of the shortest. */
export function zip(arrays is array) returns array
precondition all(arrays, item => item is array);
{
    const count = min(mapArray(arrays, items => size(items))) ?? 0;
    return mapArrayIndices(makeArray(count), index => mapArray(arrays as array, items => items[index]));
}

/** Pairs of an item of `a` and the item of `b` at the same index. */
export function zip(a is array, b is array) returns array
{
    return zip([a, b]);
}

/** Every way to take one item from each array. The last array's item changes fastest. */
export function allCombinations(arrays is array) returns array
precondition all(arrays, item => item is array);
{
    var combinations = size(arrays) == 0 ? [] : [[]];
    for (var choices in arrays)
        combinations = concatenateArrays(mapArray(combinations, start => mapArray(choices, choice => append(start, choice))));
    return combinations;
}

/** Sorts, and keeps the order of equal items. `compare(a, b)` is above 0 if `a` belongs after `b`. */
export function sort(items is array, compare is function) returns array
{
    const count = size(items);
    if (count < 2)
        return items;
    // Runs of a power of two give the same order as in Onshape even if `compare` is not consistent.
    for (var width = 1; width < count; width *= 2)
    {
        var merged = [];
        for (var start = 0; start < count; start += 2 * width)
        {
            const middle = start + width < count ? start + width : count;
            const end = middle + width < count ? middle + width : count;
            var right = middle;
            for (var left = start; left < middle; left += 1)
            {
                for (; right < end && compare(items[left], items[right]) > 0; right += 1)
                    merged = append(merged, items[right]);
                merged = append(merged, items[left]);
            }
            for (; right < end; right += 1)
                merged = append(merged, items[right]);
        }
        items = merged;
    }
    return items;
}

/** Sorts by `measure(item)`. Items whose measures are chained within `tolerance` keep their order. */
export function tolerantSort(items is array, tolerance, measure) returns array
precondition tolerance > 0 && (measure is function || measure is undefined);
{
    const measures = measure is undefined ? items : mapArray(items, measure);
    if (size(items) > 0 && !(measures[0] / tolerance is number))
        throw "The tolerance must have the units of the values.";
    return mapArray(@tolerantSort(measures, tolerance), index => items[index]);
}

/** Sorts numbers or values with units. Those that are chained within `tolerance` keep their order. */
export function tolerantSort(items is array, tolerance) returns array
{
    return tolerantSort(items, tolerance, undefined);
}

/** The keys, in order. */
export function keys(entries is map) returns array
{
    return @keys(entries);
}

/** The values, in the order of their keys. */
export function values(entries is map) returns array
{
    return @values(entries);
}

/** The value of the first key, or `undefined` if there is none. */
export function first(entries is map)
{
    for (var _, value in entries)
        return value;
}

/** Whether some key has this value. */
export function isValueIn(value, entries is map) returns boolean
{
    return isIn(value, values(entries));
}

/** The keys of both maps. Where both have one, `overrides` wins. */
export function mergeMaps(defaults is map, overrides is map) returns map
{
    return @mergeMaps(defaults, overrides);
}

/** Puts `value` at the end of a path of keys. A map there is merged with the map that it replaces. */
export function mergeMaps(defaults, path is array, value)
{
    if (size(path) == 0)
        return defaults is map && value is map ? mergeMaps(defaults, value) : value;
    defaults[path[0]] = mergeMaps(defaults[path[0]], subArray(path, 1), value);
    return defaults;
}

/** The keys that all the maps have, with the values of the last. */
export function intersectMaps(maps is array) returns map
{
    return @intersectMaps(maps);
}

/** Follows a path of keys through nested maps. Gives `undefined` where it breaks off. */
export function mapLookup(entries is map, path is array)
{
    return foldArray(path, entries, (found, key) => found is map ? found[key] : undefined);
}

/** Appends `item` to the array under `key`, which is made if it is missing. */
export function insertIntoMapOfArrays(entries is map, key, item) returns map
{
    entries[key] = append(entries[key] ?? [], item);
    return entries;
}

/** `convert(value)`, for use in a chain of `->`. */
export function mapValue(value, convert is function)
{
    return convert(value);
}

/** A function that calls `compute` only once for each argument. */
export function memoizeFunction(compute is function) returns function
{
    const known = new box({});
    return function(argument)
        {
            known[][argument] ??= compute(argument);
            return known[][argument];
        };
}
