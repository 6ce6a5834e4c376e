package system {
    /** The arguments that follow the program's name. */
    public class CommandLine {
        /** How many arguments there are. */
        public static native function getArgCount():Number;

        /** An argument, counting from 0; "" if there is no such one. */
        public static native function getArg(index:Number):String;
    }
}
