package system.platform {
    /** Paths and folders. A failure gives false. */
    public class Path {
        /** The system's separator: a slash or a backslash. */
        public static native function getFolderDelimiter():String;

        /** The path with the system's separators. */
        public static native function normalizePath(path:String):String;

        /** The path up to its last separator; all of it if there is none. */
        public static function folderFromPath(path:String):String {
            var normalized = normalizePath(path);
            return normalized.substring(0, normalized.lastIndexOf(getFolderDelimiter()));
        }

        /** A folder that the program may write to: the system's temporary one. */
        public static native function getWritablePath():String;

        /** Creates a folder, and any that are missing above it. */
        public static native function makeDir(path:String):Boolean;

        /** Whether there is such a folder. */
        public static native function dirExists(path:String):Boolean;

        /** Deletes a folder, which must be empty unless `recursive` is true. */
        public static native function removeDir(path:String, recursive:Boolean = false):Boolean;

        /** Calls `callback(file, payload)` for each file in and below a folder. */
        public static native function walkFiles(path:String, callback:Function, payload:Object = null):void;
    }
}
