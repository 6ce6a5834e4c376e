package system.errors {
    /** An argument is not acceptable. */
    public class ArgumentError extends Error {
        public function ArgumentError(message:String = null) {
            super(message);
        }
    }
}
