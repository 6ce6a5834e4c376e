import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { libraryFolder } from "../../server/src/workspace/installation.ts";
import { projectOf, value } from "./support.js";

test("the prelude has nothing to report", async () => {
  const folder = libraryFolder("featurescript");
  const project = projectOf({});
  for (const name of fs.readdirSync(folder).filter((file) => file.endsWith(".fs"))) {
    expect(await project.problems(path.join(folder, name), { hints: true }), name).toEqual([]);
  }
});

test.for([
  [
    "[abs(-2), floor(-1.5), ceil(1.2), round(-2.5), roundToPrecision(1234.567, 1), roundToPrecision(1250, -2)]",
    "[ 2 , -2 , 2 , -2 , 1234.6 , 1300 ]",
  ],
  [
    "[hypot(3, 4), exp2(3), log10(1000), log(1), tanh(0), roundWithinTolerance(1 + 1e-10)]",
    "[ 5 , 8 , 3 , 0 , 0 , 1 ]",
  ],
  [
    "[min([]), min([2, 1]), max(1, 2), argMin([2, 1, 1]), argMax([2, 2, 1]), clamp(5, 0, 3), clamp(-1, 0, 3)]",
    "[ undefined , 1 , 2 , 1 , 0 , 3 , 0 ]",
  ],
  [
    "[range(3, 1), range(2, 2), range(0, 1, 3), range(0 * meter, meter, 2)]",
    "[ [ 3 , 2 , 1 ] , [ 2 ] , [ 0 , 0.5 , 1 ] , [ 0 meter , 1 meter ] ]",
  ],
  [
    "[isInteger(inf), isInteger('1'), isInteger(-2), isNonNegativeInteger(0), isPositiveInteger(0), tolerantEquals(0.1 + 0.2, 0.3)]",
    "[ false , false , true , true , false , true ]",
  ],
  [
    "[makeArray(1), resize([1, 2], 1), resize([1], 3, 0), subArray([1, 2, 3], 1, 2), reverse([1, 2])]",
    "[ [ undefined ] , [ 1 ] , [ 1 , 0 , 0 ] , [ 2 ] , [ 2 , 1 ] ]",
  ],
  [
    "[insertElementAt([1, 3], 1, 2), removeElementAt([1, 2], 0), rotateArray([1, 2, 3], 1), rotateArray([1, 2, 3], -1), last([1, 2])]",
    "[ [ 1 , 2 , 3 ] , [ 2 ] , [ 3 , 1 , 2 ] , [ 2 , 3 , 1 ] , 2 ]",
  ],
  [
    "[isIn([1], [[1]]), indexOf([5, 5], 5, 1), indexOf([], 1), all([]), any([false, true]), all([1, 2], n => n < 2)]",
    "[ true , 1 , -1 , true , true , false ]",
  ],
  [
    "[sum([]), sum([meter, meter]), average([1, 2]), foldArray([], (a, b) => a), foldArray([1, 2], 'x', (a, b) => a ~ b)]",
    "[ 0 , 2 meter , 1.5 , undefined , x12 ]",
  ],
  [
    "[deduplicate([2, 1, 2]), zip([1, 2], ['a']), mapArrayIndices([7, 7], i => i)]",
    "[ [ 2 , 1 ] , [ [ 1 , a ] ] , [ 0 , 1 ] ]",
  ],
  ["allCombinations([[1, 2], ['a', 'b']])->mapArray(pair => join(pair))", "[ 1a , 1b , 2a , 2b ]"],
  ["sort(['bb', 'c', 'aa', 'a', 'ddd'], (a, b) => length(a) - length(b))", "[ c , a , bb , aa , ddd ]"],
  ["sort(range(1, 11), (a, b) => (a * 7 + b * 3) % 5 - 2)", "[ 2 , 4 , 1 , 6 , 11 , 3 , 8 , 5 , 10 , 7 , 9 ]"],
  ["tolerantSort([3, 1.05, 1, 2], 0.1)", "[ 1.05 , 1 , 2 , 3 ]"],
  [
    "[append(vector(1, 2), 3), filter(vector(1, 2), n => n > 1), mapArray(vector(1, 2), n => -n), subArray(vector(1, 2), 1)]",
    "[ (1, 2, 3) , (2) , (-1, -2) , (2) ]",
  ],
  [
    "[first({ b : 1, a : 2 }), isValueIn(1, { a : 1 }), mapLookup({ a : { b : 1 } }, ['a', 'b']), mapLookup({}, [1, 2])]",
    "[ 2 , true , 1 , undefined ]",
  ],
  [
    "[intersectMaps([{ a : 1, b : 1 }, { a : 2 }]), insertIntoMapOfArrays({}, 1, 2), mergeMaps({ a : { b : 1 } }, ['a'], { c : 2 })]",
    "[ { a : 2 } , { 1 : [ 2 ] } , { a : { b : 1 , c : 2 } } ]",
  ],
  ["memoizeFunction(n => { print('once '); return n; })->mapValue(f => f(1) + f(1))", "once 2"],
  [
    "[length('a😀'), substring('a😀bc', 1, 3), indexOf('😀ab', 'b'), indexOfRegexp('a1b2', '\\\\d', 2), splitIntoCharacters('a😀')]",
    "[ 2 , 😀b , 2 , 3 , [ a , 😀 ] ]",
  ],
  [
    "[match('ab1', '(\\\\D+)(\\\\d)').captures, match('ab', 'a|b').hasMatch, replace('a-b-c', '(\\\\w)-', '$1\\\\'), splitByRegexp('a,,b,', '(,)')]",
    "[ [ ab1 , ab , 1 ] , false , a\\b\\c , [ a ,  , b ] ]",
  ],
  [
    "[stringToNumber('-1.5e2'), try(stringToNumber('1x')), try(match('', '(')), repeatString('ab', 2), startsWith('ab', 'a'), endsWith('ab', 'a')]",
    "[ -150 , undefined , undefined , abab , true , false ]",
  ],
  [
    `[parseJson('{"a": [1, null], "b": null}'), try(parseJson('{')), parseJsonWithUnits('["3 m", "3 cats"]')]`,
    "[ { a : [ 1 , undefined ] } , undefined , [ 3 meter , 3 cats ] ]",
  ],
  [
    "[inch, 3 * newton, 2 / second, (2 * meter) ^ 2, sqrt(4 * squareMeter), meter ^ 0]",
    "[ 0.025400000000000002 meter , 3 kilogram meter second^-2 , 2 second^-1 , 4 meter^2 , 2 meter , 1 ]",
  ],
  ["[try(meter + degree), try(meter + 1), try(meter < 1), try(sqrt(meter)), try(sin(meter))] == makeArray(5)", "true"],
  [
    "[round(2.6 * meter, meter), 7 * meter % (4 * meter), cos(0 * degree), atan2(0, 1), stripUnits({ a : [meter] }), isArea(meter)]",
    "[ 3 meter , 3 meter , 1 , 0 radian , { a : [ 1 ] } , false ]",
  ],
  [
    "[tolerantEquals(foot, 12 * inch), tolerantLessThan(1, 1 + 1e-15), tolerantWithinInclusive(1, 1, 2), tolerantEqualsZero(1e-9 * meter)]",
    "[ true , false , true , true ]",
  ],
  [
    "[cross(vector(1, 0, 0), vector(0, 1, 0)), norm(vector(3, 4) * meter), normalize(vector(0, 2) * inch), project(vector(2, 0), vector(1, 1))]",
    "[ (0, 0, 1) , 5 meter , (0, 1) , (1, 0) ]",
  ],
  [
    "[perpendicularVector(vector(0, 0, 1)), angleBetween(vector(1, 0, 0), vector(0, 1, 0)) / degree, parallelVectors(vector(1, 0, 0), vector(-2, 0, 0))]",
    "[ (1, 0, 0) , 90 , true ]",
  ],
  ["tolerantEquals(rotationMatrix3d(vector(0, 0, 2), 90 * degree) * vector(1, 0, 0), vector(0, 1, 0))", "true"],
  ["tolerantEquals(rotationMatrix3d(vector(1, 0, 0), vector(-1, 0, 0)) * vector(1, 0, 0), vector(-1, 0, 0))", "true"],
  [
    "clusterPoints([vector(0, 0, 0) * inch, vector(9, 0, 0) * inch, vector(1, 0, 0) * inch], 2 * inch)",
    "[ [ 0 , 2 ] , [ 1 ] ]",
  ],
  ["inverse(diagonalMatrix([2, 4])) * matrix([[1, 2], [3, 4]]) + identityMatrix(2)", "[[1.5, 1]\n[0.75, 2]]\n"],
  [
    "[determinant(matrix([[1, 2], [3, 4]])), matrixSize(transpose(zeroMatrix(1, 2))), try(matrix([[1], [1, 2]])), try(inverse(zeroMatrix(2, 2)))]",
    "[ -2 , [ 2 , 1 ] , undefined , undefined ]",
  ],
  [
    "[matrix([[1, 2, 3], [4, 5, 6]]), matrix([[1], [2]])]->all(m => { const f = svd(m); return isSquare(f.u) && isSquare(f.v) && norm(f.u * f.s * transpose(f.v) - m) < 1e-12; })",
    "true",
  ],
])("%s", async ([expression, expected]) => {
  expect(await value(expression)).toBe(expected);
});
