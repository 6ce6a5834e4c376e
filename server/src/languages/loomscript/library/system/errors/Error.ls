package system.errors {
    /** Describes a failure. Throwing one ends the program, since LoomScript ignores `catch`. */
    public class Error {
        /** What went wrong. */
        public var message:String;

        /** Makes an Error. */
        public function Error(message:String = "") {
            this.message = message;
        }

        /** `[TypeName message]` */
        public function toString():String {
            return "[".concat(getTypeName(), " ", message, "]");
        }
    }
}
