package system {
    /** The base of every type. A variable of type Object, or `*`, can hold anything and is not checked. */
    public class Object {
        /** This value as text. Override it to change how `trace` and `+` show an instance. */
        public native function toString():String;

        /** The type of this value. */
        public native function getType():Type;

        /** The name of this value's type, without its package. */
        public native function getTypeName():String;

        /** The name of this value's type, with its package. */
        public native function getFullTypeName():String;

        /** Whether this value's type has a member of that name. */
        public native function hasOwnProperty(name:String):Boolean;

        /** Text that identifies the C++ object behind this one. */
        public native function getNativeDebugString():String;

        /** Frees the C++ object behind this one. Pentaglot has none to free. */
        public native function deleteNative():void;

        /** Whether the C++ object behind this one has been freed. */
        public native function nativeDeleted():Boolean;

        /** Prints the values, separated by spaces, and ends the line. */
        public static native function trace(...values):void;

        /** "Not a number". It is unequal to everything, itself included. */
        public static native function get NaN():Number;

        /** Whether the value is NaN. */
        public static native function isNaN(value:Number):Boolean;
    }
}
