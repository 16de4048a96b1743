package bnmf.enhancer.method.hmm;

import bnmf.enhancer.chain.Effort;
import bnmf.enhancer.settings.Parameter;
import bnmf.enhancer.settings.Settings;
import java.util.Arrays;

/**
 * Decides which of the noise models are worth their inference in a frame, and how much of it. A trained model that is too
 * unlikely to matter rests, and resting models are visited in turn. When time is short, only one model is run.
 */
public final class Schedule {
    private final int trainedModels;
    private final boolean[] visited;
    private final int iterations;
    private final float restingProbability;
    private final int visitFrames;
    private Effort effort = Effort.FULL;
    private int turn;

    /** Creates a schedule for so many trained models, and the online one after them if the method has it. */
    Schedule(Settings settings, int trainedModels, boolean online) {
        this.trainedModels = trainedModels;
        visited = new boolean[trainedModels + (online ? 1 : 0)];
        iterations = (int) settings.get(Parameter.INFERENCE_ITERATIONS);
        // Without the online model to fall back on, the estimate is only as good as the choice of model.
        restingProbability = online ? settings.get(Parameter.HMM_RESTING_PROBABILITY) : 0;
        visitFrames = (int) settings.get(Parameter.HMM_VISIT_FRAMES);
    }

    /** Sheds work, or takes it back, from the next frame. */
    public void setEffort(Effort effort) {
        this.effort = effort;
    }

    int iterations() {
        return effort.isAtMost(Effort.ONE_ITERATION) ? 1 : iterations;
    }

    boolean visits(int model) {
        return visited[model];
    }

    /** Says whether there is a choice of models, and time to compare them. */
    boolean comparesModels() {
        return visited.length > 1 && !effort.isAtMost(Effort.ONE_STATE);
    }

    /** Chooses the models for the step of this index. */
    void planStep(ForwardFilter filter, long frame) {
        if (!comparesModels()) {
            Arrays.fill(visited, false);
            visited[visited.length > trainedModels ? trainedModels : likeliest(filter)] = true;
            return;
        }
        for (int x = 0; x < visited.length; x++) {
            visited[x] = frame == 0 || !rests(filter, x);
        }
        for (int tried = 0; tried < trainedModels && frame % visitFrames == 0; tried++) {
            turn = (turn + 1) % trainedModels;
            if (!visited[turn]) {
                visited[turn] = true;
                break;
            }
        }
    }

    /** Chooses the models for a frame between two steps, in which those that rest have no turn. */
    void planPeek(ForwardFilter filter) {
        for (int x = 0; x < visited.length && comparesModels(); x++) {
            visited[x] &= !rests(filter, x);
        }
    }

    void reset() {
        turn = 0;
    }

    private boolean rests(ForwardFilter filter, int model) {
        return model < trainedModels && filter.probability(model) < restingProbability;
    }

    private int likeliest(ForwardFilter filter) {
        int best = 0;
        for (int x = 1; x < visited.length; x++) {
            best = filter.probability(x) > filter.probability(best) ? x : best;
        }
        return best;
    }
}
