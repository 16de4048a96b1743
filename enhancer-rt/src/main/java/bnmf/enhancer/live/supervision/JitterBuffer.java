package bnmf.enhancer.live.supervision;

import bnmf.enhancer.live.meter.Meters;
import bnmf.enhancer.live.pipeline.Session;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sets a session's jitter buffer as the {@link BufferPolicy} decides, unless it has been fixed, and logs each change. */
final class JitterBuffer {
    private static final Logger LOG = LoggerFactory.getLogger(JitterBuffer.class);

    private final BufferPolicy buffer;
    private final Meters meters;
    private volatile double fixedBufferMillis;
    private boolean toldOfCap;

    JitterBuffer(double leastMillis, Meters meters) {
        buffer = new BufferPolicy(leastMillis);
        this.meters = meters;
    }

    void fix(double millis) {
        fixedBufferMillis = millis;
    }

    double millis() {
        return fixedBufferMillis > 0 ? fixedBufferMillis : buffer.millis();
    }

    void adapt(Session session, double nowSeconds, boolean droppedOut) {
        if (fixedBufferMillis > 0) {
            session.setJitterBuffer(fixedBufferMillis);
            return;
        }
        // A speaker that granted less than was asked for will not grant more.
        boolean capped = meters.jitterBufferMillis < 0.9 * buffer.millis();
        if (capped && meters.jitterBufferMillis > 0 && !toldOfCap) {
            toldOfCap = true;
            LOG.warn("the output has room for a buffer of only {} ms", Math.round(meters.jitterBufferMillis));
        }
        boolean quiet = meters.outputPower < Math.max(1e-6, meters.inputPower / 30);
        if (buffer.update(nowSeconds, droppedOut && !capped, quiet)) {
            session.setJitterBuffer(buffer.millis());
            LOG.info(
                    "{}: the buffer is now {} ms",
                    droppedOut ? "repeated dropouts" : "no dropouts for a while",
                    Math.round(buffer.millis()));
        }
    }
}
