package system {
    /**
     * A list, written `Vector.<T>` or `[a, b]`. An index outside `0` to `length - 1` is an error, for reading
     * and for writing.
     */
    public final class Vector {
        /** For `sort`: ignore the case of ASCII letters. */
        public static const CASEINSENSITIVE:uint = 1;

        /** For `sort`: put the greatest first. */
        public static const DESCENDING:uint = 2;

        /** For `sort`: change nothing and return 0 if two items are equal. */
        public static const UNIQUESORT:uint = 4;

        /** For `sort`: change nothing and return the indices in sorted order. */
        public static const RETURNINDEXEDARRAY:uint = 8;

        /** For `sort`: compare as numbers, not as text. */
        public static const NUMERIC:uint = 16;

        /** Makes a Vector of that many nulls. */
        public native function Vector(size:Number = 0);

        /** The number of items. Raising it adds nulls; lowering it drops items. */
        public native function get length():Number;
        public native function set length(value:Number):void;

        /** Adds items at the end, and returns the new length. */
        public native function push(...items):Number;

        /** Adds one item at the end, and returns the Vector. */
        public native function pushSingle(item:Object):Object;

        /** Removes and returns the last item; null if there is none. */
        public native function pop():Object;

        /** Removes and returns the first item; null if there is none. */
        public native function shift():Object;

        /** Adds items at the start, and returns the new length. */
        public native function unshift(...items):int;

        /**
         * Replaces some items by others, and returns those removed.
         *
         * @param start The index of the first item to remove; a negative one counts from the end.
         * @param count How many to remove; a negative count means the rest.
         * @param items What to put in their place.
         */
        public native function splice(start:int, count:int, ...items):Vector;

        /**
         * A copy of a part. A negative index counts from the end.
         *
         * @param start The index of the first item.
         * @param end The index after the last item.
         */
        public native function slice(start:int = 0, end:int = 0x7fffffff):Vector;

        /** A copy with the values added. A value that is a Vector adds its items. */
        public native function concat(...values):Vector;

        /** The index of the first equal item at or after `start`, or -1. */
        public native function indexOf(item:Object, start:Number = 0):Number;

        /** The index of the last equal item at or before `start`, or -1. A `start` of -1 means the end. */
        public native function lastIndexOf(item:Object, start:Number = -1):Number;

        /** Whether an equal item is in the Vector. */
        public native function contains(item:Object):Boolean;

        /** Removes the first equal item, if there is one. */
        public native function remove(item:Object):void;

        /** Removes every item. */
        public native function clear():void;

        /** Reverses the items in place, and returns the Vector. */
        public native function reverse():Vector;

        /** Puts the items in random order, and returns the Vector. */
        public native function shuffle():Vector;

        /**
         * Sorts in place, and returns the Vector. The default order is textual: 1, 10, 9.
         *
         * @param how A function of two items that returns a negative number, 0 or a positive number; or a sum of
         * flags such as `Vector.NUMERIC`.
         */
        public native function sort(how:Object = 0):Object;

        /** The items as text, with the separator between them. */
        public native function join(separator:String = ","):String;

        /** The items as text, separated by commas. */
        public native function toString():String;

        /** Makes any later change of the length an error. */
        public native function setFixed():void;

        /** Calls `callback(item, index, vector)` for each item. */
        public native function forEach(callback:Function, receiver:Object = null):void;

        /** A Vector of what `callback(item, index, vector)` returns for each item. */
        public native function map(callback:Function, receiver:Object = null):Vector;

        /** A Vector of the items for which `callback(item, index, vector)` is true. */
        public native function filter(callback:Function, receiver:Object = null):Vector;

        /** Whether `callback(item, index, vector)` is true for every item. */
        public native function every(callback:Function, receiver:Object = null):Boolean;

        /** Whether `callback(item, index, vector)` is true for any item. */
        public native function some(callback:Function, receiver:Object = null):Boolean;
    }
}
