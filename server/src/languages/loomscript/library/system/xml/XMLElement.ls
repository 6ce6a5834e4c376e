package system.xml {
    /** A tag, with its attributes and children. */
    public native class XMLElement extends XMLNode {
        /** The tag's name. */
        public native function value():String;

        /** The text that it starts with, or null. */
        public native function getText():String;

        /** An attribute's value; null if it is absent, or differs from `expected` where that is given. */
        public native function getAttribute(name:String, expected:String = null):String;

        /** An attribute's value as a number. */
        public native function getNumberAttribute(name:String):Number;

        /** An attribute's value as a Boolean. */
        public native function getBoolAttribute(name:String):Boolean;

        /** Sets an attribute. */
        public native function setAttribute(name:String, value:String):void;

        /** Sets an attribute to a number. */
        public native function setNumberAttribute(name:String, value:Number):void;

        /** Sets an attribute to a Boolean. */
        public native function setBoolAttribute(name:String, value:Boolean):void;

        /** Removes an attribute. */
        public native function deleteAttribute(name:String):void;

        /** The first attribute, or null. */
        public native function firstAttribute():XMLAttribute;

        /** The attribute of that name, or null. */
        public native function findAttribute(name:String):XMLAttribute;
    }
}
