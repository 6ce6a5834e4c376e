package system {
    /** Called once in each frame. */
    public delegate TickDelegate():void;
}
