package bnmf.enhancer.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JitTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "OpenJDK 64-Bit Server VM | mixed mode, sharing | true",
                "Java HotSpot(TM) 64-Bit Server VM | mixed mode | true",
                "OpenJDK 64-Bit Server VM | mixed mode, emulated-client, sharing | false",
                "OpenJDK 64-Bit Server VM | interpreted mode, sharing | false",
                "OpenJDK Client VM | mixed mode | false",
                "OpenJDK 64-Bit Zero VM | interpreted mode | false"
            })
    void onlyC2CompilesVectors(String name, String mode, boolean expected) {
        assertThat(Jit.compilesVectors(name, mode)).isEqualTo(expected);
    }
}
