package system {
    /** Assertions and the call stack. */
    public class Debug {
        /** Ends the program with the message and a stack trace, unless the condition is true. */
        public static native function assert(condition:Object, message:String = ""):void;

        /** Ends the program with the error's text. */
        public static function assertException(error:Error):void {
            assert(false, String(error));
        }

        /** Prints a line. */
        public static function print(message:String):void {
            Console.print(message);
        }

        /** Prints a value. */
        public static native function dump(value:Object):void;

        /** The calls in progress, starting with the caller of this function. */
        public static native function getCallStack():Vector.<CallStackInfo>;

        /** Stops in Loom's own debugger, unless the condition is true. Declared for checking only. */
        public static native function debug(condition:Object = false):void;
    }
}
