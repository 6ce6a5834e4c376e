package system.reflection {
    /** A parameter of a method. */
    public class ParameterInfo {
        /** Its name. */
        public native function getName():String;

        /** Its type. */
        public native function getParameterType():Type;
    }
}
