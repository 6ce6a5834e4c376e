package system.reflection {
    /** A getter, a setter, or both. */
    public class PropertyInfo extends MemberInfo {
        /** The getter, or null. */
        public native function getGetMethod():MethodInfo;

        /** The setter, or null. */
        public native function getSetMethod():MethodInfo;
    }
}
