/** The Nadir language: its parser, syntax tree and printers. */
@SuppressWarnings("module") // the core is compiled after this module
module dev.nadir.syntax {
    requires org.antlr.antlr4.runtime;
    requires static transitive org.jspecify;

    exports dev.nadir.syntax;
    exports dev.nadir.syntax.internal to
            dev.nadir;
}
