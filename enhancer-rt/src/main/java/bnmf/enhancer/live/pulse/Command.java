package bnmf.enhancer.live.pulse;

/** The commands of PulseAudio's native protocol that this program sends or heeds, with their numbers. */
enum Command {
    ERROR(0),
    REPLY(2),
    CREATE_PLAYBACK_STREAM(3),
    CREATE_RECORD_STREAM(5),
    AUTH(8),
    SET_CLIENT_NAME(9),
    GET_PLAYBACK_LATENCY(14),
    GET_SERVER_INFO(20),
    GET_SINK_INFO_LIST(22),
    GET_SOURCE_INFO_LIST(24),
    GET_CLIENT_INFO_LIST(28),
    GET_SINK_INPUT_INFO_LIST(30),
    GET_SOURCE_OUTPUT_INFO_LIST(32),
    SUBSCRIBE(35),
    SET_SOURCE_MUTE(40),
    LOAD_MODULE(51),
    UNLOAD_MODULE(52),
    GET_RECORD_LATENCY(57),
    UNDERFLOW(63),
    PLAYBACK_STREAM_KILLED(64),
    RECORD_STREAM_KILLED(65),
    SUBSCRIBE_EVENT(66),
    PLAYBACK_STREAM_MOVED(78),
    RECORD_STREAM_MOVED(79),
    /** Stands for any other. */
    OTHER(-1);

    private static final Command[] ALL = values();

    final int code;

    Command(int code) {
        this.code = code;
    }

    static Command of(int code) {
        for (Command command : ALL) {
            if (command.code == code) {
                return command;
            }
        }
        return OTHER;
    }

    /** Says whether it tells that a stream is no longer on its device. */
    boolean endsStream() {
        return this == PLAYBACK_STREAM_KILLED || this == RECORD_STREAM_KILLED || movesStream();
    }

    boolean movesStream() {
        return this == PLAYBACK_STREAM_MOVED || this == RECORD_STREAM_MOVED;
    }
}
