// pentaglot test examples/tests
package
{
    import unittest.Assert;

    /** Counts how often each word is seen. */
    class Tally
    {
        private var counts:Dictionary.<String, Number> = {};

        public function add(word:String):void
        {
            counts[word] = countOf(word) + 1;
        }

        public function countOf(word:String):Number
        {
            return counts[word] == null ? 0 : counts[word];
        }
    }

    class TallyTest
    {
        private var tally = new Tally();

        [Test]
        function startsAtZero():void
        {
            Assert.compare(0, tally.countOf("fox"));
        }

        [Test]
        function countsEachWordApart():void
        {
            for each (var word:String in ["fox", "hen", "fox"]) tally.add(word);
            Assert.compare(2, tally.countOf("fox"));
            Assert.compare(1, tally.countOf("hen"));
        }
    }
}
