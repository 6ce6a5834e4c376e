package unittest {
    /** How an assertion came out. */
    public class AssertResult {
        /** What the test gave as its message. */
        public var message:String = "";

        /** What was wrong. */
        public var info:String = "";
    }
}
