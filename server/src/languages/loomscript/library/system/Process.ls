package system {
    /** The running process. */
    public class Process {
        /** Ends the program at once. */
        public static native function exit(exitCode:Number):void;
    }
}
