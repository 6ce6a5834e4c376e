package system {
    /** Random numbers that repeat when given the same seed. The sequence differs from Loom's. */
    public final class Random {
        /** Starts the sequence that belongs to a seed. */
        public static native function setSeed(seed:int):void;

        /** A number from 0 up to 1. */
        public static native function rand():Number;

        /** A number from `min` up to `max`. */
        public static native function randRange(min:Number, max:Number):Number;

        /** A whole number from `min` to `max`, both included. */
        public static native function randRangeInt(min:int, max:int):int;

        /** A number from a normal distribution. */
        public static native function randNormal(mean:Number, deviation:Number):Number;

        /** A number from an exponential distribution with that median. */
        public static native function randNegativeExponential(halfLife:Number):Number;

        /** A count from a Poisson distribution. */
        public static native function randPoisson(mean:Number):int;
    }
}
