package system.reflection {
    /**
     * A type as a value: a type's name gives one, and so does `getType()`. It lists its own members in source
     * order, then inherited ones.
     */
    public class Type extends MemberInfo {
        /** The type of that name, such as "game.Player", or null. */
        public static native function getTypeByName(fullName:String):Type;

        /** The package, a dot, and the name. */
        public native function getFullName():String;

        /** The assembly that declares it. */
        public native function getAssembly():Assembly;

        /** The type that it extends, or null for Object. */
        public native function getParent():Type;

        /** Whether it is a class. */
        public native function isClass():Boolean;

        /** Whether it is a struct. */
        public native function isStruct():Boolean;

        /** Whether it is an interface. */
        public native function isInterface():Boolean;

        /** Its constructor. */
        public native function getConstructor():ConstructorInfo;

        /** The number of interfaces that it names after `implements`. */
        public native function getInterfaceCount():int;

        /** One of those interfaces, counting from 0. */
        public native function getInterface(index:int):Type;

        /** The number of its fields. */
        public native function getFieldInfoCount():int;

        /** One of its fields, counting from 0. */
        public native function getFieldInfo(index:int):FieldInfo;

        /** The field of that name, or null. */
        public native function getFieldInfoByName(name:String):FieldInfo;

        /** The number of its methods. */
        public native function getMethodInfoCount():int;

        /** One of its methods, counting from 0. */
        public native function getMethodInfo(index:int):MethodInfo;

        /** The method of that name, or null. */
        public native function getMethodInfoByName(name:String):MethodInfo;

        /** The number of its properties. */
        public native function getPropertyInfoCount():int;

        /** One of its properties, counting from 0. */
        public native function getPropertyInfo(index:int):PropertyInfo;

        /** The property of that name, or null. */
        public native function getPropertyInfoByName(name:String):PropertyInfo;

        /** The names of its fields, then of its properties. */
        public function getFieldAndPropertyList():Vector.<String> {
            var names:Vector.<String> = [];
            for (var f = 0; f < getFieldInfoCount(); f++) names.push(getFieldInfo(f).getName());
            for (var p = 0; p < getPropertyInfoCount(); p++) names.push(getPropertyInfo(p).getName());
            return names;
        }

        /** Whether it has a field or property of that name. */
        public function typeHasOwnProperty(instance:Object, name:String):Boolean {
            return getFieldInfoByName(name) || getPropertyInfoByName(name);
        }

        /** Reads a field or property; gives the fallback if there is none to read. */
        public function getFieldOrPropertyValueByName(instance:Object, name:String, fallback:Object = null):Object {
            var field = getFieldInfoByName(name);
            var property = getPropertyInfoByName(name);
            if (property && property.getGetMethod()) return property.getGetMethod().invoke(instance);
            return field ? field.getValue(instance) : fallback;
        }

        /** Writes a field or property, and tells whether there was one to write. */
        public function setFieldOrPropertyValueByName(instance:Object, name:String, value:Object):Boolean {
            var field = getFieldInfoByName(name);
            var property = getPropertyInfoByName(name);
            if (field) field.setValue(instance, value);
            else if (property && property.getSetMethod()) property.getSetMethod().invoke(instance, value);
            else return false;
            return true;
        }
    }
}
