package dev.httputil.content;

import dev.httputil.internal.Ascii;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Matches media ranges against offers (RFC 9110 §12.5.1), in one pass over the header. */
final class AcceptNegotiation {
    // A range's rank says how specific it is: first by its wildcards, then by its parameters.
    private static final int NO_MATCH = 0;
    private static final int ANY_TYPE = 1 << 8;
    private static final int ANY_SUBTYPE = 2 << 8;
    private static final int ANY_WITH_SUFFIX = 3 << 8;
    private static final int EXACT = 4 << 8;
    private static final int LENIENT = 1;
    private static final int PER_PARAMETER = 2;
    private static final int MAX_COUNTED_PARAMETERS = 100;

    /** An offer's score holds its best rank so far above that range's weight. */
    private static final int WEIGHT_BITS = 10;

    private AcceptNegotiation() {}

    static @Nullable ContentType choose(String accept, List<ContentType> offers) {
        if (accept.equals("*/*")) { // the default of curl, and of browsers for scripts
            return first(offers);
        }
        int[] scores = new int[offers.size()];
        boolean anyRange = false;
        WeightedList range = new WeightedList("Accept", accept);
        while (range.next()) {
            if (!isMediaRange(range)) {
                continue;
            }
            anyRange = true;
            for (int i = 0; i < scores.length; i++) {
                int rank = rank(accept, range, offers.get(i));
                if (rank > scores[i] >> WEIGHT_BITS) {
                    scores[i] = rank << WEIGHT_BITS | range.weight();
                }
            }
        }
        return anyRange ? heaviest(offers, scores) : first(offers);
    }

    private static @Nullable ContentType first(List<ContentType> offers) {
        return offers.isEmpty() ? null : offers.get(0);
    }

    static boolean covers(String text, ContentType type) {
        WeightedList range = new WeightedList("Media range", text);
        while (range.next()) {
            if (isMediaRange(range) && rank(text, range, type) != NO_MATCH) {
                return true;
            }
        }
        return false;
    }

    /** The weight decides, then the more specific range, then the earlier offer. */
    private static @Nullable ContentType heaviest(List<ContentType> offers, int[] scores) {
        int best = -1;
        int bestWeight = 0;
        for (int i = 0; i < scores.length; i++) {
            int weight = scores[i] & ((1 << WEIGHT_BITS) - 1);
            if (weight > bestWeight
                    || (weight == bestWeight && best >= 0 && specificity(scores[i]) > specificity(scores[best]))) {
                best = i;
                bestWeight = weight;
            }
        }
        return best < 0 ? null : offers.get(best);
    }

    /** Between offers, a range that matched by leniency is as specific as the same range without parameters. */
    private static int specificity(int score) {
        return ((score >> WEIGHT_BITS) + LENIENT) / PER_PARAMETER;
    }

    /** A lone star counts, since the JDK's HttpURLConnection long sent one. */
    private static boolean isMediaRange(WeightedList range) {
        return range.slash() < range.end() || range.isStar(range.start(), range.end());
    }

    private static int rank(String text, WeightedList range, ContentType offer) {
        int rank = rankByType(text, range, offer);
        return rank == NO_MATCH || range.parameters().isEmpty() ? rank : withParameters(rank, range, offer);
    }

    private static int rankByType(String text, WeightedList range, ContentType offer) {
        String essence = offer.essence();
        int start = range.start();
        int slash = range.slash();
        int end = range.end();
        if (range.isStar(start, slash)) {
            return slash == end || range.isStar(slash + 1, end) ? ANY_TYPE : NO_MATCH;
        }
        if (slash - start != offer.slash()) {
            return NO_MATCH;
        }
        if (text.charAt(slash + 1) != '*') {
            return Ascii.regionEquals(text, start, end, essence) ? EXACT : NO_MATCH;
        }
        // Both sides are ASCII tokens here, so the JDK's case folding is safe.
        if (!text.regionMatches(true, start, essence, 0, offer.slash())) {
            return NO_MATCH;
        }
        int suffix = end - slash - 2;
        if (suffix == 0) {
            return ANY_SUBTYPE;
        }
        boolean hasSuffix = text.charAt(slash + 2) == '+'
                && text.regionMatches(true, slash + 2, essence, essence.length() - suffix, suffix);
        return hasSuffix ? ANY_WITH_SUFFIX : NO_MATCH;
    }

    private static int withParameters(int rank, WeightedList range, ContentType offer) {
        int matched = 0;
        for (WeightedList.Parameter parameter : range.parameters()) {
            // Clients often ask for "application/json; charset=utf-8" of a server that offers plain JSON.
            boolean mayBeMissing =
                    parameter.afterWeight() || (parameter.name().equals("charset") && range.weight() > 0);
            if (offer.hasParameter(parameter.name(), parameter.value())) {
                matched++;
            } else if (!mayBeMissing || offer.parameters().containsKey(parameter.name())) {
                return NO_MATCH;
            }
        }
        // A range that matches only by that leniency yields to the same range without parameters.
        return matched == 0 ? rank - LENIENT : rank + PER_PARAMETER * Math.min(matched, MAX_COUNTED_PARAMETERS);
    }
}
