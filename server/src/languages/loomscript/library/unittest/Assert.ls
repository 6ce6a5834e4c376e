package unittest {
    /** Assertions for `[Test]` methods. `pentaglot test` ends a test at the first that fails. */
    public class Assert {
        /** The result of every assertion that holds. */
        public static const RESULT_SUCCESS:AssertResult = new AssertResult();

        /** Those that `popResults` has not yet given. */
        private static var results:Vector.<AssertResult> = [];

        /** The results of the assertions since it was last called. */
        public static function popResults():Vector.<AssertResult> {
            return results.splice(0, results.length);
        }

        /** Fails. */
        public static function fail(msg:String = null):void {
            note(msg, "");
        }

        /** Fails unless the value is true. */
        public static function isTrue(value:Object, msg:String = null):void {
            if (value == true) results.push(RESULT_SUCCESS);
            else note(msg, "expected true, but got " + value);
        }

        /** Fails unless the value is false. */
        public static function isFalse(value:Object, msg:String = null):void {
            if (value == false) results.push(RESULT_SUCCESS);
            else note(msg, "expected false, but got " + value);
        }

        /** Fails unless the value is null. */
        public static function isNull(value:Object, msg:String = null):void {
            if (value == null) results.push(RESULT_SUCCESS);
            else note(msg, "expected null, but got " + value);
        }

        /** Fails if the value is null. */
        public static function isNotNull(value:Object, msg:String = null):void {
            if (value != null) results.push(RESULT_SUCCESS);
            else note(msg, "the value is null");
        }

        /** Fails unless the number is NaN. */
        public static function isNaN(value:Number, msg:String = null):void {
            if (value != value) results.push(RESULT_SUCCESS);
            else note(msg, "expected NaN, but got " + value);
        }

        /** Fails if the number is NaN. */
        public static function isNotNaN(value:Number, msg:String = null):void {
            if (value == value) results.push(RESULT_SUCCESS);
            else note(msg, "the value is NaN");
        }

        /** Fails unless the value has the type. */
        public static function instanceOf(value:Object, type:Type, msg:String = null):void {
            if (value is type) results.push(RESULT_SUCCESS);
            else note(msg, value + " is no " + type.getFullName());
        }

        /** Fails if the value has the type. */
        public static function notInstanceOf(value:Object, type:Type, msg:String = null):void {
            if (!(value is type)) results.push(RESULT_SUCCESS);
            else note(msg, value + " is a " + type.getFullName());
        }

        /** Fails unless the values are equal by `==`. */
        public static function compare(expected:Object, actual:Object, msg:String = null):void {
            if (expected == actual) results.push(RESULT_SUCCESS);
            else note(msg, "the values differ");
        }

        /** The same as `compare`. */
        public static function equal(a:Object, b:Object, msg:String = null):void {
            if (a == b) results.push(RESULT_SUCCESS);
            else note(msg, "the values differ");
        }

        /** Fails if the values are equal by `==`. */
        public static function notEqual(a:Object, b:Object, msg:String = null):void {
            if (a != b) results.push(RESULT_SUCCESS);
            else note(msg, "both values are " + a);
        }

        /** Fails unless the numbers are equal to about seven digits, or within the given share of the larger. */
        public static function compareNumber(expected:Number, actual:Number, msg:String = null, maxRelativeDifference:Number = NaN):void {
            if (isNear(expected, actual, maxRelativeDifference)) results.push(RESULT_SUCCESS);
            else note(msg, "the numbers differ");
        }

        /** The same as `compareNumber`. */
        public static function equalNumber(a:Number, b:Number, msg:String = null, maxRelativeDifference:Number = NaN):void {
            if (isNear(a, b, maxRelativeDifference)) results.push(RESULT_SUCCESS);
            else note(msg, "the numbers differ");
        }

        /** Fails where `compareNumber` passes. */
        public static function notEqualNumber(a:Number, b:Number, msg:String = null, maxRelativeDifference:Number = NaN):void {
            if (!isNear(a, b, maxRelativeDifference)) results.push(RESULT_SUCCESS);
            else note(msg, a + " is too near to " + b);
        }

        /** Fails unless `a > b`. */
        public static function greater(a:Object, b:Object, msg:String = null):void {
            if (a > b) results.push(RESULT_SUCCESS);
            else note(msg, a + " is not above " + b);
        }

        /** Fails unless `a >= b`. */
        public static function greaterOrEqual(a:Object, b:Object, msg:String = null):void {
            if (a >= b) results.push(RESULT_SUCCESS);
            else note(msg, a + " is below " + b);
        }

        /** Fails unless `a < b`. */
        public static function less(a:Object, b:Object, msg:String = null):void {
            if (a < b) results.push(RESULT_SUCCESS);
            else note(msg, a + " is not below " + b);
        }

        /** Fails unless `a <= b`. */
        public static function lessOrEqual(a:Object, b:Object, msg:String = null):void {
            if (a <= b) results.push(RESULT_SUCCESS);
            else note(msg, a + " is above " + b);
        }

        /** Fails unless a String has the text, or a Vector the item. */
        public static function contains(needle:Object, haystack:Object, msg:String = null):void {
            if (holds(haystack, needle)) results.push(RESULT_SUCCESS);
            else note(msg, needle + " is not in " + haystack);
        }

        /** Whether two numbers differ by no more than that share of the larger. */
        private static function isNear(a:Number, b:Number, share:Number):Boolean {
            return Math.abs(a - b) <= Math.max(Math.abs(a), Math.abs(b)) * (share == share ? share : Math.pow(2, -22));
        }

        /** Whether a String has the text, or a Vector the item. */
        private static function holds(whole:Object, part:Object):Boolean {
            if (whole is Vector) return (whole as Vector).contains(part);
            return whole is String && part is String && (whole as String).indexOf(part as String) >= 0;
        }

        /** Notes a failure. */
        private static function note(message:String, info:String):void {
            var failure = new AssertResult();
            failure.message = message;
            failure.info = info;
            results.push(failure);
        }
    }
}
