package bnmf.enhancer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bnmf.enhancer.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TurnDetectorTest {
    private static final int BLOCK = 160;

    private final Enhancer enhancer = Enhancer.create(Settings.defaults(), 8000, 1);

    /** A character is a block of 20 ms: speech, doubt or a pause. The enhancer is 256 samples late. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ....SSSS..........|''
            ....SSSSS..........|STARTED 384 at 8; ENDED 1184 at 18
            ....SSS..SS.........S..........|STARTED 384 at 10; ENDED 3104 at 30
            ....SSS........SS..........|''
            ..????SS???..........|STARTED 704 at 10; ENDED 1504 at 20
            """)
    void aTurnNeedsItsLeastLengthAndOutlastsShortPauses(String blocks, String expected) {
        TurnDetector turns = new TurnDetector(enhancer, 100, 200);
        List<String> events = new ArrayList<>();
        for (int n = 0; n < blocks.length(); n++) {
            TurnDetector.Event event = turns.update(BLOCK, ".?S".indexOf(blocks.charAt(n)) / 2f);
            if (event != TurnDetector.Event.NONE) {
                events.add(event + " " + (turns.inTurn() ? turns.start() : turns.end()) + " at " + n);
            }
        }

        assertThat(String.join("; ", events)).isEqualTo(expected);
    }

    @Test
    void badValuesAreNamed() {
        assertThatThrownBy(() -> new TurnDetector(enhancer, -5, 100)).hasMessageContaining("-5");
        assertThatThrownBy(() -> new TurnDetector(enhancer).update(-1)).hasMessageContaining("-1");
    }
}
