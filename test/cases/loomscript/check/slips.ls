package
{
    class Main
    {
        static var names:Vector.<String>;
        static function ready():Boolean { return false; }
        static function sign(n:Number):Number // FAULT missing-return: not for zero
        {
            if (n > 0) return 1;
        }
        function Main(label:String = "") { label = label; } // FAULT self-assignment: the parameter gets itself
        override public function toStrng():String { return "m"; } // FAULT invalid-override: a misspelt name
        static function main():void
        {
            if (ready) trace("ready"); // FAULT function-as-value: not called
            ready; // FAULT function-as-value: not called
            var n = 0;
            n == 3; // FAULT no-effect: compares
            if (n = 5) trace(sign(-n)); // FAULT assignment-in-condition: assigns
            if (n > 9); // FAULT empty-body: the if ends here
            var text:String = null;
            trace(text.length, names.length); // FAULT null-access, null-access: neither is ever set
        }
    }
}
