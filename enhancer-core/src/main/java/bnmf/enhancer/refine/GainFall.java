package bnmf.enhancer.refine;

import bnmf.enhancer.kernel.Kernels;
import java.util.Arrays;

/**
 * Notices that the microphone has been turned down: the noise floor then falls in every band at once. A talker who stops, or a
 * machine, mostly leaves some band as it was. Running speech lifts the floor of a quiet room, so a fall is counted from the
 * lowest floor of late.
 */
final class GainFall {
    /** In bins. The first band lies under any voice, and the last ends where a telephone's does. */
    private static final int[] EDGES = {0, 3, 16, 40, 72, 108};

    /** The floor is noted once in so many steps, and compared with that of 2.5 s before, by when it has settled again. */
    private static final int STEPS_APART = 16;

    private static final int NOTES = 10;

    /** So many notes after a cold start, the floor is still finding its own level. */
    private static final int UNSETTLED_NOTES = 6;

    /** 5 dB, in nepers. A smaller fall mutes nobody, and the floor wavers by nearly as much. */
    private static final float LEAST_FALL = 0.58f;

    /** The lowest floor is forgotten by 0.7 dB a second, in nepers a note, since the room may have become louder. */
    private static final float CREEP = 0.02f;

    private final Kernels kernels;
    private final float[] lowest = new float[EDGES.length - 1];
    private final float[][] notes = new float[NOTES][Kernels.WIDEST_VECTOR];
    private long steps;
    private float reported;

    GainFall(Kernels kernels) {
        this.kernels = kernels;
    }

    /** Takes in the next step's noise floor, and returns by how many nepers the gain has fallen since the last call. */
    float follow(float[] floor) {
        if (++steps % STEPS_APART != 0) {
            return 0;
        }
        long count = steps / STEPS_APART;
        float[] now = notes[(int) (count % NOTES)];
        Arrays.fill(now, Float.MIN_NORMAL);
        for (int band = 0; band < EDGES.length - 1; band++) {
            for (int k = EDGES[band]; k < EDGES[band + 1]; k++) {
                now[band] += floor[k];
            }
        }
        kernels.log(now, now);
        float[] before = notes[(int) (Math.max(Math.min(count, UNSETTLED_NOTES), count - NOTES + 1) % NOTES)];
        float fall = Float.MAX_VALUE;
        for (int band = 0; band < EDGES.length - 1; band++) {
            lowest[band] = count <= UNSETTLED_NOTES ? before[band] : Math.min(lowest[band] + CREEP, before[band]);
            fall = Math.min(fall, lowest[band] - now[band]);
        }
        float further = fall < LEAST_FALL ? 0 : Math.max(0, fall - reported);
        reported = fall < LEAST_FALL ? 0 : reported + further;
        return further;
    }

    void reset() {
        steps = 0;
        reported = 0;
    }
}
