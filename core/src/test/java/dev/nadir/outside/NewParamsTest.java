package dev.nadir.outside;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Model;
import dev.nadir.Nadir;
import dev.nadir.NadirException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class NewParamsTest {
    private static final Model LINE = Nadir.model("param t = [1, 2], y = [0, 0]  var a  minimize sumsq(y - a*t)");

    private static double slope(Model model) {
        return model.solver().solve().get("a");
    }

    @Test
    void pairedArraysChangeTogether() {
        assertEquals(3, slope(LINE.with(Map.of("t", List.of(1, 2, 3), "y", List.of(3, 6, 9)))), 1e-12);
        assertEquals(2, slope(LINE.with(Map.of("t", List.of(2, 4), "y", List.of(4, 8)))), 1e-12);
        Map<String, ?> one = Map.of("t", List.of(2), "y", List.of(5));
        assertEquals(9, LINE.formula().with(one).evaluate(Map.of("a", 1)));
    }

    @Test
    void resizingOneOfAPairSaysHowToResizeBoth() {
        NadirException fault = assertThrows(NadirException.class, () -> LINE.with("t", List.of(1, 2, 3)));
        assertTrue(fault.getMessage().contains("with(Map)") && fault.position().isPresent(), fault::getMessage);
    }

    @Test
    void anyArrayOfNumbersIsAValue() {
        for (Object y :
                List.of(new int[] {2, 4}, new long[] {2, 4}, new float[] {2, 4}, new short[] {2, 4}, new byte[] {2, 4}))
            assertEquals(2, slope(LINE.with("y", y)), 1e-12);
        for (Object y : List.of(new char[] {2, 4}, new int[0], Arrays.asList(1, null), "24"))
            assertThrows(NadirException.class, () -> LINE.with("y", y));
    }
}
