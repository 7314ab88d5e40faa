package dev.nadir.syntax;

import dev.nadir.syntax.antlr.NadirParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;

/**
 * Marks where constraints and their labels begin, so that the parser needs one token of lookahead and no new reserved
 * word: two names in a row mean nothing else, so {@code subject} and {@code to} stay ordinary names.
 */
final class ConstraintTokens {
    private static final Set<String> OTHER_WORDS = Set.of("st", "subjectto", "subject_to", "where");
    private static final Set<String> OTHER_PAIRS = Set.of("subject to", "such that", "subj to");

    private final Tokens tokens;
    private final List<Token> all;

    ConstraintTokens(Tokens tokens) {
        this.tokens = tokens;
        all = tokens.all();
    }

    List<Token> marked() {
        List<Token> marked = new ArrayList<>();
        boolean inside = tokens.onlyConstraints;
        boolean hasGoal = false;
        for (Token token : all)
            hasGoal |= token.getType() >= NadirParser.MINIMIZE && token.getType() <= NadirParser.FIT;
        int equations = inside || hasGoal ? -1 : startOfEquations();
        boolean startsConstraint = inside;
        for (int at = 0, depth = 0; at < all.size(); at++) {
            tokens.tick();
            int type = type(at);
            if (type == NadirParser.IMPLIED && isSubjectTo(at + 1)) continue;
            if (isSubjectTo(at)) {
                CommonToken both = new CommonToken(all.get(at));
                both.setType(hasGoal || inside ? NadirParser.SUBJECT_TO : NadirParser.EQUATIONS);
                both.setStopIndex(all.get(++at).getStopIndex());
                if (!hasGoal && !inside && at > 1 && !isDeclaration(type(0))) {
                    // A bare expression is minimised.
                    marked.add(0, Tokens.before(all.get(0), NadirParser.MINIMIZE));
                    both.setType(NadirParser.SUBJECT_TO);
                }
                if (at > 1 || !tokens.onlyConstraints) marked.add(both);
                inside = true;
                startsConstraint = true;
                continue;
            }
            if (depth == 0 && !inside) refuseOtherSpelling(at);
            if (at == equations) {
                marked.add(Tokens.before(all.get(at), NadirParser.EQUATIONS));
                inside = true;
                startsConstraint = true;
            }
            if (startsConstraint && isLabel(at)) marked.add(Tokens.before(all.get(at), NadirParser.LABEL));
            marked.add(all.get(at));
            depth += Tokens.nesting(type);
            inside &= type < NadirParser.PARAM || type > NadirParser.WITH;
            startsConstraint = inside && depth == 0 && type == NadirParser.COMMA;
        }
        return marked;
    }

    /** Returns where equations begin that stand alone, or on new lines after declarations; −1 where there are none. */
    private int startOfEquations() {
        int start = 0;
        boolean equation = false;
        for (int at = 0, depth = 0; at < all.size(); at++) {
            int type = type(at);
            if (isSubjectTo(at)) return -1;
            boolean startsValue = type == NadirParser.NAME || type == NadirParser.NUMBER || type == NadirParser.LPAREN;
            if (isDeclaration(type) && !equation) {
                start = -1;
            } else if (start < 0
                    && depth == 0
                    && startsValue
                    && Tokens.endsValue(type(at - 1))
                    && all.get(at - 1).getLine() < all.get(at).getLine()) {
                start = at;
            }
            equation |= start >= 0 && depth == 0 && type == NadirParser.EQ;
            if (depth == 0) refuseOtherSpelling(at);
            depth += Tokens.nesting(type);
        }
        return equation ? start : -1;
    }

    /** Says whether a name, or ranges, or both stand here before a colon. */
    private boolean isLabel(int first) {
        int at = type(first) == NadirParser.NAME ? first + 1 : first;
        if (type(at) == NadirParser.LBRACKET) {
            int depth = 0;
            do depth += Tokens.nesting(type(at++));
            while (depth > 0 && at < all.size());
        }
        return at > first && type(at) == NadirParser.COLON;
    }

    private void refuseOtherSpelling(int at) {
        int before = type(at - 1);
        if (type(at) != NadirParser.NAME
                || !(Tokens.endsValue(before) || before == NadirParser.GT || before == NadirParser.IMPLIED)) return;
        String word = word(at).toLowerCase(Locale.ROOT);
        int last;
        if (word.equals("s") && type(at + 1) == NadirParser.DOT && word(at + 2).equalsIgnoreCase("t")) {
            last = type(at + 3) == NadirParser.DOT ? at + 3 : at + 2;
        } else if (OTHER_PAIRS.contains(word + " " + word(at + 1).toLowerCase(Locale.ROOT))) {
            last = at + 1;
        } else if (OTHER_WORDS.contains(word)) {
            last = at;
        } else {
            return;
        }
        // After an implied product or a '>' the words may be a value, unless another value follows.
        int next = type(last + 1);
        if (!Tokens.endsValue(before) && last != at + 3 && next != NadirParser.NAME && next != NadirParser.NUMBER)
            return;
        Span span = tokens.span(all.get(at), all.get(last));
        throw new SyntaxException(span, "'" + span.excerpt() + "' starts no constraints", "write subject to");
    }

    private static boolean isDeclaration(int type) {
        return type >= NadirParser.PARAM && type <= NadirParser.DATA;
    }

    private boolean isSubjectTo(int at) {
        return word(at).equals("subject") && word(at + 1).equals("to");
    }

    private String word(int at) {
        return type(at) == NadirParser.NAME ? tokens.text(all.get(at)) : "";
    }

    private int type(int at) {
        return at < 0 || at >= all.size() ? Token.INVALID_TYPE : all.get(at).getType();
    }
}
