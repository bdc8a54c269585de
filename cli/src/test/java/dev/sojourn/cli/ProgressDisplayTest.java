package dev.sojourn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ProgressDisplayTest {
    @Test
    void aTerminalShowsTheShareDoneAndTheTimeLeftAndIsCleared() {
        assertThat(shown(true, Duration.ZERO))
                .containsPattern("quapi +75% \\[=+ +] \\(\\d:\\d\\d:\\d\\d / \\d:\\d\\d:\\d\\d\\)")
                .endsWith("\r\u001B[K");
    }

    @Test
    void aPipeOrAShortRunShowsNothing() {
        assertThat(shown(false, Duration.ZERO)).isEmpty();
        assertThat(shown(true, Duration.ofDays(1))).isEmpty();
    }

    private static String shown(boolean terminal, Duration delay) {
        StringWriter text = new StringWriter();
        try (ProgressDisplay display = new ProgressDisplay(new PrintWriter(text), "quapi", terminal, delay)) {
            display.accept(0.25);
            display.accept(0.75);
        }
        return text.toString();
    }
}
