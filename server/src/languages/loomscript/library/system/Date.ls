package system {
    /** A moment, to the second. */
    public final native class Date {
        /** Makes a Date from the seconds since 1970 began in UTC; -1 means now. */
        public native function Date(epochSeconds:int = -1);

        /** The year, in local time. */
        public native function get year():int;
        public native function set year(value:int):void;

        /** The year, in UTC. */
        public native function get yearUTC():int;
        public native function set yearUTC(value:int):void;

        /** The month, from 0 for January, in local time. */
        public native function get month():int;
        public native function set month(value:int):void;

        /** The month, from 0 for January, in UTC. */
        public native function get monthUTC():int;
        public native function set monthUTC(value:int):void;

        /** The day of the month, from 1, in local time. */
        public native function get date():int;
        public native function set date(value:int):void;

        /** The day of the month, from 1, in UTC. */
        public native function get dateUTC():int;
        public native function set dateUTC(value:int):void;

        /** The day of the week, from 0 for Sunday, in local time. */
        public native function get day():int;
        public native function set day(value:int):void;

        /** The day of the week, from 0 for Sunday, in UTC. */
        public native function get dayUTC():int;
        public native function set dayUTC(value:int):void;

        /** The hour, from 0 to 23, in local time. */
        public native function get hours():int;
        public native function set hours(value:int):void;

        /** The hour, from 0 to 23, in UTC. */
        public native function get hoursUTC():int;
        public native function set hoursUTC(value:int):void;

        /** The minute, in local time. */
        public native function get minutes():int;
        public native function set minutes(value:int):void;

        /** The minute, in UTC. */
        public native function get minutesUTC():int;
        public native function set minutesUTC(value:int):void;

        /** The second, in local time. */
        public native function get seconds():int;
        public native function set seconds(value:int):void;

        /** The second, in UTC. */
        public native function get secondsUTC():int;
        public native function set secondsUTC(value:int):void;

        /** The local time in a format of C's strftime, such as `"%Y-%m-%d %H:%M"`. */
        public native function formatTime(format:String):String;

        /** The time in UTC, in a format of C's strftime. */
        public native function formatTimeUTC(format:String):String;

        /** The local date and time. */
        public function toString():String {
            return formatTime("%c");
        }

        /** Whether February has 29 days in that year. */
        public static function isLeapYear(year:int):Boolean {
            return year % (year % 100 == 0 ? 400 : 4) == 0;
        }
    }
}
