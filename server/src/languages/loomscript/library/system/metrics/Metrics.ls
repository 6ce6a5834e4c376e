package system.metrics {
    /** Measurements of the process. */
    public class Metrics {
        /** The bytes of memory that the process holds. */
        public static native function getProcessMemoryUsage():Number;

        /** How many C++ objects of a type are alive. Declared for checking only. */
        public static native function getManagedObjectCount(fullTypeName:String):Number;
    }
}
