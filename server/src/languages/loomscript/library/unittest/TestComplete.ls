package unittest {
    /** The parameter of a test that says when it has ended. */
    public class TestComplete {
        /** Null once it has been called. */
        private var listener:Function;

        /** The test runner makes one for each such test. */
        public function TestComplete(listener:Function) {
            this.listener = listener;
        }

        /** Ends the test. It must be called once. */
        public function done(msg:Object = null):void {
            if (listener) listener(msg);
            else Assert.fail("done() was called twice.");
            listener = null;
        }
    }
}
