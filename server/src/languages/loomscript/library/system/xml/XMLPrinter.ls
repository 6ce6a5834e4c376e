package system.xml {
    /** Collects a printed document. */
    public native class XMLPrinter {
        /** What has been printed. */
        public native function getString():String;
    }
}
