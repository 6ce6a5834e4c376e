package system {
    /** Text that cannot change. It is a sequence of bytes, so a character outside ASCII counts as several. */
    public final class String {
        /** The number of bytes. */
        public native function get length():Number;

        /** The byte at an index as a String, or "" outside the text. */
        public native function charAt(index:int):String;

        /** The byte at an index, or -1 outside the text. */
        public native function charCodeAt(index:int):Number;

        /**
         * Where the needle first occurs, or -1. An empty needle is never found.
         *
         * @param needle The text to look for.
         * @param start The index at which the search begins.
         */
        public native function indexOf(needle:String, start:Number = 0):int;

        /**
         * Where the needle last occurs, or -1. An empty needle is never found.
         *
         * @param needle The text to look for.
         * @param start The index from which the search goes backwards; -1 means the end.
         */
        public native function lastIndexOf(needle:String, start:Number = -1):int;

        /**
         * A part of the text, by its length.
         *
         * @param start The index of the first byte.
         * @param count How many bytes to take; -1 means the rest.
         */
        public native function substr(start:int = 0, count:int = -1):String;

        /**
         * A part of the text, by its two ends.
         *
         * @param start The index of the first byte.
         * @param end The index after the last byte; -1 means the full length.
         */
        public native function substring(start:int = 0, end:int = -1):String;

        /**
         * A part of the text, by its two ends.
         *
         * @param start The index of the first byte; a negative one counts from the end.
         * @param end The index after the last byte; -1 means the full length.
         */
        public native function slice(start:Number = 0, end:Number = -1):String;

        /** A copy with its ASCII letters in upper case. */
        public native function toUpperCase():String;

        /** A copy with its ASCII letters in lower case. */
        public native function toLowerCase():String;

        /** The same as `toUpperCase`. */
        public native function toLocaleUpperCase():String;

        /** The same as `toLowerCase`. */
        public native function toLocaleLowerCase():String;

        /** A copy without the spaces, tabs and line breaks at its ends. */
        public native function trim():String;

        /** This text followed by the text of each value. */
        public native function concat(...values):String;

        /** The pieces between the separators, empty ones included. "" has no pieces. */
        public native function split(separator:String):Vector.<String>;

        /**
         * The captures of the first match of a Lua pattern, or null if nothing matches.
         *
         * @param pattern For example `"(%a+)=(%d+)"`.
         */
        public native function find(pattern:String):Vector.<String>;

        /** The decimal or `0x` number that the text starts with, or -1 if there is none. */
        public native function toNumber():Number;

        /** Whether the text is "true", in any letter case. */
        public native function toBoolean():Boolean;

        /** The MD5 digest in hexadecimal; "" for an empty text. */
        public native function toMD5():String;

        /** The SHA-256 digest in hexadecimal; "" for an empty text. */
        public native function toSHA2():String;

        /** A String of one byte. */
        public static native function fromCharCode(code:int):String;

        /**
         * Fills in a template, as C's printf does.
         *
         * @param template Text with `%d %i %s %f %g %e %x %c %%`, each with optional flags, width and precision.
         * @param values One for each directive.
         */
        public static native function format(template:String, ...values):String;

        /** Repeats the padding ahead of the text until it is at least that wide. */
        public static function lpad(text:String, padding:String, width:int):String {
            while (text != null && padding && text.length < width) text = padding + text;
            return text;
        }

        /** Repeats the padding after the text until it is at least that wide. */
        public static function rpad(text:String, padding:String, width:int):String {
            while (text != null && padding && text.length < width) text += padding;
            return text;
        }

        /** Whether the text is null or "". */
        public static function isNullOrEmpty(text:String):Boolean {
            return !text;
        }

        /** Whether the text is one space, tab or line-break character. */
        public static function isWhitespace(character:String):Boolean {
            return character && character.length == 1 && " \t\r\n".indexOf(character) >= 0;
        }
    }
}
