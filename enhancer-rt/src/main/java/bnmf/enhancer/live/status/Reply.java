package bnmf.enhancer.live.status;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;

/** An answer to a request. */
@SuppressWarnings("ArrayRecordComponent")
record Reply(int status, String type, byte[] body) {
    private static final Gson GSON = new Gson();

    static Reply json(int status, Object value) {
        return new Reply(status, "application/json", (GSON.toJson(value) + "\n").getBytes(UTF_8));
    }
}
