package system.platform {
    /** The machine and its clock. */
    public class Platform {
        /** The milliseconds since the program started. */
        public static native function getTime():Number;

        /** The seconds since 1970 began in UTC. */
        public static native function getEpochTime():Number;

        /** Waits. */
        public static native function sleep(milliseconds:int):void;

        /** The operating system. */
        public static native function getPlatform():PlatformType;

        /** The size of the device. */
        public static native function getProfile():DisplayProfile;

        /** The screen's dots per inch. Declared for checking only. */
        public static native function getDPI():Number;

        /** Overrides the screen's dots per inch. Declared for checking only. */
        public static native function forceDPI(value:Number):void;

        /** Whether `forceDPI` is in effect. Declared for checking only. */
        public static native function isForcingDPI():Boolean;

        /** Shows a page in the browser. Declared for checking only. */
        public static native function openURL(url:String):Boolean;
    }
}
