package system.reflection {
    /** A field. */
    public class FieldInfo extends MemberInfo {
        /** Reads the field. A static one needs no instance. */
        public native function getValue(instance:Object):Object;

        /** Writes the field. A static one needs no instance. */
        public native function setValue(instance:Object, value:Object):void;
    }
}
