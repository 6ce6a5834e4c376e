package system {
    /**
     * A closure or a method. Calling it drops extra arguments, and fills missing ones with their defaults or
     * null.
     */
    public final class Function {
        /**
         * Calls the function.
         *
         * @param receiver Unless it is null, the instance that a method runs on.
         * @param args The function's arguments.
         */
        public native function call(receiver:Object = null, ...args):Object;

        /**
         * Calls the function with the items of a Vector.
         *
         * @param receiver Unless it is null, the instance that a method runs on.
         * @param args The function's arguments.
         */
        public native function apply(receiver:Object = null, args:Vector.<Object> = null):Object;

        /** The number of its parameters, not counting a `...rest`. */
        public native function get length():Number;
    }
}
