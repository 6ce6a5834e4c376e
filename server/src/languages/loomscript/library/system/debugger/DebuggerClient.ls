package system.debugger {
    /** The program's link to Loom's own debugger. Declared for checking only. */
    public class DebuggerClient {
        /** Called when the debugger asks for a reload. */
        public static var reloaded:ReloadDelegate;

        /** Connects to the debugger. */
        public static native function connect(host:String, port:Number):void;

        /** Handles the debugger's pending commands. */
        public static native function update():void;

        /** Sets whether the debugger may ask for a reload. */
        public static native function enableReload(enabled:Boolean):void;

        /** Sends text to the debugger. */
        public static native function sendToServer(message:String):void;

        /** Receives a line from the debugger. */
        public static native function receiveFromServer():String;

        /** The connection's last failure, or null. */
        public static native function getError(clear:Boolean = true):String;

        /** Forgets the last failure. */
        public static native function clearError():void;
    }
}
