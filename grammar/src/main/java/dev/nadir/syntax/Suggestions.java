package dev.nadir.syntax;

import dev.nadir.syntax.internal.Texts;
import java.util.Locale;
import java.util.Optional;

/** Finds the word that a misspelt one probably meant. */
public final class Suggestions {
    private Suggestions() {}

    /** Returns the candidate that is the fewest edits away, ignoring case, where one is close enough. */
    public static Optional<String> nearest(String word, Iterable<String> candidates) {
        String typed = word.toLowerCase(Locale.ROOT);
        String best = null;
        int least = Math.min(3, 1 + typed.length() / 4) + 1;
        for (String candidate : candidates) {
            if (Math.abs(candidate.length() - typed.length()) >= least || typed.length() > 200) continue;
            int edits = distance(typed, candidate.toLowerCase(Locale.ROOT));
            if (edits < least && edits < Math.max(typed.length(), candidate.length())) {
                least = edits;
                best = candidate;
            }
        }
        return Optional.ofNullable(best);
    }

    /** Returns "did you mean ...?" where a candidate is close enough, else {@code otherwise}. */
    public static String advice(String word, Iterable<String> candidates, String otherwise) {
        return nearest(word, candidates)
                .map(near -> "did you mean '" + Texts.shown(near) + "'?")
                .orElse(otherwise);
    }

    /** Insertions, deletions, changes and swaps of neighbours each count as one edit. */
    private static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int change = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(change, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
