package system.utils {
    /** Unique identifiers. */
    public static class GUID {
        /** A new random identifier. */
        public static native function generate():String;
    }
}
