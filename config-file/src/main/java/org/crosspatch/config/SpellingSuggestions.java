package org.crosspatch.config;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds the word that a user probably meant. */
final class SpellingSuggestions {
    private static final int MAX_COMPARED = 64;
    private static final int MAX_CANDIDATES = 500;
    private static final int MAX_OFFERED = 30;

    private SpellingSuggestions() {}

    /** A remedy that names the nearest known word and, unless that is surely the one meant, the others. */
    static String suggest(String written, Collection<String> known) {
        String word =
                written.substring(0, Math.min(written.length(), MAX_COMPARED)).toLowerCase(Locale.ROOT);
        Optional<String> nearest = known.stream()
                .limit(MAX_CANDIDATES)
                .min(Comparator.comparingInt(candidate -> distance(word, candidate)));
        if (nearest.isEmpty()) {
            return "There is none to choose from yet.";
        }
        String question = "Did you mean '" + nearest.get() + "'?";
        boolean sure = distance(word, nearest.get()) <= 1 + word.length() / 4;
        return sure || known.size() > MAX_OFFERED
                ? question
                : question + " Known here: " + String.join(", ", known) + ".";
    }

    /** The fewest letters to add, drop, change or swap with a neighbour. */
    private static int distance(String from, String to) {
        int[][] edits = new int[from.length() + 1][to.length() + 1];
        for (int i = 0; i <= from.length(); i++) {
            for (int j = 0; j <= to.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int change = from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1;
                edits[i][j] = Math.min(edits[i - 1][j - 1] + change, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
                if (i > 1
                        && j > 1
                        && from.charAt(i - 1) == to.charAt(j - 2)
                        && from.charAt(i - 2) == to.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[from.length()][to.length()];
    }
}
