package system {
    /** Standard input and output. */
    public class IO {
        /** Prints the text, with no line break after it. */
        public static native function write(text:String):void;

        /**
         * Reads standard input; null at its end.
         *
         * @param format `"*l"` for a line, `"*n"` for a line's number, or `"*a"` for all that is left.
         */
        public static native function read(format:String):String;
    }
}
