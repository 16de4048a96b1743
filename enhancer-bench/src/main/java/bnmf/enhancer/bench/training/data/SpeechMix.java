package bnmf.enhancer.bench.training.data;

import bnmf.enhancer.bench.synth.Dice;
import bnmf.enhancer.bench.synth.Effects;
import bnmf.enhancer.bench.synth.Generator;
import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.pcm.Levels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Who speaks in a scene, when, from how far and how loudly, and which of that is wanted. */
final class SpeechMix extends Generator {
    private static final double DRY = Double.POSITIVE_INFINITY;

    /** With more talkers in rooms, the network does no better there, and worse on dry speech. */
    private static final double DRY_SHARE = 0.7;

    /** The early sound of the voices that are to be kept. The first talker has about unit power while speaking. */
    final float[] wanted;

    /** All that the microphone hears of the voices. */
    private final float[] heard;

    private final Corpus corpus;
    private final Acoustics room;
    private final List<Clip> folder;
    private final int length;

    /** A gain over time that evens the wanted talkers out, so that the loss cares for a weak one too. */
    private float @Nullable [] evening;

    private double weakest = 1;
    private boolean hasBystander;
    private Talker.Turn lapse = new Talker.Turn(0, 0);

    /** Creates a mix in which nobody speaks yet. Its first talker is from this folder. */
    SpeechMix(Corpus corpus, Acoustics room, Dice dice, int rate, List<Clip> folder, int length) {
        super(dice, rate);
        this.corpus = corpus;
        this.room = room;
        this.folder = folder;
        this.length = length;
        heard = new float[length];
        wanted = new float[length];
    }

    /** Returns the amplitude of the weakest talker who is wanted. */
    double weakest() {
        return weakest;
    }

    /** Says whether what is wanted would stay the same if the microphone's gain were changed midway. */
    boolean mayChangeLevel() {
        return !hasBystander;
    }

    /** Returns the stretch in which a listener who wants the nearest voice has switched to all of them. */
    Talker.Turn lapse() {
        return lapse;
    }

    /** Returns what is heard of the voices and not wanted. */
    float[] unwanted() {
        return Waves.add(heard.clone(), wanted, 0, -1);
    }

    /** Evens the talkers out in a signal of the scene. */
    float[] even(float[] signal) {
        return evening == null ? signal : Waves.multiply(signal, evening);
    }

    /** One talker, as the engine hears one whose pauses are digital silence: from the first sample, and without them. */
    void spliced() {
        add(talker(folder).spliced(length), DRY, 1);
    }

    /** One talker, or two who take turns. All are wanted. */
    void anyone() {
        if (length > samples(4) && dice.chance(0.2)) {
            inTurns(anywhere(), anywhere(), dice.gain(-25, 0));
        } else {
            add(talker(folder).talk(length), anywhere(), 1);
        }
    }

    /** One talker who mostly sings. */
    void singer() {
        add(talker(folder).sing(length), anywhere(), 1);
    }

    /** One talker with long pauses. */
    void haltingly() {
        add(talker(folder).talk(length, turns(samples(dice.between(0, 1.5)), 0.8, 4)), anywhere(), 1);
    }

    /** One talker who speaks from the start with short pauses, and becomes weaker. Returns the gain over time. */
    float[] turnedDown() {
        return turningDown(talker(folder).talk(length, turns(0, 0.2, 1.5)));
    }

    /** A scene for a listener who wants only the nearest voice. Most have one to remove, and the rest show what stays. */
    void nearest() {
        double draw = dice.between(0, 1);
        if (draw < 0.58) {
            withBystander(0.2);
        } else if (draw < 0.74) {
            // A voice that is only weaker is the same talker's, who has moved or lowered it.
            turningDown(talker(folder).talk(length));
        } else if (draw < 0.78) {
            inTurns(anywhere(), anywhere(), dice.gain(-3, 0));
        } else {
            add(talker(folder).talk(length), atADesk(), 1);
        }
    }

    private double atADesk() {
        return dice.chance(0.5) ? close() : dice.between(0, 12);
    }

    private double anywhere() {
        return dice.chance(DRY_SHARE) ? DRY : room.directDbAt(dice.spread(0.2, 6));
    }

    private double close() {
        return dice.chance(0.3) ? DRY : dice.between(9, 22);
    }

    private Talker talker(List<Clip> clips) {
        return new Talker(dice, rate, clips, corpus.laughs);
    }

    private Acoustics.Heard place(float[] voice, double directDb) {
        return directDb == DRY ? new Acoustics.Heard(voice, voice) : room.hear(voice, directDb);
    }

    private void add(float[] voice, double directDb, double gain) {
        Acoustics.Heard placed = place(voice, directDb);
        Waves.add(heard, placed.whole(), 0, gain);
        Waves.add(wanted, placed.early(), 0, gain);
    }

