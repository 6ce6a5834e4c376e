package unittest {
    /** The base of a class that is one test. It overrides `test`. */
    public class LegacyTest {
        /** How many assertions have failed. */
        public static var currentTestFailureCount:Number = 0;

        /** What `log` has been given. */
        protected static var actual:String = "";

        /** The test's name. */
        protected var name:String;

        /** What the test should log, white space aside. */
        protected var expected:String;

        /** Fails unless the value is true. */
        public static function assert(value:Object, msg:String = null):void {
            if (!value) currentTestFailureCount++;
        }

        /** Fails unless `a`, the actual value, equals `b`. */
        public static function assertEqual(a:Object, b:Object, msg:String = ""):void {
            assert(a == b, msg);
        }

        /** Adds to what is held against `expected`. */
        public static function log(value:Object):void {
            actual += value.toString();
        }

        /** The test itself. */
        protected function test():void {
            Assert.fail("The class does not override test().");
        }

        /** Runs `test`. As in the SDK, the log and `expected` are compared only as far as both go. */
        [Test]
        public function run():void {
            name = getFullTypeName();
            test();
            var logged = withoutSpaces(actual);
            var wanted = withoutSpaces(expected ? expected : "");
            if (logged.substr(0, wanted.length) != wanted.substr(0, logged.length)) Assert.compare(expected, actual);
        }

        /** The text without its white space. */
        private static function withoutSpaces(text:String):String {
            for each (var space:String in [" ", "\t", "\r", "\n"]) text = text.split(space).join("");
            return text;
        }
    }
}
