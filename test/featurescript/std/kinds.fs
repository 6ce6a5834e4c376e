FeatureScript 2909;

export enum BoundingType { BLIND, THROUGH_ALL, UP_TO_BODY }
export enum EntityType { VERTEX, EDGE, FACE, BODY }
export enum UIHint { OPPOSITE_DIRECTION, ALWAYS_HIDDEN }
