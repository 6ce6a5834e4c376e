package system.xml {
    /** One attribute of an element. */
    public native class XMLAttribute {
        /** Its name. */
        public native function get name():String;

        /** Its value. */
        public native function get value():String;

        /** The element's next attribute, or null. */
        public native function get next():XMLAttribute;

        /** Sets its value. */
        public native function set stringValue(value:String):void;

        /** Its value as a number. */
        public native function get numberValue():Number;
        public native function set numberValue(value:Number):void;

        /** Its value as a Boolean. */
        public native function get boolValue():Boolean;
        public native function set boolValue(value:Boolean):void;
    }
}
