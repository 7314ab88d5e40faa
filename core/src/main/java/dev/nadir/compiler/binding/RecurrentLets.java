package dev.nadir.compiler.binding;

import dev.nadir.syntax.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the indexed lets that read themselves or one another, and so make a recurrence. */
final class RecurrentLets {
    private RecurrentLets() {}

    /** Returns the lets, from this position on, that must advance together; none where no recurrence starts here. */
    static List<Statement.Declaration> at(List<Statement> statements, int first, Names names) {
        List<Statement.Declaration> group = new ArrayList<>();
        Set<String> awaited = new HashSet<>();
        int members = 0;
        for (int k = first; k < statements.size() && (k == first || !awaited.isEmpty()); k++) {
            if (!(statements.get(k) instanceof Statement.Declaration let)
                    || let.kind() != Statement.Kind.LET
                    || let.dimensions().isEmpty()) break;
            group.add(let);
            awaited.addAll(names.readAhead(let));
            if (awaited.remove(let.name())) members = group.size();
        }
        return group.subList(0, members);
    }
}
