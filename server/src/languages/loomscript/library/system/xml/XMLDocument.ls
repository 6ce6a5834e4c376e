package system.xml {
    /** A whole document, which owns its nodes. */
    public native class XMLDocument extends XMLNode {
        /** Replaces the contents by those of XML text. Gives an XMLError. */
        public native function parse(xml:String):Number;

        /** Replaces the contents by those of a file. Gives an XMLError. */
        public native function loadFile(path:String):Number;

        /** Writes the document to a file. Gives an XMLError. */
        public native function saveFile(path:String):Number;

        /** The outermost element. */
        public native function rootElement():XMLElement;

        /** Writes the document to a printer, or else to the console. */
        public native function print(printer:XMLPrinter = null):void;

        /** Makes an XMLElement that is not yet in the tree. */
        public native function newElement(name:String):XMLElement;

        /** Makes an XMLComment that is not yet in the tree. */
        public native function newComment(text:String):XMLComment;

        /** Makes an XMLText that is not yet in the tree. */
        public native function newText(text:String):XMLText;

        /** Makes an XMLDeclaration that is not yet in the tree. */
        public native function newDeclaration(text:String):XMLDeclaration;

        /** Removes a node, wherever it is. */
        public native function deleteNode(node:XMLNode):void;

        /** The first detail of the last error. */
        public native function getErrorStr1():String;

        /** The second detail of the last error. */
        public native function getErrorStr2():String;
    }
}
