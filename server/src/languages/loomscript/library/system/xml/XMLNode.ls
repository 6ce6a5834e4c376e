package system.xml {
    /** A part of an XML document. */
    public native class XMLNode {
        /** An element's name, or the contents of a text or comment. */
        public native function getValue():String;

        /** Changes what `getValue` gives. */
        public native function setValue(value:String, staticMemory:Boolean = false):void;

        /** The document that owns it. */
        public native function getDocument():XMLDocument;

        /** The node around it, or null. */
        public native function getParent():XMLNode;

        /** Whether it is empty. */
        public native function noChildren():Boolean;

        /** This node if it is an XMLElement, else null. */
        public native function toElement():XMLElement;

        /** This node if it is an XMLText, else null. */
        public native function toText():XMLText;

        /** This node if it is an XMLComment, else null. */
        public native function toComment():XMLComment;

        /** This node if it is an XMLDocument, else null. */
        public native function toDocument():XMLDocument;

        /** This node if it is an XMLDeclaration, else null. */
        public native function toDeclaration():XMLDeclaration;

        /** The first child, or null. */
        public native function firstChild():XMLNode;

        /** The first child that is an element, with that name if one is given; or null. */
        public native function firstChildElement(name:String = null):XMLElement;

        /** The last child, or null. */
        public native function lastChild():XMLNode;

        /** The last child that is an element, with that name if one is given; or null. */
        public native function lastChildElement(name:String = null):XMLElement;

        /** The previous sibling, or null. */
        public native function previousSibling():XMLNode;

        /** The previous sibling that is an element, with that name if one is given; or null. */
        public native function previousSiblingElement(name:String = null):XMLElement;

        /** The next sibling, or null. */
        public native function nextSibling():XMLNode;

        /** The next sibling that is an element, with that name if one is given; or null. */
        public native function nextSiblingElement(name:String = null):XMLElement;

        /** Adds a child at the start. */
        public native function insertFirstChild(child:XMLNode):XMLNode;

        /** Adds a child at the end. */
        public native function insertEndChild(child:XMLNode):XMLNode;

        /** The same as `insertEndChild`. */
        public native function linkEndChild(child:XMLNode):XMLNode;

        /** Adds a child after another. */
        public native function insertAfterChild(existing:XMLNode, child:XMLNode):XMLNode;

        /** Removes a child. */
        public native function deleteChild(child:XMLNode):void;

        /** Removes every child. */
        public native function deleteChildren():void;

        /** A copy without the children. */
        public native function shallowClone(owner:XMLDocument):XMLNode;

        /** Whether two nodes are alike, children aside. */
        public native function shallowEqual(other:XMLNode):Boolean;
    }
}
