package { import kit.Adder; class Main { static function main():void { Adder.twise(1); } } } // FAULT unknown-member: the library has twice
