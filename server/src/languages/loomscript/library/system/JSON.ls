package system {
    /** A JSON object or array. A missing item, or one of another kind, reads as "", 0, false or null. */
    public native class JSON {
        /** Reads JSON text. Bad text ends the program; `loadString` reports it instead. */
        public static function parse(text:String):JSON {
            var node = new JSON();
            if (!node.loadString(text)) Debug.assert(false, node.getError());
            return node;
        }

        /** A value as JSON text. A Vector is an array; a Dictionary, or the fields of an instance, an object. */
        public static native function stringify(value:Object, visited:Vector.<Object> = null):String;

        /** A JSON object with the same contents. */
        public static function fromDictionary(values:Dictionary.<String, Object>):JSON {
            var node = new JSON();
            node.initObject();
            for (var key in values) node.setValue(key, values[key]);
            return node;
        }

        /** A JSON array with the same contents. */
        public static function fromVector(items:Vector.<Object>):JSON {
            var node = new JSON();
            node.initArray();
            for each (var item in items) node.setArrayValue(node.length, item);
            return node;
        }

        /** Replaces the contents by those of JSON text, and tells whether the text was valid. */
        public native function loadString(text:String):Boolean;

        /** Why the last `loadString` failed, or "". */
        public native function getError():String;

        /** The contents as JSON text, with keys in sorted order. */
        public native function serialize():String;

        /** Makes this an empty object. */
        public native function initObject():Boolean;

        /** Makes this an empty array. */
        public native function initArray():Boolean;

        /** Whether this is an object. */
        public function isObject():Boolean {
            return getJSONType() == JSONType.JSON_OBJECT;
        }

        /** Whether this is an array. */
        public function isArray():Boolean {
            return getJSONType() == JSONType.JSON_ARRAY;
        }

        /** What kind of value this is. */
        public native function getJSONType():JSONType;

        /** The kind of an object's item; JSON_NULL if it is missing. */
        public native function getObjectJSONType(key:String):JSONType;

        /** The kind of an array's item; JSON_NULL if it is missing. */
        public native function getArrayJSONType(index:int):JSONType;

        /** An object's first key, or "". */
        public native function getObjectFirstKey():String;

        /** The key after the given one, or "". */
        public native function getObjectNextKey(key:String):String;

        /** The number of an array's items; -1 if this is no array. */
        public native function getArrayCount():int;

        /** The same as `getArrayCount()`. */
        public function get length():int {
            return getArrayCount();
        }

        /** The digits of an integer, which may be too large for a Number. */
        public native function getLongLongAsString(key:String):String;

        /** The string under an object's key. */
        public native function getString(key:String):String;

        /** Sets the string under an object's key. */
        public native function setString(key:String, value:String):void;

        /** The string at an array's index. */
        public native function getArrayString(index:int):String;

        /** Sets the string at an array's index. */
        public native function setArrayString(index:int, value:String):void;

        /** The number under an object's key. */
        public native function getNumber(key:String):Number;

        /** Sets the number under an object's key. */
        public native function setNumber(key:String, value:Number):void;

        /** The number at an array's index. */
        public native function getArrayNumber(index:int):Number;

        /** Sets the number at an array's index. */
        public native function setArrayNumber(index:int, value:Number):void;

        /** The number under an object's key. */
        public native function getFloat(key:String):Number;

        /** Sets the number under an object's key. */
        public native function setFloat(key:String, value:Number):void;

        /** The number at an array's index. */
        public native function getArrayFloat(index:int):Number;

        /** Sets the number at an array's index. */
        public native function setArrayFloat(index:int, value:Number):void;

        /** The whole number under an object's key. */
        public native function getInteger(key:String):int;

        /** Sets the whole number under an object's key. */
        public native function setInteger(key:String, value:int):void;

        /** The whole number at an array's index. */
        public native function getArrayInteger(index:int):int;

        /** Sets the whole number at an array's index. */
        public native function setArrayInteger(index:int, value:int):void;

        /** The Boolean under an object's key. */
        public native function getBoolean(key:String):Boolean;

        /** Sets the Boolean under an object's key. */
        public native function setBoolean(key:String, value:Boolean):void;

        /** The Boolean at an array's index. */
        public native function getArrayBoolean(index:int):Boolean;

        /** Sets the Boolean at an array's index. */
        public native function setArrayBoolean(index:int, value:Boolean):void;

        /** The object under an object's key. */
        public native function getObject(key:String):JSON;

        /** Sets the object under an object's key. */
        public native function setObject(key:String, value:JSON):void;

        /** The object at an array's index. */
        public native function getArrayObject(index:int):JSON;

        /** Sets the object at an array's index. */
        public native function setArrayObject(index:int, value:JSON):void;

        /** The array under an object's key. */
        public native function getArray(key:String):JSON;

        /** Sets the array under an object's key. */
        public native function setArray(key:String, value:JSON):void;

        /** The array at an array's index. */
        public native function getArrayArray(index:int):JSON;

        /** Sets the array at an array's index. */
        public native function setArrayArray(index:int, value:JSON):void;

        /** The value, of whatever kind, under an object's key. */
        public native function getValue(key:String):Object;

        /** Sets the value, of whatever kind, under an object's key. */
        public native function setValue(key:String, value:Object):void;

        /** The value, of whatever kind, at an array's index. */
        public native function getArrayValue(index:int):Object;

        /** Sets the value, of whatever kind, at an array's index. */
        public native function setArrayValue(index:int, value:Object):void;

        /** Puts a Vector, as a JSON array, under an object's key. */
        public function setVector(key:String, value:Vector.<Object>):void {
            setValue(key, value);
        }

        /** Puts a Vector, as a JSON array, at an array's index. */
        public function setArrayVector(index:int, value:Vector.<Object>):void {
            setArrayValue(index, value);
        }

        /** Puts a Dictionary, as a JSON object, under an object's key. */
        public function setDictionary(key:String, value:Dictionary.<String, Object>):void {
            setValue(key, value);
        }

        /** Puts a Dictionary, as a JSON object, at an array's index. */
        public function setArrayDictionary(index:int, value:Dictionary.<String, Object>):void {
            setArrayValue(index, value);
        }

        /** An object's items, or null if this is no object. Nested objects and arrays stay JSON. */
        public function getDictionary():Dictionary {
            if (!isObject()) return null;
            var values = {};
            for (var key = getObjectFirstKey(); key; key = getObjectNextKey(key)) values[key] = getValue(key);
            return values;
        }

        /** An array's items, or null if this is no array. Nested objects and arrays stay JSON. */
        public function getVector():Vector {
            if (!isArray()) return null;
            var items = [];
            while (items.length < length) items.push(getArrayValue(items.length));
            return items;
        }

        /** Copies the item under a key, if there is one, to the target's field of that name. */
        public function applyField(target:Object, name:String):void {
            var value = getValue(name);
            if (value != null) target.getType().setFieldOrPropertyValueByName(target, name, value);
        }
    }
}
