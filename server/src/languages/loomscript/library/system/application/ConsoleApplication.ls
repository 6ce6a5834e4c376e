package system.application {
    /** An entry point: the class that extends this one is made, and its `run` is called. */
    public class ConsoleApplication extends BaseApplication {
        /** Calls `run`. */
        public function initialize():void {
            this.run();
        }
    }
}
