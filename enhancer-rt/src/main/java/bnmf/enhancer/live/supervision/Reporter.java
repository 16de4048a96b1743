package bnmf.enhancer.live.supervision;

import bnmf.enhancer.chain.Effort;
import bnmf.enhancer.live.meter.EchoMeters;
import bnmf.enhancer.live.meter.FaultCount;
import bnmf.enhancer.live.meter.Meters;
import bnmf.enhancer.live.meter.SoundMeters;
import bnmf.enhancer.settings.EchoState;
import bnmf.enhancer.settings.Options;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.settings.Voices;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs what has changed in the meters, on behalf of the threads that must not log. */
final class Reporter {
    private static final Logger LOG = LoggerFactory.getLogger(Reporter.class);

    private final Meters meters;
    private final Set<FaultCount> reportedFaults = new HashSet<>();
    private String devices = "";
    private Effort effort = Effort.FULL;
    private String loudspeaker = "";
    private String farEndTrouble = "";
    private final Set<EchoState> toldEchoStates = EnumSet.noneOf(EchoState.class);
    private final Map<String, Long> soundTimes = new HashMap<>();
    private boolean toldOfHowling;
    private boolean toldOfZeros;
    private boolean toldOfBalance;
    private boolean toldOfVoices;
    private boolean toldOfLimiting;

    /** Of the controls at the start, the command has said what is ignored whatever the devices. */
    Reporter(Meters meters, Settings settings) {
        this.meters = meters;
        toldOfVoices = !settings.refines() && settings.voices() == Voices.NEAREST;
    }

    void report(Settings settings) {
        if (meters.flowing && !devices.equals(meters.devices)) {
            devices = meters.devices;
            LOG.info("opened {}", devices);
        }
        if (meters.isMuted() && !toldOfZeros) {
            toldOfZeros = true;
            LOG.warn("the microphone gives only zeros: it is muted, or this program has no permission to use it");
        }
        if (meters.limitedHops.get() > 0 && !toldOfLimiting) {
            toldOfLimiting = true;
            LOG.info("the limiter has held the sound under the ceiling; if it often must, lower the gain");
        }
        if (effort != meters.effort) {
            effort = meters.effort;
            LOG.warn("load is {} %: now working with {}", Math.round(100 * meters.load), effort.description());
        }
        reportIgnored(settings);
        reportEcho(meters.echo);
        reportHowl();
        reportSounds();
        reportOnce(meters.engineFaults, "the engine");
        reportOnce(meters.learnerFaults, "the noise learner");
    }

    /** A control may lose its effect to the device, to the load, or to another control. */
    private void reportIgnored(Settings settings) {
        boolean balance = settings.get(Options.BALANCE) != 0 && meters.outputChannels == 1;
        if (balance && !toldOfBalance) {
            LOG.warn("the balance is ignored: the output is mono");
        }
        toldOfBalance = balance;
        boolean refines = settings.refines() && !effort.isAtMost(Effort.NO_REFINER);
        boolean voices = settings.voices() == Voices.NEAREST && !refines;
        if (voices && !toldOfVoices) {
            LOG.warn("every voice is kept, and not only the nearest, while there is no refiner");
        }
        toldOfVoices = voices;
    }

    private void reportEcho(EchoMeters echo) {
        String heard = echo.loudspeaker;
        if (!heard.isEmpty() && !heard.equals(loudspeaker)) {
            LOG.info("cancelling the echo of '{}'", heard);
        }
        loudspeaker = heard;
        String trouble = echo.trouble;
        if (!trouble.isEmpty() && !trouble.equals(farEndTrouble)) {
            LOG.warn("{}; no echo is cancelled meanwhile", trouble);
        }
        farEndTrouble = trouble;
        EchoState state = echo.state;
        if (state == EchoState.TOO_EARLY && toldEchoStates.add(state)) {
            LOG.warn(
                    "the echo reaches the microphone before its sound reaches this program, so it cannot be cancelled");
        } else if (state == EchoState.NONE && toldEchoStates.add(state)) {
            LOG.info("no echo is found though the output plays, as is right with headphones");
        }
    }

    private void reportSounds() {
        for (SoundMeters.Sound sound : meters.read().sounds()) {
            Long before = soundTimes.put(sound.name(), sound.times());
            if (sound.times() > Objects.requireNonNullElse(before, 0L)) {
                LOG.info("heard the sound '{}'", sound.name());
            }
        }
    }

    private void reportHowl() {
        boolean holds = meters.howlGuardDb > 0;
        if (holds && !toldOfHowling) {
            LOG.warn(
                    "the microphone hears the loudspeaker, so the output was turned down to stop a howl; {}",
                    meters.echo.on
                            ? "lower the volume, or move the loudspeaker away"
                            : "use headphones, or add --cancel-echo");
        } else if (!holds && toldOfHowling) {
            LOG.info("the output is back at its full level");
        }
        toldOfHowling = holds;
    }

    private void reportOnce(FaultCount faults, String part) {
        if (faults.count() > 0 && reportedFaults.add(faults)) {
            RuntimeException first = faults.first().orElseThrow();
            LOG.error(
                    "{} failed and was reset ({} so far; more are only counted): {}",
                    part,
                    faults.count(),
                    first.toString());
            LOG.debug("the first fault", first);
        }
    }
}
