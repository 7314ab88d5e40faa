package dev.nadir.syntax;

import dev.nadir.syntax.antlr.NadirParser;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Says in plain words why the parser could not take a token. */
final class Diagnosis {
    private final Tokens tokens;
    private final int at;

    private Diagnosis(Tokens tokens, int at) {
        this.tokens = tokens;
        this.at = at;
    }

    static SyntaxException of(Tokens tokens, Token offender) {
        return new Diagnosis(tokens, offender.getTokenIndex()).explain();
    }

    private SyntaxException explain() {
        int type = type(at);
        if (asksForIntegers())
            return here(
                    "Nadir has no integer or binary unknowns",
                    "bounds such as in [0, 1] allow every number between; for whole numbers, use a mixed-integer solver");
        if (type == NadirParser.STRAY) return stray();
        SyntaxException ofConstraints = ofConstraints(type);
        if (ofConstraints != null) return ofConstraints;
        if (type == NadirParser.COLON || type(at - 1) == NadirParser.COLON)
            return new SyntaxException(
                    tokens.span(token(type == NadirParser.COLON ? at : at - 1)),
                    "':' stands alone in a subscript, for a whole axis",
                    "write A[i, :]; a range is 2..n");
        if (at == 0 && type == Token.EOF && tokens.onlyConstraints)
            return here("there is no constraint", "write one, such as x + y <= 1");
        if (at == 0 && type == Token.EOF) return here("there is no formula", "write one, such as (x - 1)^2");
        if (isKeyword(type(at - 1))
                && (type == NadirParser.CARET
                        || type == NadirParser.STAR
                        || type == NadirParser.SLASH
                        || type == NadirParser.ASSIGN
                        || type == NadirParser.DOT)) {
            return reserved(at - 1);
        }
        if (type(at - 1) == NadirParser.PARAM
                || type(at - 1) == NadirParser.VAR
                || type(at - 1) == NadirParser.LET
                || type(at - 1) == NadirParser.DATA
                || type(at - 1) == NadirParser.WITH) {
            return isKeyword(type) ? reserved(at) : here("a name must follow '" + text(at - 1) + "'", "");
        }
        if (type == NadirParser.COMMA
                && type(at - 1) == NadirParser.NUMBER
                && type(at + 1) == NadirParser.NUMBER
                && token(at).getStopIndex() + 1 == token(at + 1).getStartIndex()) {
            return here("a comma cannot stand in a number", "write " + text(at - 1) + "." + text(at + 1));
        }
        if (at > 0 && Tokens.endsValue(type(at - 1))) return afterValue(type);
        if (type == Token.EOF)
            return new SyntaxException(
                    tokens.span(token(at - 1)), "the text ends after '" + text(at - 1) + "'", "a value must follow");
        return here(
                "a value is missing before '" + text(at) + "'",
                isKeyword(type) ? "'" + text(at) + "' is a reserved word" : "put a number, a name or a bracket here");
    }

    /** Says whether the fault is one of the usual ways to ask for whole numbers. */
    private boolean asksForIntegers() {
        if (type(at - 1) == NadirParser.IN && (text(at).equals("{") || text(at).equals("Z") || text(at).equals("ℤ")))
            return true;
        if (type(at) == NadirParser.IN
                && type(at + 1) == NadirParser.STRAY
                && text(at + 1).equals("{")) return true;
        int part = at - 1;
        while (part >= 0 && !startsPart(type(part))) part--;
        boolean declares = type(part) == NadirParser.VAR
                || type(part) == NadirParser.SUBJECT_TO
                || (at > 0
                        && (at == 1 || token(at - 2).getLine() < token(at - 1).getLine()));
        return declares
                && (type(at) == NadirParser.NAME || type(at) == NadirParser.IN || type(at) == NadirParser.COLON)
                && IntStream.rangeClosed(at - 1, at + 1)
                        .anyMatch(k -> type(k) == NadirParser.NAME
                                && text(k).matches("(?i)bin|binary|bool|boolean|int|integers?")
                                && (k <= at || !Tokens.endsValue(type(at)))
                                && (k >= at || type(at) == NadirParser.NAME));
    }

