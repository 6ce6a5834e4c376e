package system {
    /** The program's output. */
    public class Console {
        /** Prints the values, separated by spaces, and ends the line. The same as `trace`. */
        public static native function print(...values):void;
    }
}
