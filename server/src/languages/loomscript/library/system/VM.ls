package system {
    /** Loom's virtual machine. Apart from `isJIT`, declared for checking only. */
    public native class VM {
        /** Called once in each frame. */
        public static var ticks:TickDelegate;

        /** Called when the program is about to be reloaded. */
        public native var onReload:NativeDelegate;

        /** The machine that runs this code. */
        public static native function getExecutingVM():VM;

        /** Whether code is compiled to machine code. */
        public static native function isJIT():Boolean;

        /** Starts the machine. */
        public native function open():void;

        /** Shuts the machine down. */
        public native function close():void;

        /** The size of the Lua stack. */
        public native function getStackSize():Number;

        /** Prints the C++ objects that are alive. */
        public native function dumpManagedNatives():void;
    }
}