    /** The weaker is mostly the farther, and may talk on under the other. */
    private void inTurns(double oneDirectDb, double otherDirectDb, double gain) {
        List<Talker.Turn> louder = new ArrayList<>();
        List<Talker.Turn> weaker = new ArrayList<>();
        float[] curve = new float[length];
        Arrays.fill(curve, (float) Math.pow(gain, -0.8));
        boolean loud = dice.chance(0.8);
        for (int at = samples(dice.between(0, 0.7)); at < length; loud = !loud) {
            Talker.Turn turn = new Talker.Turn(at, Math.min(length, at + samples(dice.between(1.5, 4.5))));
            (loud ? louder : weaker).add(turn);
            if (loud) {
                Arrays.fill(curve, Math.max(0, at - samples(0.15)), Math.min(length, turn.to() + samples(0.25)), 1f);
            }
            at = turn.to() + samples(dice.spread(0.1, 1.2));
        }
        for (int n = 1; n < length; n++) {
            curve[n] = curve[n - 1] + (curve[n] - curve[n - 1]) / samples(0.025);
        }
        evening = curve;
        weakest = gain;
        boolean fartherIsWeaker = dice.chance(0.8);
        boolean inOrder = fartherIsWeaker == oneDirectDb > otherDirectDb;
        add(talker(folder).talk(length, louder), inOrder ? oneDirectDb : otherDirectDb, 1);
        Talker second = talker(corpus.voices.draw(dice));
        add(
                dice.chance(0.25) ? second.talk(length) : second.talk(length, weaker),
                inOrder ? otherDirectDb : oneDirectDb,
                gain);
    }

    /** Makes a voice louder by up to 18 dB at first, or for a moment, and returns the gain over time. */
    private float[] turningDown(float[] voice) {
        add(voice, atADesk(), 1);
        weakest = dice.gain(-18, -3);
        evening = new float[length];
        int end = (int) (length * dice.between(0.25, 0.6));
        int start = dice.chance(0.5) ? 0 : end - samples(dice.between(0.7, 2.5));
        float[] gains = new float[length];
        for (int n = 0; n < length; n++) {
            gains[n] = n >= start && n < end ? 1 : (float) weakest;
            evening[n] = 1 / gains[n];
        }
        Waves.multiply(heard, gains);
        Waves.multiply(wanted, gains);
        mayLapse(end + samples(dice.between(0, 2)));
        return gains;
    }

    private void mayLapse(int from) {
        if (dice.chance(0.2)) {
            lapse = new Talker.Turn(from, from + samples(dice.between(2, 4)));
        }
    }

    /** Returns turns of a few seconds from a sample on, with pauses of so many seconds between them. */
    private List<Talker.Turn> turns(int first, double shortestPause, double longestPause) {
        List<Talker.Turn> turns = new ArrayList<>();
        for (int at = first; at < length; ) {
            Talker.Turn turn = new Talker.Turn(at, Math.min(length, at + samples(dice.between(1.2, 4))));
            turns.add(turn);
            at = turn.to() + samples(dice.spread(shortestPause, longestPause));
        }
        return turns;
    }

    /**
     * A near talker with long pauses, and a colleague or a television. That is wanted only until the first has spoken.
     *
     * @param lateChance how likely the near talker is to begin only after some seconds
     */
    void withBystander(double lateChance) {
        double shortestPause = length > samples(30) ? 15 : 0.8;
        int first = samples(dice.chance(lateChance) ? dice.between(1.5, 4) : dice.between(0, 0.8));
        List<Talker.Turn> turns = turns(first, shortestPause, 10 * shortestPause);
        hasBystander = true;
        double nearDb = close();
        add(talker(folder).talk(length, turns), nearDb, 1);
        int from = first > samples(1.4) || dice.chance(0.3) ? 0 : dice.below(Math.min(length / 2, samples(10)));
        float[] voice = talker(dice.chance(0.4) ? folder : corpus.voices.draw(dice))
                .talk(length, List.of(new Talker.Turn(from, length)));
        if (dice.chance(0.2)) {
            new Effects(dice, rate).cheapMicrophone(voice);
        }
        Acoustics.Heard far =
                place(voice, Math.min(nearDb - 5, dice.chance(0.5) ? dice.between(2, 10) : dice.between(-7, 7)));
        double gain = (dice.chance(0.6) ? dice.gain(-14, -6) : dice.gain(-26, -12))
                * Math.sqrt((double) (length - from) / length / (Levels.power(far.whole()) + 1e-20));
        Waves.add(heard, far.whole(), 0, gain);
        mayLapse((int) (length * dice.between(0.4, 0.8)));
        double fade = samples(0.4);
        for (int n = 0; n < length; n++) {
            double atFirst = first + samples(0.5) - n;
            double inLapse = Math.min(4.0 * (n - lapse.from()), lapse.to() + fade - n);
            double share = Math.max(atFirst, lapse.to() > 0 ? inLapse : 0) / fade;
            wanted[n] += (float) (gain * Math.max(0, Math.min(1, share)) * far.early()[n]);
        }
    }
}
