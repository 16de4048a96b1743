package bnmf.enhancer.files.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConveyorTest {
    private static final int PARCELS = 4;

    @Test
    void everyStageSeesEveryParcelInOrderAndNoneGetsFarAhead() throws IOException {
        int[] filled = {0};
        List<Integer> received = new CopyOnWriteArrayList<>();
        Set<Thread> threads = ConcurrentHashMap.newKeySet();

        new Conveyor<int[]>(
                        parcel -> {
                            threads.add(Thread.currentThread());
                            assertThat(filled[0] - received.size()).isLessThan(PARCELS);
                            parcel[0] = filled[0]++;
                            return parcel[0] < 500;
                        },
                        List.of(
                                parcel -> {
                                    threads.add(Thread.currentThread());
                                    parcel[0] *= 3;
                                },
                                parcel -> {
                                    threads.add(Thread.currentThread());
                                    received.add(parcel[0]);
                                }))
                .runSideBySide(parcels());

        assertThat(received)
                .isEqualTo(IntStream.range(0, 500).mapToObj(n -> 3 * n).toList());
        assertThat(threads).hasSize(3);
    }

    @ParameterizedTest
    @CsvSource({"9, 99, 99, source", "99, 9, 99, middle", "99, 99, 9, last", "10, 99, 9, last", "9, 10, 10, source"})
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void theFailureAtTheEarliestParcelEndsAnEndlessRun(int source, int middle, int last, String expected) {
        int[] filled = {0};
        int[] finished = {0};
        Conveyor<int[]> conveyor = new Conveyor<>(
                parcel -> {
                    parcel[0] = filled[0]++;
                    failIf(parcel[0] == source, "source");
                    return true;
                },
                List.of(parcel -> failIf(parcel[0] == middle, "middle"), parcel -> {
                    failIf(parcel[0] == last, "last");
                    finished[0]++;
                }));

        assertThatThrownBy(() -> conveyor.runSideBySide(parcels()))
                .isInstanceOf(IOException.class)
                .hasMessage(expected);
        assertThat(finished[0]).isEqualTo(9);
    }

    @Test
    void anErrorReachesTheCallerAsItIs() {
        OutOfMemoryError error = new OutOfMemoryError();
        Conveyor<int[]> conveyor = new Conveyor<>(parcel -> true, List.of(parcel -> {
            throw error;
        }));

        assertThatThrownBy(() -> conveyor.runSideBySide(parcels())).isSameAs(error);
    }

    private static List<int[]> parcels() {
        return Stream.generate(() -> new int[1]).limit(PARCELS).toList();
    }

    private static void failIf(boolean due, String stage) throws IOException {
        if (due) {
            throw new IOException(stage);
        }
    }
}
