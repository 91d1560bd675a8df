package org.crosspatch.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.crosspatch.gateway.cli.Crosspatch;
import org.junit.jupiter.api.Test;

class ToolsAddTheirCommandsTest {
    @Test
    void theyAreInTheHelp() {
        assertThat(output("--help")).contains("\n  demo ", "\n  bench ").doesNotContain("rehearse");
        assertThat(output("bench", "--help")).contains("--paths");
        assertThat(output("rehearse", "--help")).contains("crosspatch rehearse");
    }

    @Test
    void theShellCompletesThem() {
        assertThat(output("generate-completion")).contains("crosspatch_demo", "--once", "crosspatch_bench", "--paths");
    }

    private static String output(String... arguments) {
        StringWriter out = new StringWriter();
        assertThat(Crosspatch.commandLine().setOut(new PrintWriter(out, true)).execute(arguments))
                .isZero();
        return out.toString();
    }
}
