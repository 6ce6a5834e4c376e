// Three planets circle a sun. A coroutine steps the clock, and a delegate announces each finished lap.
//
//     npm start -- run examples/orbits.ls
package orbits {
    /** A position or a velocity. Being a struct, it is copied on assignment and is never null. */
    struct Vec2 {
        public var x:Number;
        public var y:Number;

        public function Vec2(x:Number = 0, y:Number = 0) {
            this.x = x;
            this.y = y;
        }

        /** The distance from the origin. */
        public function get length():Number {
            return Math.sqrt(x * x + y * y);
        }

        public static operator function =(a:Vec2, b:Vec2):Vec2 {
            a.x = b.x;
            a.y = b.y;
            return a;
        }

        public static operator function *(a:Vec2, factor:Number):Vec2 {
            return new Vec2(a.x * factor, a.y * factor);
        }

        public operator function +=(other:Vec2):void {
            x += other.x;
            y += other.y;
        }
    }

    delegate LapFinished(planet:Planet):void;

    class Planet {
        /** The sun's pull, in astronomical units and years. */
        static const GRAVITY = 4 * Math.PI * Math.PI;

        public var name:String;
        public var laps = 0;
        public var onLap:LapFinished;

        var position:Vec2;
        var velocity:Vec2;

        /**
         * Puts a planet on a circular orbit.
         *
         * @param name What to call it.
         * @param distance From the sun, in astronomical units.
         */
        public function Planet(name:String, distance:Number) {
            this.name = name;
            position.x = distance;
            velocity.y = Math.sqrt(GRAVITY / distance);
        }

        /** Moves the planet on by a part of a year. */
        public function step(years:Number):void {
            var before = position;
            velocity += position * (-GRAVITY * years / Math.pow(position.length, 3));
            position += velocity * years;
            if (before.y < 0 && position.y >= 0) {
                laps++;
                onLap(this);
            }
        }
    }

    class Orbits {
        static const STEPS_PER_DAY = 24;

        /** Yields the number of each day, once that day has passed. */
        static function simulate(planets:Vector.<Planet>, days:int):void {
            for (var day = 1; day <= days; day++) {
                for (var i = 0; i < STEPS_PER_DAY; i++) {
                    for each (var planet in planets) planet.step(1 / 365.25 / STEPS_PER_DAY);
                }
                yield(day);
            }
        }

        public static function main() {
            var planets = new <Planet>[new Planet("Mercury", 0.387), new Planet("Venus", 0.723), new Planet("Earth", 1)];
            var today = 1;
            for each (var planet in planets) {
                planet.onLap += function(finished:Planet):void {
                    trace(String.format("day %3d  %-7s finishes lap %d", today, finished.name, finished.laps));
                };
            }

            var clock = Coroutine.create(simulate);
            for (; clock.alive; today++) clock.resume(planets, 370);
        }
    }
}
