package system {
    /** Mathematical functions and constants. Angles are in radians. */
    public final class Math {
        /** Half a turn. */
        public static const PI:Number = 3.141592653589793;

        /** A full turn. */
        public static const TWOPI:Number = 6.283185307179586;

        /** The base of natural logarithms. */
        public static const E:Number = 2.718281828459045;

        /** The natural logarithm of 2. */
        public static const LN2:Number = 0.6931471805599453;

        /** The natural logarithm of 10. */
        public static const LN10:Number = 2.302585092994046;

        /** The logarithm of E to base 2. */
        public static const LOG2E:Number = 1.4426950408889634;

        /** The logarithm of E to base 10. */
        public static const LOG10E:Number = 0.4342944819032518;

        /** The square root of 2. */
        public static const SQRT2:Number = 1.4142135623730951;

        /** The square root of one half. */
        public static const SQRT1_2:Number = 0.7071067811865476;

        /** The largest value of C's `rand`. */
        public static const RAND_MAX:Number = 2147483647;

        /** The value without its sign. */
        public static native function abs(value:Number):Number;

        /** The nearest whole number at or below the value. */
        public static native function floor(value:Number):Number;

        /** The nearest whole number at or above the value. */
        public static native function ceil(value:Number):Number;

        /** The nearest whole number; a half goes up. */
        public static native function round(value:Number):Number;

        /** The square root. */
        public static native function sqrt(value:Number):Number;

        /** The base raised to the exponent. */
        public static native function pow(base:Number, exponent:Number):Number;

        /** E raised to the value. */
        public static native function exp(value:Number):Number;

        /** The natural logarithm. */
        public static native function log(value:Number):Number;

        /** The sine. */
        public static native function sin(angle:Number):Number;

        /** The cosine. */
        public static native function cos(angle:Number):Number;

        /** The tangent. */
        public static native function tan(angle:Number):Number;

        /** The angle with that sine. */
        public static native function asin(value:Number):Number;

        /** The angle with that cosine. */
        public static native function acos(value:Number):Number;

        /** The angle with that tangent. */
        public static native function atan(value:Number):Number;

        /** The angle of the point (x, y), from -PI to PI. */
        public static native function atan2(y:Number, x:Number):Number;

        /** The least of two or more numbers. */
        public static native function min(a:Number, b:Number, ...others):Number;

        /** The greatest of two or more numbers. */
        public static native function max(a:Number, b:Number, ...others):Number;

        /** A random number from 0 up to 1. */
        public static native function random():Number;

        /** A random number from `min` up to `max`. */
        public static native function randomRange(min:Number, max:Number):Number;

        /** A random whole number from `min` to `max`, both included. */
        public static native function randomRangeInt(min:int, max:int):int;

        /** The lesser of two numbers. */
        public static function min2(a:Number, b:Number):Number {
            return b < a ? b : a;
        }

        /** The greater of two numbers. */
        public static function max2(a:Number, b:Number):Number {
            return b < a ? a : b;
        }

        /** The number from `low` to `high` that is nearest to the value. */
        public static function clamp(value:Number, low:Number = 0, high:Number = 1):Number {
            return value < low ? low : high < value ? high : value;
        }

        /** Whether the value is 1, 2, 4, 8 and so on. */
        public static function isPowerOf2(value:int):Boolean {
            return value != 0 && (value & -value) == (value | 0);
        }

        /** An angle in radians. */
        public static function degToRad(degrees:Number):Number {
            return degrees * (PI / 180);
        }

        /** An angle in degrees. */
        public static function radToDeg(radians:Number):Number {
            return radians * (180 / PI);
        }
    }
}
