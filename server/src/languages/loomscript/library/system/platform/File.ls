package system.platform {
    /** Whole files. A failure gives null or false. */
    public class File {
        /** A file's text. */
        public static native function loadTextFile(path:String):String;

        /** A file's bytes. */
        public static native function loadBinaryFile(path:String):ByteArray;

        /** Creates or replaces a file. */
        public static native function writeTextFile(path:String, text:String):Boolean;

        /** Creates or replaces a file. */
        public static native function writeBinaryFile(path:String, data:ByteArray):Boolean;

        /** Copies a file. */
        public static native function copy(source:String, destination:String):Boolean;

        /** Moves or renames a file. */
        public static native function move(source:String, destination:String):Boolean;

        /** Whether there is such a file. */
        public static native function fileExists(path:String):Boolean;

        /** Deletes a file. */
        public static native function removeFile(path:String):Boolean;
    }
}
