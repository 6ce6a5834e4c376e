package system.reflection {
    /** What types and their members have in common. */
    public class MemberInfo {
        /** The name, without any package or type ahead of it. */
        public native function getName():String;

        /** The metadata tag of that name, or null. */
        public native function getMetaInfo(tag:String):MetaInfo;

        /** The type of a field or property, or of a method's result. */
        public native function getTypeInfo():Type;

        /** The same as `getTypeInfo()`. */
        public native function getMemberType():Type;

        /** The type that declares this member. */
        public native function getDeclaringType():Type;

        /** The member's place in its type, counting from 1. */
        public native function getOrdinal():Number;
    }
}
