package system.reflection {
    /** A metadata tag, such as `[Saved(key="hp", hidden)]`. */
    public class MetaInfo {
        /** The tag's name. */
        public var name:String;

        /** The key's value: "" for a bare flag, and null if it is absent. */
        public native function getAttribute(key:String):String;
    }
}
