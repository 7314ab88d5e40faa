package dev.nadir;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Formulas that lose their digits as they are written, against values worked out with mpmath at 900 digits. */
class StableFormsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 + erf(z) | -7 | 4.183825607779414e-23 | 5.9159629580030695e-22 | 8.282348141204298e-21
            0.5 - erf(z)/2 | 9 | 2.068515873256905e-37 | -3.746036714122987e-36 | 6.742866085421377e-35
            erf(z) - 1 | 6 | -2.1519736712498913e-17 | 2.617301239249265e-16 | -3.1407614870991178e-15
            log(1 + erf(z)) | -30 | -903.9741171106439 | 60.03329639875623 | -1.998892575543838
            log(1 - erf(z)) | 30 | -903.9741171106439 | -60.03329639875623 | -1.998892575543838
            log(0.5*(1 + erf(z/sqrt(2)))) | -40 | -804.6084420137538 | 40.02496884720726 | -0.9993773316214086
            log(0.5*(1 + erf(z/sqrt(2)))) | 9 | -1.1285884059538405e-19 | 1.0279773571668915e-18 | -9.251796214502023e-18
            log(1 - (1 + erf(z/sqrt(2)))/2) | 12 | -75.4106730015688 | -12.082214175254284 | -0.9933292736641541
            log(0.5 + 0.5*erf(z)) | -8 | -67.3526191513651 | 16.123119060068895 | -1.9850632640545383
            log(erfc(z)/z) | 28 | -791.237410704733 | -56.071383162072586 | -1.9974538346012227
            log(erf(z + 1) - erf(z)) | 27 | -732.8688865078974 | -54.03698640512436 | -1.9986338708794522
            log((1 + erf(z + 1))/2 - (1 + erf(z))/2) | -12 | -124.66749778488092 | 22.090172842148768 | -1.9919336732677688
            log(erf(2*z) - erf(-z)) | 0.25 | -0.22711860641116277 | 3.536002012565662 | -17.579871514762363
            log(1 + tanh(z)) | -3.5 | -6.307764285893829 | 1.9981778976111988 | -0.003640884720487306
            1 - tanh(z) | 25 | 3.8574996959278356e-22 | -7.714999391855671e-22 | 1.5429998783711343e-21
            log(1 - exp(-z)) | 9.094947017729282e-13 | -27.725887222398267 | 1099511627775.5 | -1.2089258196146292e+24
            log(exp(z) - 1) | 9.094947017729282e-13 | -27.725887222397358 | 1099511627776.5 | -1.2089258196146292e+24
            log(exp(-z^2/2)/(z*sqrt(2*pi))) | 50 | -1254.830961538633 | -50.02 | -0.9996
            """)
    void aTailKeepsItsDigits(String text, double z, double value, double slope, double curvature) {
        Formula f = Nadir.parse(text);
        Map<String, Double> point = Map.of("z", z);
        assertEquals(value, f.evaluate(point), 1e-12 * Math.abs(value));
        assertEquals(slope, f.gradientAt(point)[0], 1e-12 * Math.abs(slope));
        assertEquals(curvature, f.hessianAt(point).get(0), 1e-9 * Math.abs(curvature));
    }

    @ParameterizedTest
    @ValueSource(ints = {42, 43, 57, 100})
    void theAllOnesMatrixHasEigenvalues(int n) {
        Formula distance = Nadir.parse("var X[" + n + ", " + n + "] = 1  minimize distpsd(X)");
        assertEquals(0, distance.evaluate(Map.of()), 1e-10);
        Result plane = Nadir.model("var x[" + n + "]  minimize < (sum(x) - 1)^2; trustRegion >")
                .solver()
                .solve();
        assertTrue(plane.converged() && plane.value() < 1e-25, plane::toString);
    }
}
