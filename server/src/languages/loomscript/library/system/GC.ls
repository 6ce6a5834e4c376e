package system {
    /** The garbage collector. */
    public class GC {
        /** For `collect`: pause collection. Pentaglot ignores it. */
        public static const STOP = 0;

        /** For `collect`: resume collection. Pentaglot ignores it. */
        public static const RESTART = 1;

        /** For `collect`: do a full cycle. */
        public static const COLLECT = 2;

        /** For `collect`: count the kilobytes in use. Pentaglot ignores it. */
        public static const COUNT = 3;

        /** For `collect`: count the bytes beyond whole kilobytes. Pentaglot ignores it. */
        public static const COUNTB = 4;

        /** For `collect`: do a part of a cycle. */
        public static const STEP = 5;

        /** For `collect`: tune the pause between cycles. Pentaglot ignores it. */
        public static const SETPAUSE = 6;

        /** For `collect`: tune the size of a step. Pentaglot ignores it. */
        public static const SETSTEPMUL = 7;

        /** Gives the collector a command. */
        public static native function collect(command:Number = STEP, amount:Number = 0):void;

        /** Frees everything that is no longer reachable. */
        public static function fullCollect():void {
            collect(GC.COLLECT);
        }

        /** The megabytes in use. */
        public static native function getAllocatedMemory():Number;

        /** Sets the level above which Loom warns. Pentaglot does not warn. */
        public static native function setMemoryWarningLevel(megabytes:int):void;

        /** Gives Loom's collector its turn in a frame. Pentaglot's needs none. */
        public static native function update():void;
    }
}
