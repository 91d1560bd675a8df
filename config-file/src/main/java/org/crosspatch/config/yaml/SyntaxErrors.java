package org.crosspatch.config.yaml;

import java.util.List;
import java.util.Optional;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;

/** Says in a technician's words what the YAML parser objects to. */
final class SyntaxErrors {
    /** @param atStart whether the mistake is where the construct began, rather than where the parser gave up */
    private record Wording(String clue, boolean atStart, String problem, String remedy) {}

    private static final List<Wording> WORDINGS = List.of(
            new Wording("TAB", false, "This line has a tab.", "Use spaces instead of tabs."),
            new Wording(
                    "escape",
                    false,
                    "A backslash between double quotes has a special meaning.",
                    "Use 'single quotes' around this value."),
            new Wording("quoted scalar", true, "A quote opens here and is never closed.", "Add the closing quote."),
            new Wording(
                    "flow sequence",
                    true,
                    "The list that [ opens here lacks a comma or its closing ].",
                    "Add it, and put quotes around any value that has brackets of its own."),
            new Wording(
                    "flow mapping",
                    true,
                    "The keys that { opens here lack a comma or their closing }.",
                    "Add it, and put quotes around any value that has brackets of its own."),
            new Wording("simple key", true, "This line has no colon after its key.", "Write it as key: value."),
            new Wording(
                    "mapping values are not allowed",
                    false,
                    "This line is indented too far, has a second colon, or follows a line that lacks its colon.",
                    "Line it up with the keys beside it, write each as key: value, and quote a value that has ': '."),
            new Wording(
                    "cannot start any token",
                    false,
                    "A value starts with a character that YAML reserves, such as @ or %.",
                    "Put the value in quotes."),
            new Wording(
                    "block",
                    false,
                    "This line does not line up with those above it, or has text after a closing quote or bracket.",
                    "Indent keys that belong together by the same number of spaces."));
    private static final Wording OTHER = new Wording(
            "",
            false,
            "This is not valid YAML.",
            "Check the indentation and brackets, and put quotes around a value that starts with a symbol.");

    private SyntaxErrors() {}

    static UnreadableYamlException explain(RuntimeException error, String text) {
        if (error instanceof ReaderException unprintable) {
            int index = Math.max(0, text.indexOf(unprintable.getCodePoint()));
            int line =
                    1 + (int) text.chars().limit(index).filter(c -> c == '\n').count();
            return new UnreadableYamlException(
                    line, "This line has a control character.", "Retype it, and save the file as plain UTF-8 text.");
        }
        if (!(error instanceof MarkedYamlEngineException marked)) {
            return new UnreadableYamlException(1, OTHER.problem(), OTHER.remedy());
        }
        String said = marked.getContext() + " " + marked.getProblem();
        Wording wording = WORDINGS.stream()
                .filter(candidate -> said.contains(candidate.clue()))
                .findFirst()
                .orElse(OTHER);
        Optional<Mark> mark =
                wording.atStart() ? marked.getContextMark().or(marked::getProblemMark) : marked.getProblemMark();
        return new UnreadableYamlException(
                mark.map(at -> at.getLine() + 1).orElse(1), wording.problem(), wording.remedy());
    }
}
