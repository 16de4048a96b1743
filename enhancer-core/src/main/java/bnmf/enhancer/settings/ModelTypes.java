package bnmf.enhancer.settings;

import bnmf.enhancer.model.ModelFile;
import bnmf.enhancer.model.RefinerModel;
import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.model.SourceModel.Kind;
import bnmf.enhancer.option.Type;
import bnmf.enhancer.option.Value;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/** Options that name a model's file. One that cannot be read is an {@link UncheckedIOException} with the path for its message. */
final class ModelTypes {
    static final Type<SourceModel> SPEECH = value -> Checks.model(read(value, ModelFile::read), Kind.SPEECH);
    static final Type<SourceModel> NOISE = value -> Checks.model(read(value, ModelFile::read), Kind.NOISE);
    static final Type<RefinerModel> REFINER = value -> read(value, ModelFile::readRefiner);

    /** A file, the built-in alarms, or for "none" nothing. */
    static final Type<Optional<SourceModel>> SOUND =
            value -> switch (value.text().toLowerCase(Locale.ROOT)) {
                case "none" -> Optional.empty();
                case "alarms" -> Optional.of(BuiltInModels.alarms());
                default -> Optional.of(Checks.model(read(value, ModelFile::read), Kind.SOUND));
            };

    private ModelTypes() {}

    private interface Reader<T> {
        T read(Path file) throws IOException;
    }

    private static <T> T read(Value value, Reader<T> reader) {
        try {
            return reader.read(value.path());
        } catch (IOException e) {
            throw new UncheckedIOException(value.path().toString(), e);
        }
    }
}
