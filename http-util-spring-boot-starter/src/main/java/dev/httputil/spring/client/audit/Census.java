package dev.httputil.spring.client.audit;

/** How many of the clients that start-up can see obey the limits, and how many do not. */
record Census(long obeying, long bypassing) {

    Census plus(Census other) {
        return new Census(obeying + other.obeying, bypassing + other.bypassing);
    }

    @Override
    public String toString() {
        return "Of the HTTP clients that start-up can see, " + obeying + (obeying == 1 ? " obeys" : " obey")
                + " http-util's limits and " + bypassing + (bypassing == 1 ? " does not." : " do not.");
    }
}
