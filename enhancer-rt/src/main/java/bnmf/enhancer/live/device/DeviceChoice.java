package bnmf.enhancer.live.device;

import bnmf.enhancer.config.ProgramOptions;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.settings.Settings;

/**
 * Which devices to open, and how.
 *
 * @param input part of the microphone's name, or empty for the default
 * @param output part of the speaker's name, or empty for the default
 * @param sampleRate in hertz, or 0 for the best that each device offers
 * @param inputChannel counted from 1, or 0 for the mix of all
 * @param headset whether an empty name means a USB card with both directions, instead of the default
 * @param stereo whether a microphone's left and right are kept apart
 * @param hopByHop whether each hop is read as soon as it is there, however short, which costs more wake-ups
 */
public record DeviceChoice(
        String input,
        String output,
        int sampleRate,
        int inputChannel,
        boolean headset,
        boolean stereo,
        boolean hopByHop) {
    public static final DeviceChoice DEFAULT = new DeviceChoice("", "", 0, 0, false);

    /** The name that asks for the default device in so many words. */
    public static final String THE_DEFAULT = "default";

    /** Creates a choice of mono, read in the cheapest way. */
    public DeviceChoice(String input, String output, int sampleRate, int inputChannel, boolean headset) {
        this(input, output, sampleRate, inputChannel, headset, false, false);
    }

    public static DeviceChoice of(Settings settings) {
        return new DeviceChoice(
                settings.get(ProgramOptions.INPUT),
                settings.get(ProgramOptions.OUTPUT),
                (int) settings.get(ProgramOptions.RATE).orElse(0),
                (int) settings.get(ProgramOptions.INPUT_CHANNEL).orElse(0),
                settings.get(ProgramOptions.HEADSET),
                settings.get(ProgramOptions.STEREO),
                settings.latency() == Latency.LOWEST);
    }

    /** Says whether two channels are wanted of the microphone. The choice of one overrules that. */
    public boolean capturesStereo() {
        return stereo && inputChannel == 0;
    }

    /** Says whether it leaves a direction to the default device. */
    public boolean takesDefault(Direction direction) {
        return name(direction).isEmpty() ? !headset : name(direction).equalsIgnoreCase(THE_DEFAULT);
    }

    /** Returns this choice with another device in one direction. */
    public DeviceChoice with(Direction direction, String name) {
        boolean isInput = direction == Direction.INPUT;
        return new DeviceChoice(
                isInput ? name : input, isInput ? output : name, sampleRate, inputChannel, headset, stereo, hopByHop);
    }

    String name(Direction direction) {
        return direction == Direction.INPUT ? input : output;
    }
}
