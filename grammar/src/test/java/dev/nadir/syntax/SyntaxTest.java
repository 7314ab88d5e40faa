package dev.nadir.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SyntaxTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            -x^2 | -x^2
            (-x)^2 | (-x)^2
            2^3^2 | 2^(3^2)
            2**-x | 2^(-x)
            2x^2 + 3(x + 1) | 2*x^2 + 3*(x + 1)
            (a + b)(a - b) | (a + b)*(a - b)
            2e-x + 2e-3 | 2*e - x + 0.002
            a - (b - c)/(d*e) | a - (b - c)/(d*e)
            2×θ² − x⁻¹ | 2*θ^2 - x^(-1)
            MAX（x，1．5） | MAX(x, 1.5)
            sum(i=1..n,x[i]) | sum(i = 1..n, x[i])
            A'@obs.in + obs["Time (s)"] | A' @ obs.in + obs["Time (s)"]
            if(not a<b and (c≥d or e!=f), 1., .5) | if(not a < b and (c >= d or e != f), 1, 0.5)
            """)
    void readsAndPrints(String text, String printed) {
        assertEquals(printed, Syntax.text(Syntax.expression("test", text)));
        assertEquals(printed, Syntax.text(Syntax.expression("test", printed)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            1/2x ; write 1/(2*x) or (1/2)*x
            x^2y ; write x^(2*y) or (x^2)*y
            1/(a)(b) ; 1/((a)*(b))
            1,5*x ; write 1.5
            (x - 1^2 ; add a ')'
            x[1) ; add a ']'
            x + 1) ; closes nothing
            x + ; a value must follow
            x * * y ; a value is missing
            x y ; write x*y
            |x| ; write abs(x)
            x < 3 ; only inside if
            if(0 < x < 1, 1, 2) ; do not chain
            var in = 1 ; reserved word
            var x minimize < x^2 ; add a '>'
            minimise x^2 ; did you mean 'minimize'?
            f = x^2 ; start a declaration
            param n ; has no value
            fit y ; needs '~'
            1e999 ; limit
            `` ; there is no formula
            """)
    void explainsAFaultInPlainWords(String text, String advice) {
        String message = assertThrows(SyntaxException.class, () -> Syntax.statements("test", text))
                .getMessage();
        assertTrue(
                message.contains(advice)
                        && message.startsWith("test:1:")
                        && message.lines().count() == 3,
                message);
    }

    @Test
    void anyLineEndCountsAndACommentEndsThere() {
        SyntaxException fault = assertThrows(
                SyntaxException.class, () -> Syntax.statements("m", "\uFEFFvar x # ü(\rvar y\r\n\nminimize\u00a0x $"));
        assertEquals("m:4:12", fault.span().toString());
    }

    @Test
    void aProductIsImpliedOnlyOnOneLine() {
        assertEquals(2, Syntax.statements("m", "param n = 2\nvar x").size());
        assertThrows(SyntaxException.class, () -> Syntax.statements("m", "minimize 2\nx"));
    }

    @ParameterizedTest
    @CsvSource({"(, )", "-, ''", "2^, ''", "sin(, )"})
    void nestingIsLimitedToAThousandLevels(String open, String close) {
        assertEquals(
                1,
                Syntax.statements("m", open.repeat(1000) + "x" + close.repeat(1000))
                        .size());
        for (int levels : new int[] {1001, 200_000}) {
            String message = assertThrows(
                            SyntaxException.class,
                            () -> Syntax.statements("m", open.repeat(levels) + "x" + close.repeat(levels)))
                    .getMessage();
            assertTrue(message.contains("limit") && message.length() < 500, message);
        }
    }

    @Test
    void aLongSumIsFlatAndALongerTextIsRefused() {
        assertEquals(
                50_001,
                Syntax.expression("m", "x+".repeat(50_000) + "x").children().size());
        assertTrue(assertThrows(SyntaxException.class, () -> Syntax.expression("m", "x+".repeat(2_000_001)))
                .getMessage()
                .contains("limit"));
    }

    @Test
    void typesetsAndEscapes() {
        assertEquals(
                "\\sum_{i = 1}^{n} \\frac{\\left|x_{i}\\right|}{2 \\, \\alpha }",
                Syntax.latex(Syntax.expression("m", "sum(i = 1..n, abs(x[i])/(2alpha))")));
        assertEquals("<mi>&lt;b&gt;&amp;</mi>", Syntax.mathMl(Syntax.expression("m", "obs[\"<b>&\"]")));
    }
}
