package system.reflection {
    /** Types that were compiled together. */
    public class Assembly {
        /** The name in its `.build` file; "Main" for an app or a folder. */
        public native function getName():String;

        /** The number of its types. */
        public native function getTypeCount():int;

        /** One of its types, counting from 0. */
        public native function getTypeAtIndex(index:int):Type;

        /** The number of assemblies that it can use. */
        public native function getReferenceCount():Number;

        /** One of those assemblies, counting from 0. */
        public native function getReference(index:int):Assembly;

        /** Identifies one build of it. Declared for checking only. */
        public native function getUID():String;

        /** Calls its `main`. Declared for checking only. */
        public native function execute():void;

        /** Starts its application. Declared for checking only. */
        public native function run():void;

        /** Loads a compiled assembly from a file. Declared for checking only. */
        public static native function load(path:String):Assembly;

        /** Loads a compiled assembly from memory. Declared for checking only. */
        public static native function loadBytes(bytes:ByteArray):Assembly;
    }
}
