package system.xml {
    /** Text between tags. */
    public native class XMLText extends XMLNode {
        /** Whether it is written as a CDATA section. */
        public native function get cdata():Boolean;
        public native function set cdata(value:Boolean):void;
    }
}
