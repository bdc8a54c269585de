package dev.sojourn.jobs.read;

import dev.sojourn.jobs.Job;
import dev.sojourn.run.Calculation;
import java.util.Map;
import java.util.function.Function;

/** The rows of the table of methods for the Herman-Kluk family, mixed methods and chains. */
final class SemiclassicalMethods {
    private SemiclassicalMethods() {}

    static void register(Map<String, Function<Job, Calculation>> readers) {
        readers.put("scivr", HermanKlukReader::scivr);
        readers.put("hk-hopping", HermanKlukReader::hopping);
        readers.put("qcpi", MixedReader::qcpi);
        readers.put("hbr-qcpi", MixedReader::hbrQcpi);
        readers.put("quantum-fbsd", MixedReader::quantumFbsd);
        readers.put("modular", ModularReader::read);
    }
}
