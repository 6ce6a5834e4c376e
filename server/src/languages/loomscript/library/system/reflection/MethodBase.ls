package system.reflection {
    /** What methods and constructors have in common. */
    public class MethodBase extends MemberInfo {
        /** The number of parameters. */
        public native function getNumParameters():int;

        /** A parameter, counting from 0. */
        public native function getParameter(index:int):ParameterInfo;

        /** Whether it is a constructor. */
        public native function isConstructor():Boolean;

        /** Whether it is an operator. */
        public native function isOperator():Boolean;

        /** Whether it is public. */
        public native function isPublic():Boolean;

        /** Whether it is protected. */
        public native function isProtected():Boolean;

        /** Whether it is private. */
        public native function isPrivate():Boolean;

        /** Whether it is static. */
        public native function isStatic():Boolean;

        /** Whether it is native. */
        public native function isNative():Boolean;
    }
}
