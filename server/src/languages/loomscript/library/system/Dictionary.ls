package system {
    /**
     * A map, written `Dictionary.<K, V>` or `{key: value}`. A missing key reads as null, and storing null
     * removes the key.
     */
    public final class Dictionary {
        /**
         * Makes an empty Dictionary.
         *
         * @param weakKeys Lets Loom drop a key that nothing else refers to. Pentaglot keeps it.
         */
        public native function Dictionary(weakKeys:Boolean = false);

        /** The number of keys. */
        public native function get length():Number;

        /** Removes every key. */
        public native function clear():void;

        /** Removes a key, if it is there. */
        public native function deleteKey(key:Object):void;

        /**
         * The key's value, or a fallback if that is missing or false.
         *
         * @param key The key to look up.
         * @param fallback The result then; a function is called with the key to give it.
         * @param receiver The instance that a fallback method runs on.
         */
        public function fetch(key:Object, fallback:Object, receiver:Object = null):Object {
            var found:Object = this[key];
            if (found) return found;
            var make = fallback as Function;
            return make ? make.call(receiver, key) : fallback;
        }

        /** Assigns each value to the target's field or property that its key names. */
        public static function mapToObject(values:Dictionary.<String, Object>, target:Object):void {
            if (values == null || target == null) return;
            for (var name in values) {
                var assigned = target.getType().setFieldOrPropertyValueByName(target, name, values[name]);
                if (!assigned) trace("Could not find field '" + name + "' on " + target);
            }
        }

        /**
         * Hands the keys that a Dictionary does not hold to `read(dictionary, key)` and `write(dictionary, key,
         * value)`.
         */
        public static native function intercept(dictionary:Object, read:Function, write:Function):void;
    }
}
