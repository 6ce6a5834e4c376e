package
{
    class Lamp {}
    class Main
    {
        static function main():void
        {
            var lamps = new Vector.<Lamp>();
            lamps.push("text"); // FAULT type-mismatch: no Lamp
            lamps.unshift(3); // FAULT type-mismatch: no Lamp
            var more:Vector.<Lamp> = [1, 2]; // FAULT type-mismatch: no Lamps
            var words:Vector.<String> = lamps; // FAULT type-mismatch: Lamps are no Strings
            var ages:Dictionary.<String, Number> = {"a": "old"}; // FAULT type-mismatch: no Number
            trace(more.length, words.length, ages.length);
        }
    }
}
