package system.reflection {
    /** A method. */
    public class MethodInfo extends MethodBase {
        /** Calls the method. A static one needs no instance. */
        public native function invoke(instance:Object, ...args):Object;

        /** Calls the method with one argument. */
        public native function invokeSingle(instance:Object, argument:Object):Object;
    }
}
