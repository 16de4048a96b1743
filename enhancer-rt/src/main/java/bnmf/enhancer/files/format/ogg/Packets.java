package bnmf.enhancer.files.format.ogg;

import bnmf.enhancer.files.format.tag.Tags;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;

/** Joins the segments of one stream's pages into packets. */
public final class Packets {
    /** A packet is cut off here. Only tags come near it. */
    private static final int MAX_BYTES = Tags.MAX_BYTES;

    private ByteArrayOutputStream partial = new ByteArrayOutputStream();
    private int expected;
    private boolean started;

    /** Says whether pages are missing before this one. */
    public boolean skipsTo(Page page) {
        return started && page.sequence() != expected;
    }

    /** Says whether this page has been here before. */
    public boolean repeats(Page page) {
        return started && page.sequence() == expected - 1;
    }

    /** Returns the packets that end on the stream's next page. One that lacks a part is dropped. */
    public List<byte[]> add(Page page) {
        if (skipsTo(page) || !page.continues()) {
            partial.reset();
        }
        boolean lacksStart = page.continues() && partial.size() == 0;
        started = true;
        expected = page.sequence() + 1;
        List<byte[]> packets = new ArrayList<>();
        int at = Page.HEADER_BYTES + page.segments();
        for (int segment = 0; segment < page.segments(); segment++) {
            int length = page.bytes().get(Page.HEADER_BYTES + segment) & 0xff;
            if (!lacksStart) {
                partial.write(page.bytes().array(), at, Math.min(length, MAX_BYTES - partial.size()));
            }
            at += length;
            if (length < 255) {
                if (!lacksStart) {
                    packets.add(partial.toByteArray());
                    partial = new ByteArrayOutputStream();
                }
                lacksStart = false;
            }
        }
        return packets;
    }
}
