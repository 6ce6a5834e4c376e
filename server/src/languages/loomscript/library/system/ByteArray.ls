package system {
    /** Bytes that grow as they are written. Numbers are little-endian, and reading past the end is an error. */
    public native class ByteArray {
        /** The number of bytes. Raising it adds zeros. */
        public native var length:Number;

        /** Where the next read or write happens. */
        public native function get position():int;
        public native function set position(value:int):void;

        /** The number of bytes after the position. */
        public native function get bytesAvailable():int;

        /** Moves the position. */
        public native function setPosition(value:int):void;

        /** Removes every byte. */
        public native function clear(keepMemory:Boolean = false):void;

        /** A hint of how many bytes are to come. */
        public native function reserve(count:Number):void;

        /** All the bytes as text. */
        public native function toString():String;

        /** Reads one byte that is 0 or 1. */
        public native function readBoolean():Boolean;

        /** Writes one byte that is 0 or 1. */
        public native function writeBoolean(value:Boolean):void;

        /** Reads a signed byte. */
        public native function readByte():int;

        /** Writes a signed byte. */
        public native function writeByte(value:int):void;

        /** Reads an unsigned byte. */
        public native function readUnsignedByte():int;

        /** Writes an unsigned byte. */
        public native function writeUnsignedByte(value:int):void;

        /** Reads a signed 16-bit integer. */
        public native function readShort():int;

        /** Writes a signed 16-bit integer. */
        public native function writeShort(value:int):void;

        /** Reads an unsigned 16-bit integer. */
        public native function readUnsignedShort():int;

        /** Writes an unsigned 16-bit integer. */
        public native function writeUnsignedShort(value:int):void;

        /** Reads a signed 32-bit integer. */
        public native function readInt():int;

        /** Writes a signed 32-bit integer. */
        public native function writeInt(value:int):void;

        /** Reads an unsigned 32-bit integer. */
        public native function readUnsignedInt():int;

        /** Writes an unsigned 32-bit integer. */
        public native function writeUnsignedInt(value:int):void;

        /** Reads a 32-bit real. */
        public native function readFloat():Number;

        /** Writes a 32-bit real. */
        public native function writeFloat(value:Number):void;

        /** Reads a 64-bit real. */
        public native function readDouble():Number;

        /** Writes a 64-bit real. */
        public native function writeDouble(value:Number):void;

        /** Reads text that follows its 32-bit length. */
        public native function readString():String;

        /** Writes text that follows its 32-bit length. */
        public native function writeString(value:String):void;

        /** Reads text that follows its 16-bit length. */
        public native function readUTF():String;

        /** Writes text that follows its 16-bit length. */
        public native function writeUTF(value:String):void;

        /** Reads that many bytes as text. */
        public native function readUTFBytes(count:uint):String;

        /** Writes text, with no length ahead of it. */
        public native function writeUTFBytes(value:String):void;

        /**
         * Copies bytes to another ByteArray, and returns how many.
         *
         * @param target Where they go.
         * @param offset The index in the target of the first.
         * @param count How many; 0 means all that are left.
         */
        public native function readBytes(target:ByteArray, offset:int = 0, count:int = 0):int;

        /**
         * Copies bytes from another ByteArray.
         *
         * @param source Where they come from.
         * @param offset The index in the source of the first.
         * @param count How many; 0 means all from there on.
         */
        public native function writeBytes(source:ByteArray, offset:int = 0, count:int = 0):void;

        /** Replaces the bytes by their zlib form, and moves to the end. */
        public native function compress():void;

        /** Replaces zlib or gzip data by what it holds, and moves to the start. Other data is discarded. */
        public native function uncompress(expectedSize:int = 0, maxBuffer:int = 262144):void;
    }
}
