package system.utils {
    /** Bytes as printable text. */
    public static class Base64 {
        /** The bytes in Base64. */
        public static native function encode(data:ByteArray):String;

        /** Replaces the target's bytes by those that the Base64 text stands for. */
        public static native function decode(text:String, target:ByteArray):void;
    }
}
