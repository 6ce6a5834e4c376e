package system.errors {
    /** A class that is meant to be extended was used directly. */
    public class AbstractClassError extends Error {
        public function AbstractClassError(message:String = null) {
            super(message);
        }
    }
}
