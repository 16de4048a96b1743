package bnmf.enhancer.bench.training;

import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.model.ModelFile;
import bnmf.enhancer.model.RefinerModel;
import bnmf.enhancer.network.StoredNetwork;
import bnmf.enhancer.refine.format.RefinerFormat;
import java.io.IOException;
import java.nio.file.Path;

/** Opens the refiners that a user names for further work. */
final class RefinerFiles {
    private RefinerFiles() {}

    static StoredNetwork read(Path file) {
        try {
            RefinerModel trained = ModelFile.readRefiner(file);
            if (trained.version() == 1) {
                throw new UserError(file + ": a refiner of format version 1 cannot be trained further");
            }
            return RefinerFormat.networkOf(trained.weights());
        } catch (IOException e) {
            throw UserError.about(file, e);
        }
    }
}
