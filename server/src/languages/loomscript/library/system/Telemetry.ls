package system {
    /** Loom's live measurements. Declared for checking only. */
    public static class Telemetry {
        /** Whether measurements are being sent. */
        public static native function isEnabled():Boolean;

        /** Starts sending. */
        public static native function enable():void;

        /** Stops sending. */
        public static native function disable():void;
    }
}
