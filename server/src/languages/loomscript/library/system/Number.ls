package system {
    /**
     * A double-precision number. `int`, `uint`, `float` and the rest are other names for it, and never
     * truncate.
     */
    public final class Number {
        /** This number with a fixed count of digits after the point. */
        public native function toFixed(decimals:int = 0):String;

        /** The decimal or `0x` number that the text starts with, or 0 if there is none. */
        public static native function fromString(text:String):Number;

        /** The largest finite number. */
        public static native function get MAX_VALUE():Number;

        /** The smallest positive number that has full precision. */
        public static native function get MIN_VALUE():Number;

        /** Greater than every other number. */
        public static native function get POSITIVE_INFINITY():Number;

        /** Less than every other number. */
        public static native function get NEGATIVE_INFINITY():Number;
    }
}
