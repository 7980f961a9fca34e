package dev.httputil.header;

/** A name that was given as a string and is not well known. */
record CustomName(String name) implements HeaderName {

    /** Returns the constant if there is one. */
    static HeaderName resolve(String name) {
        HttpHeader known = Header.resolve(name);
        return known != null ? known : new CustomName(name);
    }

    @Override
    public String encode() {
        return name;
    }

    @Override
    public String toString() {
        return name;
    }
}
