package bnmf.enhancer.live.status;

import static java.nio.charset.StandardCharsets.UTF_8;

import bnmf.enhancer.config.Configuration;
import bnmf.enhancer.config.ProgramOptions;
import bnmf.enhancer.config.TextFile;
import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.option.Option;
import bnmf.enhancer.settings.Settings;
import com.sun.net.httpserver.HttpExchange;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Who may use the status server. A page from elsewhere can make a browser send requests here, even to loopback, so the
 * Host and Origin headers are checked whether or not there is a token.
 */
public final class Access {
    private static final int SHORTEST_TOKEN = 16;
    private static final Pattern HOST = Pattern.compile("(\\[[0-9a-f:.]+]|[a-z0-9._-]+)(:\\d{1,5})?");

    private final InetAddress address;
    private final String token;
    private final Set<String> names = new HashSet<>(List.of("localhost", "127.0.0.1", "[::1]"));

    /**
     * Creates the rules for an address to listen on.
     *
     * @param token what clients must show, or empty for none
     * @param hostNames by which clients may call the server, besides its addresses and localhost
     */
    public Access(String address, String token, List<String> hostNames) {
        this.address = numeric(address.equalsIgnoreCase("localhost") ? "127.0.0.1" : address)
                .orElseThrow(() -> new UserError("status.address: must be an IP address, not '" + address + "'"));
        this.token = token;
        hostNames.forEach(name -> names.add(name.toLowerCase(Locale.ROOT)));
        if (token.isEmpty() && !this.address.isLoopbackAddress()) {
            throw new UserError("status.address: " + address + " is open to the network, so it needs a token;"
                    + " set status.token_file or the variable ENHANCER_TOKEN");
        }
        if (!token.isEmpty() && !token.matches("[!-~]{" + SHORTEST_TOKEN + ",}")) {
            throw new UserError(
                    "the status token must have at least " + SHORTEST_TOKEN + " ASCII characters, and no spaces");
        }
    }

    /** Returns the rules of the server that is asked for, if any. The token is never in the configuration, which others may read. */
    public static Optional<Access> of(Configuration configuration) {
        Settings settings = configuration.settings();
        if (settings.get(ProgramOptions.STATUS_PORT).isEmpty()) {
            return Optional.empty();
        }
        Optional<Path> file = settings.get(ProgramOptions.TOKEN_FILE);
        String token = file.map(TextFile::read)
                .orElse(System.getenv().getOrDefault("ENHANCER_TOKEN", ""))
                .strip();
        if (file.isPresent() && token.isEmpty()) {
            throw new UserError(file.get() + ": it should hold the token, and is empty");
        }
        Option<String> address = ProgramOptions.STATUS_ADDRESS;
        try {
            return Optional.of(new Access(settings.get(address), token, settings.get(ProgramOptions.STATUS_HOSTS)));
        } catch (UserError e) {
            String place = configuration.placeOf(address).orElse(address.key());
            throw new UserError(String.valueOf(e.getMessage()).replace(address + ":", place + ":"), e);
        }
    }

    InetAddress address() {
        return address;
    }

    /** Refuses a request that is addressed to another host, or that a page of another origin made. */
    void checkOrigin(HttpExchange exchange) {
        List<String> hosts = exchange.getRequestHeaders().getOrDefault("Host", List.of());
        Matcher host = HOST.matcher(hosts.size() == 1 ? hosts.get(0).toLowerCase(Locale.ROOT) : "");
        Optional<InetAddress> reached = Optional.of(exchange.getLocalAddress().getAddress());
        if (!host.matches()
                || !(names.contains(host.group(1)) || numeric(host.group(1)).equals(reached))) {
            throw new Refusal(403, "this server does not go by that host name; add it to status.hosts");
        }
        for (String origin : exchange.getRequestHeaders().getOrDefault("Origin", List.of())) {
            if (!origin.equalsIgnoreCase("http://" + host.group())
                    && !origin.equalsIgnoreCase("https://" + host.group())) {
                throw new Refusal(403, "requests from pages of another origin are refused");
            }
        }
    }

    /** Says whether the request shows the token, if there is one. It takes the same time however much of it is right. */
    boolean admits(HttpExchange exchange) {
        String shown = String.valueOf(exchange.getRequestHeaders().getFirst("Authorization"))
                .replaceFirst("^(?i)bearer +", "Bearer ");
        return token.isEmpty() || MessageDigest.isEqual(shown.getBytes(UTF_8), ("Bearer " + token).getBytes(UTF_8));
    }

    /** Parses an address without ever asking a name server. */
    private static Optional<InetAddress> numeric(String text) {
        String octet = "(25[0-5]|2[0-4]\\d|1?\\d?\\d)";
        String bare = text.replaceAll("^\\[|]$", "");
        try {
            if (bare.contains(":")) {
                return Optional.of(InetAddress.getByName("[" + bare + "]"));
            }
            return text.matches("(" + octet + "\\.){3}" + octet)
                    ? Optional.of(InetAddress.getByName(text))
                    : Optional.empty();
        } catch (UnknownHostException malformed) {
            return Optional.empty();
        }
    }
}
