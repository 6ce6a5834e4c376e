package system.xml {
    /** XML errors in words. */
    public class XMLErrorMessages {
        /** In the order of XMLError. */
        private static const MESSAGES:Vector.<String> = [
            "", "No such attribute", "The attribute has another type", "No such file", "Cannot open the file",
            "Elements do not match", "Bad element", "Bad attribute", "Unknown kind of tag", "Bad text",
            "Bad CDATA section", "Bad comment", "Bad declaration", "Bad markup", "The document is empty",
            "An element has no matching tag", "Bad XML"
        ];

        /** What an error means. */
        public static function lookup(error:XMLError):String {
            return error >= 0 && error < MESSAGES.length ? MESSAGES[error] : null;
        }

        /** What an error means, with the document's details. */
        public static function buildErrorMessage(error:XMLError, document:XMLDocument):String {
            var first = document.getErrorStr1();
            var second = document.getErrorStr2();
            return lookup(error) + (first ? " (" + first + (second ? ", " + second : "") + ")" : "");
        }
    }
}
