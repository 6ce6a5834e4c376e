package system.reflection {
    /** A constructor. */
    public class ConstructorInfo extends MethodBase {
        /** Makes an instance, with every parameter at its default. */
        public native function invoke():Object;
    }
}