    private @Nullable SyntaxException ofConstraints(int type) {
        int part = at - 1;
        while (part >= 0 && !startsPart(type(part))) part--;
        boolean inside = type(part) == NadirParser.SUBJECT_TO
                || type(part) == NadirParser.EQUATIONS
                || (part < 0 && tokens.onlyConstraints);
        boolean closed = type(at - 1) == NadirParser.GT;
        if (unclosed() >= 0 || !(closed || Tokens.endsValue(type(at - 1)))) return null;
        if (type == NadirParser.SUBJECT_TO) {
            if (inside) return here("'subject to' stands once", "put a comma between two constraints");
            if (type(part) == NadirParser.WITH)
                return here("'subject to' comes before 'with'", "move the options to the end");
            return insideAngles() && !closed
                    ? here("'subject to' stands after the closing '>'", "write minimize < f; method > subject to ...")
                    : here("'subject to' must follow minimize, maximize or fit", "move the declarations before that");
        }
        if (!inside || closed) return null;
        boolean newLine = token(at - 1).getLine() < token(at).getLine();
        if (type == NadirParser.AND
                || type == NadirParser.SEMI
                || (newLine && (type == NadirParser.NAME || type == NadirParser.NUMBER)))
            return here("a comma must part two constraints", "write subject to a <= b, c == d");
        return switch (type) {
            case NadirParser.OR ->
                here("'or' cannot join constraints", "solve each case on its own, or write min(a - b, c - d) <= 0");
            case NadirParser.IN -> here("'in' stands only in a declaration", "write lower <= x <= upper");
            case NadirParser.COLON ->
                here("only a name and its ranges can stand before ':'", "write name[i = 1..n]: x[i] >= 0");
            default -> null;
        };
    }

    private static boolean startsPart(int type) {
        return type == NadirParser.SUBJECT_TO
                || type == NadirParser.EQUATIONS
                || (type >= NadirParser.PARAM && type <= NadirParser.WITH);
    }

    private SyntaxException afterValue(int type) {
        int open = unclosed();
        boolean closes = type == NadirParser.RPAREN || type == NadirParser.RBRACKET;
        if (open >= 0
                && (closes
                        || type == Token.EOF
                        || type == NadirParser.SEMI
                        || type == NadirParser.SUBJECT_TO
                        || isKeyword(type))) {
            String closer = type(open) == NadirParser.LPAREN ? ")" : "]";
            boolean matches = closes && text(at).equals(closer);
            if (!matches)
                return new SyntaxException(
                        tokens.span(token(open)),
                        "this '" + text(open) + "' is never closed",
                        "add a '" + closer + "'");
        }
        if (closes && open < 0)
            return here("this '" + text(at) + "' closes nothing", "remove it, or add the opening bracket");
        if (type == NadirParser.NAME
                || type == NadirParser.NUMBER
                || type == NadirParser.LPAREN
                || type == NadirParser.IMPLIED) return missingOperator();
        if (insideAngles() && (type == Token.EOF || isKeyword(type)))
            return here("the '<' of this statement is never closed", "add a '>'");
        return switch (type) {
            case NadirParser.LT,
                    NadirParser.LE,
                    NadirParser.GT,
                    NadirParser.GE,
                    NadirParser.EQ,
                    NadirParser.NE,
                    NadirParser.AND,
                    NadirParser.OR ->
                here(
                        "a condition stands only inside if(condition, a, b)",
                        "for a bound, write var x = 1 in [0, inf]; for a constraint, minimize f subject to a <= b");
            case NadirParser.ASSIGN ->
                here(
                        "'=' cannot stand here",
                        "start a declaration with param, var or let, or give the expression alone");
            case NadirParser.SEMI -> here("';' cannot stand here", "it only parts minimize < f; method; lineSearch >");
            case NadirParser.RANGE -> here("a range needs an index", "write i = 1..n");
            case Token.EOF -> here("the text ends too early", "finish the statement");
            default ->
                here(
                        "'" + text(at) + "' cannot stand here",
                        isKeyword(type) ? "each statement starts with a keyword, such as var or minimize" : "");
        };
    }

