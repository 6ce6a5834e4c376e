package system.xml {
    /** XML errors in words. Declared for checking only. */
    public class XMLErrorMessages {
        /** What an error means. */
        public static native function lookup(error:XMLError):String;

        /** What an error means, with the document's details. */
        public static native function buildErrorMessage(error:XMLError, document:XMLDocument):String;
    }
}
