package system.application {
    /** What console applications and games have in common. */
    public class BaseApplication {
        /** Override this with the application's work. */
        protected function run():void {}

        /** Sets the level of memory use above which Loom warns. */
        public function setMemoryWarningLevel(megabytes:int):void {
            GC.setMemoryWarningLevel(megabytes);
        }
    }
}
