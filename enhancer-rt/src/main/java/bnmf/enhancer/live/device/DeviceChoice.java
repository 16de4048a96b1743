package bnmf.enhancer.live.device;

/**
 * Which devices to open, and how.
 *
 * @param input part of the microphone's name, or empty for the default
 * @param output part of the speaker's name, or empty for the default
 * @param sampleRate in hertz, or 0 for the best that each device offers
 * @param inputChannel counted from 1, or 0 for the mix of all
 * @param headset whether an empty name means a USB card with both directions, instead of the default
 */
public record DeviceChoice(String input, String output, int sampleRate, int inputChannel, boolean headset) {
    public static final DeviceChoice DEFAULT = new DeviceChoice("", "", 0, 0, false);

    /** The name that asks for the default device in so many words. */
    public static final String THE_DEFAULT = "default";

    String name(Direction direction) {
        return direction == Direction.INPUT ? input : output;
    }
}
