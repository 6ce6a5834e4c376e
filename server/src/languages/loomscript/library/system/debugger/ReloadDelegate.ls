package system.debugger {
    /** Called when Loom's debugger asks for a reload. */
    public delegate ReloadDelegate():void;
}
