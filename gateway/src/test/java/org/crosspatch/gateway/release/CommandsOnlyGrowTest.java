package org.crosspatch.gateway.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CommandsOnlyGrowTest {
    private static final String COMPLETION = "generate-completion";
    private static final String UNKNOWN_FLAG = "--no-such-flag";

    /** The completion script shows most lines in one start. Only those with something hidden need a start each. */
    @ParameterizedTest
    @MethodSource(Fixtures.ALL)
    void everyCommandAndFlagIsStillAccepted(Fixtures release, @TempDir Path folder) throws Exception {
        try (GatewayProcess program = new GatewayProcess(folder)) {
            assertThat(program.execute(List.of(COMPLETION))).isZero();
            String completion = program.output();
            List<String> lines = release.lines("interface/commands.txt");
            assertThat(lines).isNotEmpty();

            for (String line : lines) {
                List<String> words = List.of(line.split(" "));
                if (!line.endsWith(COMPLETION) && !isCompleted(words, completion)) {
                    assertParses(words, program);
                }
            }
        }
    }

    private static boolean isCompleted(List<String> words, String completion) {
        String function = words.stream()
                .takeWhile(word -> word.matches("[a-z][a-z-]*"))
                .map(word -> "_" + word.replace("-", ""))
                .collect(Collectors.joining());
        Matcher flags = Pattern.compile(
                        "(?s)function _picocli" + function + "\\(\\).*?flag_opts=(\\V*).*?arg_opts=(\\V*)")
                .matcher(completion);
        if (!flags.find()) {
            return false;
        }
        for (int i = 0; i < words.size(); i++) {
            boolean takesValue = i + 1 < words.size() && !words.get(i + 1).startsWith("-");
            if (words.get(i).startsWith("-") && !flags.group(takesValue ? 2 : 1).contains("'" + words.get(i) + "'")) {
                return false;
            }
        }
        return true;
    }

    /** The unknown flag keeps the command from running, and must be all that the program objects to. */
    private static void assertParses(List<String> words, GatewayProcess program) throws Exception {
        List<String> arguments = new ArrayList<>(words.subList(1, words.size()));
        arguments.add(UNKNOWN_FLAG);

        assertThat(program.execute(arguments)).as("%s", words).isEqualTo(2);
        assertThat(program.output()).as("%s", words).contains("Unknown option: '" + UNKNOWN_FLAG + "'");
    }
}
