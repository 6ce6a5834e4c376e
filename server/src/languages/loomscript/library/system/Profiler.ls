package system {
    /** Loom's profiler. Declared for checking only. */
    public static class Profiler {
        /** Whether it is recording. */
        public static native function isEnabled():Boolean;

        /** Starts recording. */
        public static native function enable():void;

        /** Stops recording. */
        public static native function disable():void;

        /** Forgets what was recorded. */
        public static native function reset():void;

        /** Prints what was recorded. */
        public static native function dump():void;
    }
}
