package system.errors {
    /** A number is outside its allowed range. */
    public class RangeError extends Error {
        public function RangeError(message:String = "") {
            super(message);
        }
    }
}
