FeatureScript 2909;
import(path : "onshape/std/kinds.fs", version : "");
import(path : "onshape/std/units.fs", version : "");
import(path : "onshape/std/unitConstants.fs", version : "");
import(path : "onshape/std/vector.fs", version : "");

export type Context typecheck isBuiltin;
export type Sketch typecheck isBuiltin;
export predicate isBuiltin(value) { value is builtin; }

export type Id typecheck canBeId;
export predicate canBeId(value) { value is array; }
export operator+(id is Id, part is string) returns Id { return @resize(id, @size(id) + 1, part) as Id; }

/**
 * Finds entities.
 * @type {{
 *      @field queryType {string}
 * }}
 */
export type Query typecheck canBeQuery;
export predicate canBeQuery(value) { value is map; }
export function qNothing() returns Query { return { "queryType" : "NOTHING" } as Query; }
export function qTransient(id is string) returns Query { return { "queryType" : "TRANSIENT", "transientId" : id } as Query; }
/** @param featureId : @autocomplete `id + "sketch1"` */
export function qSketchRegion(featureId is Id) returns Query { return { "queryType" : "SKETCH_REGION", "featureId" : featureId } as Query; }
export function qOwnerBody(query is Query) returns Query { return { "queryType" : "OWNER_PART", "query" : query } as Query; }
export function qCreatedBy(featureId is Id, entityType is EntityType) returns Query { return qCreatedBy(featureId); }
export function qCreatedBy(featureId is Id) returns Query { return { "queryType" : "CREATED_BY", "featureId" : featureId } as Query; }
export function evaluateQuery(context is Context, query is Query) returns array { return @evaluateQuery(context, { "query" : query }); }

export predicate isPoint(value) { value is Vector; for (var item in value) isLength(item); }

/**
 * A flat surface.
 * @type {{
 *      @field origin {Vector} : A point on it.
 *      @field normal {Vector} : Where it faces.
 * }}
 */
export type Plane typecheck canBePlane;
export predicate canBePlane(value) { value is map; isPoint(value.origin); value.normal is Vector; }
export const XY_PLANE = { "origin" : vector(0, 0, 0) * meter, "normal" : vector(0, 0, 1) } as Plane;

export const TOLERANCE = { "zeroLength" : 1e-8 };
export const Z_DIRECTION = vector(0, 0, 1);
export const POSITIVE_COUNT_BOUNDS = { (unitless) : [1, 2, 1e5] };
export const BLEND_BOUNDS = { (meter) : [0, 0.005, 500] };
export const LENGTH_BOUNDS = { (meter) : [-500, 0.025, 500] };
export predicate isButton(value) { value is undefined; }
export predicate isVolume(value, bounds) { isVolume(value); }
export function regenError(message is string, faultyParameters is array) { return { "message" : message }; }

export function defineFeature(feature is function) returns function { return feature; }
export function defineFeature(feature is function, defaults is map) returns function { return feature; }

/**
 * Sweeps faces along a line. See also [opFillet].
 * @param id : @autocomplete `id + "extrude1"`
 * @param definition {{
 *      @field entities {Query} : What is swept.
 *      @field draft {boolean} : @optional
 *              Whether it tapers.
 *      @field direction {Vector} : Which way. @eg `vector(0, 0, 1)`
 *      @field endBound {BoundingType} : Where it stops.
 *              @eg `BoundingType.BLIND`
 *      @field endDepth {ValueWithUnits} : @requiredif {`endBound` is `BLIND`.}
 *              How far.
 *              @eg `1 * inch`
 *      @field endBody {Query} :
 * @requiredIf {`endBound` is `UP_TO_BODY`.}
 * }}
 */
/* A remark between the comment and the declaration. */
export const opExtrude = function(context is Context, id is Id, definition is map) { @opExtrude(context, id, definition); };

/**
 * Rounds edges.
 * @param definition {{
 *      @field entities {Query} : The edges.
 *      @field radius {ValueWithUnits} : @eg `0.1 * inch`
 *      @field spread {boolean} : Whether it runs on.
 *      @field side {ValueWithUnits} : @optional
 * }}
 */
export const opFillet = function(context is Context, id is Id, definition is map)
{
    if (definition.quiet == true)
        return;
    @opFillet(context, id, definition);
};

/**
 * @param arg {{ @field face {Query} }}
 */
export function evPlane(context is Context, arg is map) returns Plane { return @evPlane(context, arg); }

/**
 * The gap between two things.
 * @type {{ @field distance {ValueWithUnits} : How far apart they are. }}
 */
export type DistanceResult typecheck isDistanceResult;
export predicate isDistanceResult(value) { value is map; isLength(value.distance); }
export function evDistance(context is Context, arg is map) returns DistanceResult { return @evDistance(context, arg); }
export function opBoolean(context is Context, id is Id, definition is map) { @opBoolean(context, id, definition); }
export function transform(translation is Vector) { return { "translation" : translation }; }

export function evVertexPoint(context is Context, arg is map) returns Vector { return @evVertexPoint(context, arg); }
export function evLength(context is Context, arg is map) returns ValueWithUnits { return @evLength(context, arg); }

/** @returns {array} : An array of [Plane]s. */
export function evSections(context is Context) returns array { return @evSections(context); }

/**
 * @returns {{
 *      @field deviation {ValueWithUnits} : The widest gap.
 *      @field sides {array} : Each map has:
 *          `point` (Vector) : Where the gap ends.
 * }}
 */
export function evGap(context is Context) returns map { return @evGap(context); }

/**
 * @param id : @autocomplete `id + "sketch1"`
 * @param value {{ @field sketchPlane {Plane} : @eg `XY_PLANE` }}
 */
export function newSketchOnPlane(context is Context, id is Id, value is map) returns Sketch { return @newSketch(context, id, value); }

/**
 * @param sketch : @autocomplete `sketch1`
 * @param circleId : @autocomplete `"circle1"`
 * @param value {{
 *      @field center {Vector} : @eg `vector(0, 0) * inch`
 *      @field radius {ValueWithUnits} : @eg `1 * inch`
 * }}
 */
export function skCircle(sketch is Sketch, circleId is string, value is map)
precondition
{
    value.center is undefined || isPoint(value.center);
    value.construction is undefined || value.construction is boolean;
}
{
    return @skCircle(sketch, circleId, value);
}

/** Makes the sketch's geometry. */
export function skSolve(sketch is Sketch) { @skSolve(sketch); }

// A map keeps the members of an enum in the order of their declaration.
export function isAtVersionOrLater(active, wanted) { for (var version, _ in { (active) : 0, (wanted) : 0 }) return version == wanted; }
