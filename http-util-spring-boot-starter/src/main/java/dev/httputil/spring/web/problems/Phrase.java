package dev.httputil.spring.web.problems;

import java.util.Locale;

/** What we say of invalid input. A message such as {@code http-util.invalid.whole-number} replaces the English. */
public enum Phrase {
    COUNT("{0,choice,1#1 value is|1<{0} values are} invalid"),
    REQUIRED("is required"),
    WHOLE_NUMBER("must be a whole number"),
    NUMBER("must be a number"),
    BOOLEAN("must be true or false"),
    STRING("must be a string"),
    ARRAY("must be an array"),
    OBJECT("must be an object"),
    UUID("must be a UUID"),
    DATE("must be a date"),
    TIME("must be a time of day"),
    DATE_TIME("must be a date and time"),
    ONE_OF("must be one of {0}"),
    RANGE("is out of range"),
    TYPE("has the wrong type"),
    UNKNOWN("is not a known member"),
    SYNTAX("is not well-formed at line {0,number,#}, column {1,number,#}"),
    OTHER("is not valid");

    private final String pattern;

    Phrase(String pattern) {
        this.pattern = pattern;
    }

    String code() {
        return "http-util.invalid." + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    String pattern() {
        return pattern;
    }
}