    private SyntaxException missingOperator() {
        int second = type(at) == NadirParser.IMPLIED ? at + 1 : at;
        if (at >= 2 && type(at - 2) == NadirParser.DOT && type(second) == NadirParser.LPAREN)
            return new SyntaxException(
                    tokens.span(token(at - 1)), "a function's name has no dot in it", adviceOnDottedCall(text(at - 1)));
        boolean startsLine = at == 1 || token(at - 2).getLine() < token(at - 1).getLine();
        int word = token(at - 1).getLine() < token(at).getLine() ? at : startsLine ? at - 1 : -1;
        if (word >= 0 && type(word) == NadirParser.NAME) {
            Optional<String> keyword = Suggestions.nearest(
                    text(word), List.of("param", "var", "let", "data", "minimize", "maximize", "fit", "with"));
            if (keyword.isPresent() && text(word).length() > 2) {
                return new SyntaxException(
                        tokens.span(token(word)),
                        "'" + text(word) + "' starts no statement",
                        "did you mean '" + keyword.get() + "'?");
            }
        }
        return new SyntaxException(
                tokens.span(token(second)),
                "an operator is missing before '" + text(second) + "'",
                word == at
                        ? "a statement starts with a keyword: param, var, let, data, minimize, maximize or fit"
                        : "for a product, write " + text(at - 1) + "*" + text(second));
    }

    /** Takes the last word of a call such as SciPy's {@code norm.cdf(x)}. */
    private static String adviceOnDottedCall(String word) {
        return switch (word) {
            case "pdf" -> "the standard normal's is normpdf(z)";
            case "cdf" -> "the standard normal's is normcdf(z)";
            case "logpdf", "logpmf", "pmf" -> "write logpdf(y, normal(mean, sd)), or another distribution in it";
            default -> "write " + word + "(...) alone or, for a product with a column, " + word + "*(...)";
        };
    }

    private SyntaxException stray() {
        String advice = switch (text(at)) {
            case "\"" -> "close the quoted text on the same line";
            case "|" -> "write abs(x), or 'or' in a condition";
            case "&" -> "write 'and' in a condition";
            case "%" -> "write mod(a, b)";
            case "!" -> "write 'not', or factorial(n)";
            case "{", "}" -> "use round brackets";
            case "√" -> "write sqrt(x)";
            case "∞" -> "write inf";
            default -> "remove it";
        };
        Span span = tokens.span(token(at));
        int point = span.text().codePointAt(span.start());
        String shown = Character.isISOControl(point)
                ? String.format(Locale.ROOT, "U+%04X", point)
                : "'" + Character.toString(point) + "'";
        return here("the character " + shown + " has no meaning here", advice);
    }

    private int unclosed() {
        int depth = 0;
        for (int i = at - 1; i >= 0; i--) {
            if (type(i) == NadirParser.RPAREN || type(i) == NadirParser.RBRACKET) depth++;
            if ((type(i) == NadirParser.LPAREN || type(i) == NadirParser.LBRACKET) && depth-- == 0) return i;
        }
        return -1;
    }

    private boolean insideAngles() {
        for (int i = at - 1; i >= 0 && type(i) != NadirParser.SUBJECT_TO; i--) {
            if (type(i) == NadirParser.MINIMIZE || type(i) == NadirParser.MAXIMIZE || type(i) == NadirParser.FIT)
                return type(i + 1) == NadirParser.LT;
        }
        return false;
    }

    private SyntaxException reserved(int index) {
        return new SyntaxException(
                tokens.span(token(index)), "'" + text(index) + "' is a reserved word", "choose another name");
    }

    private static boolean isKeyword(int type) {
        return type >= NadirParser.PARAM && type <= NadirParser.NOT;
    }

    private SyntaxException here(String problem, String advice) {
        return new SyntaxException(tokens.span(token(type(at) == Token.EOF && at > 0 ? at - 1 : at)), problem, advice);
    }

    private Token token(int index) {
        return tokens.all().get(index);
    }

    private int type(int index) {
        return index < 0 || index >= tokens.all().size()
                ? Token.INVALID_TYPE
                : token(index).getType();
    }

    private String text(int index) {
        return tokens.text(token(index));
    }
}
