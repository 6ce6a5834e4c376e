package system.errors {
    /** A value has the wrong type. */
    public class TypeError extends Error {
        public function TypeError(message:String = null) {
            super(message);
        }
    }
}
