package bnmf.enhancer.live.meter;

import bnmf.enhancer.chain.Effort;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The state of the pipeline at one moment.
 *
 * @param flowing whether audio is passing through the devices
 * @param resting whether none is passing only because no program uses the virtual device
 * @param muted whether the microphone gives nothing but zeros
 * @param trouble why no audio is passing, or nothing while it does or is starting
 * @param devices what was last opened
 * @param outputChannels 2 if the speaker keeps left and right apart, and else 1
 * @param seconds how much audio has been played
 * @param inputDb the level before, relative to full scale
 * @param outputDb the level after
 * @param levellerDb the gain that the leveller gives
 * @param limiterDb by how much the limiter has lately lowered the sound
 * @param limitedSeconds for how long it has been at work in all
 * @param howlGuardDb by how much the output is turned down so that it does not howl
 * @param noise the probability of each noise type
 * @param speechProbability that the last hop held speech
 * @param load the share of each hop's time that processing takes
 * @param effort how much work has been shed
 * @param delayMillis from microphone to speaker, as far as the devices let it be seen
 * @param bufferMillis the jitter buffer that is kept in the output's buffer
 * @param tickMillis how much audio the microphone delivers at a time
 * @param deviceMillis the devices' own delay, as far as they tell it
 * @param driftPpm by how much the speaker's clock is faster than the microphone's
 * @param dropouts overruns and underruns of the devices
 * @param gaps how often a hop came too late to be played, whether or not that could be concealed
 * @param droppedHops hops that were captured and not played
 * @param deviceLosses how often a device was lost or stopped answering
 * @param faults exceptions in the engine and the learner
 * @param echo how its cancellation is doing, if that is on
 */
public record Reading(
        boolean flowing,
        boolean resting,
        boolean muted,
        String trouble,
        String devices,
        int outputChannels,
        double seconds,
        double inputDb,
        double outputDb,
        double levellerDb,
        double limiterDb,
        double limitedSeconds,
        double howlGuardDb,
        Map<String, Float> noise,
        double speechProbability,
        double load,
        Effort effort,
        double delayMillis,
        double bufferMillis,
        double tickMillis,
        double deviceMillis,
        double driftPpm,
        long dropouts,
        long gaps,
        long droppedHops,
        long deviceLosses,
        long faults,
        List<SoundMeters.Sound> sounds,
        Optional<EchoMeters.Echo> echo) {

    /** Returns the likeliest noise type. */
    public String noiseType() {
        return noise.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse("-");
    }
}
