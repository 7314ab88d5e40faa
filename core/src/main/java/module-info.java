/** Nadir's Java API. Start at {@link dev.nadir.Nadir}. */
module dev.nadir {
    requires transitive dev.nadir.syntax;
    requires transitive ejml.core;
    requires ejml.ddense;
    requires ejml.dsparse;
    requires org.objectweb.asm;
    requires org.apache.commons.numbers.gamma;
    requires de.siegmar.fastcsv;
    requires org.apache.commons.compress;
    requires com.fasterxml.aalto;
    requires java.xml;

    exports dev.nadir;
}
