package system.socket {
    /** A TCP connection that carries lines. Declared for checking only. */
    public native class Socket {
        /** Connects to a server. */
        public static native function connect(host:String, port:Number):Socket;

        /** Starts listening. */
        public static native function bind(host:String, port:Number, backlog:Number = 32):Socket;

        /** The next client of a listening socket. */
        public native function accept():Socket;

        /** Sends text. */
        public native function send(message:String):void;

        /** Receives a line. */
        public native function receive():String;

        /** Closes the connection. */
        public native function close():void;

        /** Limits how long an operation waits. */
        public native function setTimeout(milliseconds:Number):void;

        /** The last failure, or null. */
        public native function getError(clear:Boolean = true):String;

        /** Forgets the last failure. */
        public native function clearError():void;
    }
}
