package bnmf.enhancer.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.spi.ContextAwareBase;
import org.slf4j.Logger;

/** Sets Logback up in code, which starts far faster than XML: one plain line for each event, on standard error. */
public final class LogSetup extends ContextAwareBase implements Configurator {
    /** Creates the set-up, for the service loader. */
    public LogSetup() {}

    @Override
    public ExecutionStatus configure(LoggerContext loggers) {
        if (System.getProperty("logback.configurationFile") != null) {
            return ExecutionStatus.INVOKE_NEXT_IF_ANY;
        }
        Lines lines = new Lines();
        lines.setContext(loggers);
        lines.start();
        loggers.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(lines);
        loggers.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Terminal.isVerbose() ? Level.DEBUG : Level.INFO);
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }

    private static final class Lines extends AppenderBase<ILoggingEvent> {
        @Override
        protected void append(ILoggingEvent event) {
            String message = event.getFormattedMessage();
            switch (event.getLevel().toInt()) {
                case Level.ERROR_INT -> Terminal.error(Terminal.isJournal() ? message : "warning: " + message);
                case Level.WARN_INT -> Terminal.warn(message);
                default -> Terminal.say(message);
            }
            if (event.getThrowableProxy() != null) {
                System.err.print(ThrowableProxyUtil.asString(event.getThrowableProxy()));
            }
        }
    }
}
