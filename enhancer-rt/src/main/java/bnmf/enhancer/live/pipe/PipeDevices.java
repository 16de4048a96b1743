package bnmf.enhancer.live.pipe;

import bnmf.enhancer.config.ProgramOptions;
import bnmf.enhancer.fault.DeviceError;
import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.StandardOutput;
import bnmf.enhancer.live.device.AudioStream;
import bnmf.enhancer.live.device.Chooser;
import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.device.DeviceChoice;
import bnmf.enhancer.live.device.Devices;
import bnmf.enhancer.live.device.Direction;
import bnmf.enhancer.live.device.Microphone;
import bnmf.enhancer.live.device.SoundSystem.Opened;
import bnmf.enhancer.live.device.Speaker;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.PcmFormat;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.Spectra;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Devices of which one or both are pipes. Only a side that is no pipe has a clock, and from pipe to pipe nothing is lost. */
public final class PipeDevices implements Devices, AutoCloseable {
    /** A writer that is there already has sent its header by then. */
    private static final int FIRST_WAIT_MILLIS = 300;

    /** After the buffer, the engine and a card have at most this much more. */
    private static final double TAIL_SECONDS = 0.3;

    private final Chooser cards;
    private final @Nullable PcmFormat raw;
    private final @Nullable PipeInput input;
    private final @Nullable Pipe outputPipe;
    private @Nullable Intake intake;
    private volatile @Nullable PipeOutput output;
    private boolean toldOfWaiting;
    private boolean cardHasFailed;

    private PipeDevices(Settings settings, Chooser cards, @Nullable Pipe inputPipe, @Nullable Pipe outputPipe) {
        if (outputPipe != null && outputPipe.isStandard() && StandardOutput.isTerminal()) {
            throw new UserError("standard output is a terminal; pipe the audio to a program, or name an output");
        }
        this.cards = cards;
        this.outputPipe = outputPipe;
        raw = settings.get(ProgramOptions.RAW) ? rawFormat(settings, inputPipe != null) : null;
        // From pipe to pipe, what has two channels keeps them.
        boolean stereo = settings.get(ProgramOptions.STEREO) || outputPipe != null;
        input = inputPipe == null
                ? null
                : new PipeInput(inputPipe, raw, DeviceChoice.of(settings.with(ProgramOptions.STEREO, stereo)));
    }

    /** Returns the devices of these settings, if either is a pipe. The other is opened by the chooser. */
    public static Optional<PipeDevices> of(Settings settings, Chooser cards) {
        Pipe in =
                Pipe.named(settings.get(ProgramOptions.INPUT), Direction.INPUT).orElse(null);
        Pipe out = Pipe.named(settings.get(ProgramOptions.OUTPUT), Direction.OUTPUT)
                .orElse(null);
        return in == null && out == null ? Optional.empty() : Optional.of(new PipeDevices(settings, cards, in, out));
    }

    @Override
    public Duplex open(double hopMillis, double jitterBufferMillis) {
        if (input == null) {
            Opened<Microphone> card = cards.openMicrophone(hopMillis);
            Microphone microphone = card.stream();
            PipeOutput pipe =
                    outputFor(new PcmFormat(microphone.sampleRate(), microphone.channels(), Encoding.SIGNED_16));
            return new Duplex(card, described(pipe.new Opening(), pipe.pipe, pipe.format));
        }
        Intake sound = awaitWriter(input);
        if (outputPipe != null) {
            PipeOutput pipe = outputFor(
                    new PcmFormat(sound.format.sampleRate(), sound.downmix.channels(), sound.format.encoding()));
            PipeOutput.Opening speaker = pipe.new Opening();
            return new Duplex(
                    described(new PatientMicrophone(sound, speaker), input.pipe, sound.format),
                    described(speaker, pipe.pipe, pipe.format));
        }
        Opened<Speaker> card = openCardFor(sound, hopMillis, jitterBufferMillis);
        Microphone paced = new PacedMicrophone(sound, TAIL_SECONDS + jitterBufferMillis / 1000, Clock.SYSTEM);
        return new Duplex(described(paced, input.pipe, sound.format), card);
    }

