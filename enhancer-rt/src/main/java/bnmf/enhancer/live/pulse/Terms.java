package bnmf.enhancer.live.pulse;

import bnmf.enhancer.live.device.DeviceClock.Survey;
import java.util.HashMap;
import java.util.Map;

/**
 * How a stream is to be held, whatever its device and format.
 *
 * @param movable whether the desktop's mixer may move it. The server then may too, as when its device goes.
 * @param survey how long its start takes
 * @param more its properties beside the usual ones
 */
record Terms(boolean movable, Survey survey, Map<String, String> more) {
    /** The server ends it rather than moving it, and a change of the default leaves it where it is. */
    static final Terms BOUND = new Terms(false, Survey.THOROUGH, Map.of());

    /** The same, for a stream that a call is waiting for. */
    static final Terms PROMPT = new Terms(false, Survey.BRIEF, Map.of());

    /** For the real end of a virtual device. */
    static final Terms MOVABLE = new Terms(true, Survey.BRIEF, Map.of());

    Terms with(Map<String, String> properties) {
        return new Terms(movable, survey, properties);
    }

    /** Those of the node tell WirePlumber 0.5 to take no other device, be it the default or one that was once chosen. */
    Map<String, String> properties() {
        Map<String, String> all = new HashMap<>(more);
        all.put("media.name", "Speech enhancement");
        all.put("node.dont-fallback", "true");
        all.put("node.dont-move", String.valueOf(!movable));
        all.put("state.restore-target", "false");
        return all;
    }
}
