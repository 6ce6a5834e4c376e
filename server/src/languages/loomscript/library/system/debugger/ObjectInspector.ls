package system.debugger {
    /** Describes values for Loom's own debugger. Declared for checking only. */
    public class ObjectInspector {
        /** A value's members as text. */
        public static native function inspect(value:Object):String;
    }
}
