FeatureScript 2909;

export enum BoundingType { BLIND, THROUGH_ALL, UP_TO_BODY }
export enum EntityType { VERTEX, EDGE, FACE, BODY }
export enum UIHint { OPPOSITE_DIRECTION, ALWAYS_HIDDEN, SHOW_LABEL }
export enum GeometryType { LINE, PLANE }
export enum BooleanOperationType { UNION, SUBTRACTION }
export enum FeatureScriptVersionNumber { V740_PROPAGATE_PROPERTIES_IN_PATTERNS, V1046_FAILED_PARAMETERS }
