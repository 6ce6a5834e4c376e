package system {
    /** A function call that can pause at `yield(value)` and go on later. */
    public final class Coroutine {
        /** Wraps a function. Nothing runs until the first `resume`. */
        public static native function create(body:Function):Coroutine;

        /**
         * Runs until the next `yield`, and returns its value; at the end, returns the function's result.
         *
         * @param args The first time, the function's arguments. Later, the first one becomes the value of the
         * `yield`.
         */
        public native function resume(...args):Object;

        /** Whether it can still be resumed. */
        public native function get alive():Boolean;

        /** Ends it without running the rest. */
        public native function cancel():void;
    }
}
