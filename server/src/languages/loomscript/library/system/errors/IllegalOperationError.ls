package system.errors {
    /** An operation is not allowed now. */
    public class IllegalOperationError extends Error {
        public function IllegalOperationError(message:String = null) {
            super(message);
        }
    }
}
