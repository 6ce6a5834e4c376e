FeatureScript 2909;

// The prelude: the part of Onshape's standard library that needs no geometry, written for Pentaglot.
// It stands in for every `onshape/std/` import until a copy of the real library is found.
export import(path : "math.fs", version : "");
export import(path : "string.fs", version : "");
export import(path : "containers.fs", version : "");
export import(path : "units.fs", version : "");
export import(path : "unitConstants.fs", version : "");
export import(path : "valueBounds.fs", version : "");
export import(path : "matrix.fs", version : "");
export import(path : "vector.fs", version : "");
