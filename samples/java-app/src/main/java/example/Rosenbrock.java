package example;

import dev.nadir.Formula;
import dev.nadir.LineSearches;
import dev.nadir.Methods;
import dev.nadir.Model;
import dev.nadir.Nadir;
import dev.nadir.Result;
import java.util.Map;

/** A derivative, a solve, and one compiled model that is solved again with new data. */
public final class Rosenbrock {
    private Rosenbrock() {}

    public static void main(String[] args) {
        Formula f = Nadir.parse("100*(y - x^2)^2 + (1 - x)^2");
        Formula slope = f.derivative("y");
        System.out.println(slope + " is " + slope.evaluate(Map.of("x", 2.0, "y", 1.0)) + " at (2, 1)");

        Result r = Nadir.minimize(f)
                .from(Map.of("x", -1.2, "y", 1.0))
                .method(Methods.bfgs())
                .lineSearch(LineSearches.strongWolfe())
                .solve();
        System.out.println(r);

        Model model = Nadir.model("param a = 1 minimize 100*(y - x^2)^2 + (a - x)^2");
        for (int a = 2; a <= 3; a++) {
            System.out.println("a = " + a + ": y = "
                    + Math.round(model.with("a", a).solver().solve().get("y")));
        }
    }
}