    @Override
    public void checkPresent() {
        for (Direction direction : Direction.values()) {
            if (isCard(direction)) {
                cards.checkPresent(direction);
            }
        }
    }

    @Override
    public boolean awaitsWriter() {
        return toldOfWaiting;
    }

    @Override
    public boolean settle() {
        return (intake != null && intake.isSpent()) || areFinished();
    }

    @Override
    public boolean areFinished() {
        PipeOutput pipe = output;
        return (input != null && input.isOver()) || (pipe != null && pipe.isOver());
    }

    @Override
    public List<String> offered(Direction direction) {
        return isCard(direction) ? cards.offered(direction) : List.of();
    }

    @Override
    public Runnable prepareChoice(Direction direction, String name) {
        return isCard(direction) ? cards.prepareChoice(direction, name) : Devices.super.prepareChoice(direction, name);
    }

    /** Gives a reader a moment to take what is still held. */
    @Override
    public void close() {
        PipeOutput pipe = output;
        if (pipe != null) {
            try {
                pipe.finish(FIRST_WAIT_MILLIS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private boolean isCard(Direction direction) {
        return direction == Direction.INPUT ? input == null : outputPipe == null;
    }

    private static PcmFormat rawFormat(Settings settings, boolean isInput) {
        int channels = (int)
                settings.get(ProgramOptions.CHANNELS).orElse(!isInput && settings.get(ProgramOptions.STEREO) ? 2 : 1);
        if (!isInput && channels > 2) {
            throw new UserError("--channels: the sound of a microphone has 1 or 2, not " + channels);
        }
        int rate = (int) settings.get(ProgramOptions.RATE).orElse(Spectra.SAMPLE_RATE);
        return new PcmFormat(rate, channels, Encoding.named(settings.get(ProgramOptions.ENCODING)));
    }

    private static <T extends AudioStream> Opened<T> described(T stream, Pipe pipe, PcmFormat format) {
        return new Opened<>(stream, pipe + " (" + format.description() + ")");
    }

    /** The first input sets the output's format, and a later one of another kind is converted to it. */
    private PipeOutput outputFor(PcmFormat natural) {
        PipeOutput pipe = output;
        if (pipe == null) {
            PcmFormat format = raw != null && input == null ? raw : natural;
            pipe = new PipeOutput(Objects.requireNonNull(outputPipe), format, raw != null, input != null);
            output = pipe;
        }
        return pipe;
    }

    /** What has piled up while there was no card is stale. */
    private Opened<Speaker> openCardFor(Intake sound, double hopMillis, double jitterBufferMillis) {
        boolean isStale = cardHasFailed || sound.queue.taken() > 0;
        cardHasFailed = true;
        Opened<Speaker> card = cards.openSpeaker(sound.format.sampleRate(), hopMillis, jitterBufferMillis);
        cardHasFailed = false;
        sound.queue.skip(isStale ? sound.queue.size() : 0);
        return card;
    }

    /** The first try soon gives up, so that the status tells of the waiting. */
    private Intake awaitWriter(PipeInput pipe) {
        if (intake != null && !intake.isSpent()) {
            return intake;
        }
        try {
            Optional<Intake> next =
                    pipe.next(toldOfWaiting || pipe.pipe.isStandard() ? Long.MAX_VALUE : FIRST_WAIT_MILLIS);
            toldOfWaiting = next.isEmpty() && !pipe.isOver();
            if (next.isPresent()) {
                intake = next.get();
                return intake;
            }
            if (pipe.isOver() && output != null) {
                output.finish(0);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw new DeviceError("the pipe " + pipe.pipe + " has no writer");
    }
}
