package system {
    /** One call in progress. */
    public class CallStackInfo {
        /** The path of the file. */
        public var source:String;

        /** The line, counting from 1. */
        public var line:Number;

        /** The method; for a closure, the method that holds it. */
        public var method:MethodBase;
    }
}
