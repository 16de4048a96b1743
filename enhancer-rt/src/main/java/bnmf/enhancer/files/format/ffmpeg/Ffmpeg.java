package bnmf.enhancer.files.format.ffmpeg;

import static java.nio.charset.StandardCharsets.UTF_8;

import bnmf.enhancer.files.format.FileNames;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * A run of the user's ffmpeg or ffprobe. No shell sees its arguments, a file's name cannot be taken for an option or an
 * address, and a file's content cannot lead to any other.
 */
public final class Ffmpeg implements Closeable {
    /** The formats that hold all their own data. Playlists and scripts, such as hls, dash and concat, are not here. */
    private static final String SELF_CONTAINED = String.join(
            ",",
            "aa,aac,ac3,acm,act,adx,aea,aiff,amr,amrnb,amrwb,apc,ape,aptx,aptx_hd,asf,ast,au,avi,avr,bfstm,bink,binka",
            "brstm,caf,codec2,daud,dhav,dsf,dss,dts,dtshd,dv,ea,eac3,flac,flv,fsb,g722,g723_1,g729,gsm,gxf,hca,hcom,iff",
            "ilbc,ircam,ivr,libgme,libopenmpt,live_flv,loas,lxf,matroska,mlp,mmf,mov,mp3,mpc,mpc8,mpeg,mpegts,mtv,mxf",
            "nistsphere,nsp,nsv,nut,nuv,ogg,oma,pva,pvf,qcp,qoa,rm,rso,sbc,sds,shn,sln,smk,sox,spdif,swf,tak,truehd,tta",
            "vag,voc,vqf,w64,wav,wsd,wtv,wv,wve,xa,xmv,xwma");

    private static final Pattern SOURCE_OR_LEVEL = Pattern.compile("^(\\[[^]]*] )+");

    /** Java tells why a program did not start only in its message. These are the numbers for "no such file" and "no access". */
    private static final Pattern NOT_FOUND = Pattern.compile("error(=|: )(2|13)\\b");

    private static final int KEPT_LINES = 100;
    private static final int KILLED = 128 + 9;

    /** Guarded by itself. */
    private static final Set<Process> RUNNING = new HashSet<>();

    private static boolean stopping;

    private final Process process;
    private final CompletableFuture<List<String>> log = new CompletableFuture<>();

    /** The program is not installed. */
    public static final class MissingException extends IOException {
        private static final long serialVersionUID = 1L;

        MissingException(String program, IOException cause) {
            super(program + " is not on the PATH", cause);
        }
    }

    private Ffmpeg(List<String> command, Predicate<String> matters) throws IOException {
        synchronized (RUNNING) {
            if (stopping) {
                throw new InterruptedIOException("the program is stopping");
            }
            ProcessBuilder builder = new ProcessBuilder(command);
            builder.environment().remove("AV_LOG_FORCE_COLOR");
            try {
                process = builder.start();
            } catch (IOException e) {
                throw NOT_FOUND.matcher(String.valueOf(e.getMessage())).find()
                        ? new MissingException(command.get(0), e)
                        : new IOException(command.get(0) + " could not be started: " + e.getMessage(), e);
            }
            RUNNING.add(process);
        }
        Thread listener = new Thread(() -> log.complete(readLog(matters)), "ffmpeg-log");
        listener.setDaemon(true);
        listener.start();
    }

    /** Starts ffmpeg, and keeps those of its warnings and errors that matter. */
    public static Ffmpeg start(List<String> arguments, Predicate<String> matters) throws IOException {
        return new Ffmpeg(command("ffmpeg -nostdin", arguments), matters);
    }

    static Ffmpeg probe(Path file, String arguments) throws IOException {
        List<String> all = new ArrayList<>(words(arguments));
        all.addAll(reading(file));
        return new Ffmpeg(command("ffprobe", all), Ffmpeg::isError);
    }

    /** Splits arguments of our own. A user's text never goes through here. */
    public static List<String> words(String arguments) {
        return arguments.isEmpty() ? List.of() : List.of(arguments.split(" "));
    }

    /** Returns a file's address. */
    public static String address(Path file) throws IOException {
        return "file:" + FileNames.spellable(file.toAbsolutePath());
    }

    /** Returns the arguments that read a user's file. */
    public static List<String> reading(Path file) throws IOException {
        return List.of("-protocol_whitelist", "file", "-format_whitelist", SELF_CONTAINED, "-i", address(file));
    }

    /** Returns the arguments that read a range of a user's Ogg file. */
    static List<String> readingOgg(Path file, long from, long to) throws IOException {
        String range = "subfile,,start," + from + ",end," + to + ",,:";
        return List.of("-protocol_whitelist", "subfile,file", "-f", "ogg", "-i", range + address(file));
    }

    public static boolean isError(String line) {
        return line.contains("[error]") || line.contains("[fatal]");
    }

    /** Ends every run and allows no more, so that none makes a file after the program has cleaned up. */
    public static void stopAll() {
        synchronized (RUNNING) {
            stopping = true;
            RUNNING.forEach(Ffmpeg::stop);
        }
    }

    public OutputStream input() {
        return process.getOutputStream();
    }

    public InputStream output() {
        return process.getInputStream();
    }

    /** Waits for the end, and returns the first lines of the log that matter. */
    public List<String> log() {
        return log.join();
    }

    /** Waits for the end, and says whether it came with status 0. */
    public boolean succeeded() {
        return process.onExit().join().exitValue() == 0;
    }

    /** Waits for the end of a run that failed, and says why in ffmpeg's words. */
    public String cause() {
        Optional<String> error = log().stream().filter(Ffmpeg::isError).findFirst();
        int status = process.onExit().join().exitValue();
        // From release 6.1 on an error's own number is the status, so only that of SIGKILL is sure to be a signal's.
        if (status == KILLED || error.isEmpty()) {
            return (status == KILLED ? "it was stopped, with status " : "it ended with status ") + status;
        }
        String text = SOURCE_OR_LEVEL
                .matcher(error.get())
                .replaceFirst("")
                .replaceAll("(subfile,\\S*)?file:.*(?=: )", "the file");
        return text.substring(0, Math.min(text.length(), 200)).replaceFirst("[.\\s]+$", "");
    }

    @Override
    public void close() {
        stop(process);
        synchronized (RUNNING) {
            RUNNING.remove(process);
        }
    }

    private static void stop(Process process) {
        process.destroyForcibly().onExit().join();
    }

    private static List<String> command(String program, List<String> arguments) {
        List<String> command = new ArrayList<>(words(program + " -hide_banner -v level+warning -max_alloc 268435456"));
        command.addAll(arguments);
        return command;
    }

    /** Reads to the end whatever it keeps, or ffmpeg would wait. */
    private List<String> readLog(Predicate<String> matters) {
        List<String> kept = new ArrayList<>();
        try (BufferedReader lines = process.errorReader(UTF_8)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (kept.size() < KEPT_LINES && matters.test(line)) {
                    kept.add(line);
                }
            }
            return kept;
        } catch (IOException stopped) {
            return kept;
        }
    }
}
