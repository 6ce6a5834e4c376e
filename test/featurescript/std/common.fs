FeatureScript 2909;

// A stand-in for Onshape's standard library, in its style. The modules that are not in this folder are the prelude's.
export import(path : "onshape/std/math.fs", version : "");
export import(path : "onshape/std/string.fs", version : "");
export import(path : "onshape/std/containers.fs", version : "");
export import(path : "onshape/std/units.fs", version : "");
export import(path : "onshape/std/unitConstants.fs", version : "");
export import(path : "onshape/std/valueBounds.fs", version : "");
export import(path : "onshape/std/matrix.fs", version : "");
export import(path : "onshape/std/vector.fs", version : "");
export import(path : "onshape/std/kinds.fs", version : "");
export import(path : "onshape/std/modelling.fs", version : "");
