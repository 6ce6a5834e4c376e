FeatureScript 2909;
export import(path : "onshape/std/common.fs", version : "");
export import(path : "onshape/std/features.fs", version : "");
