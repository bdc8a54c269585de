package dev.sojourn.jobs.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sojourn.bath.Bath;
import dev.sojourn.jobs.Job;
import dev.sojourn.jobs.JobFile;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BathFilesTest {
    private static final double WAVENUMBER = 1 / 219474.6313632;
    private static final double FEMTOSECOND = 41.341373335;

    @Test
    void aChosenColumnFallingRowsAndUnitsGiveTheCleanTable() {
        Bath clean = bath(
                "kind = 'table'",
                "0 0\n" + 100 * WAVENUMBER + " " + 8 * WAVENUMBER + "\n" + 250 * WAVENUMBER + " " + 2 * WAVENUMBER);
        Bath kept = bath(
                "kind = 'table'\nfrequency_column = 'w'\ncolumn = 4\nfrequency_unit = 'cm⁻¹'\nvalue_unit = '1/cm'",
                "n;w;old;new\n1;250;7;2\n2;100;7;8\n3;0;7;0");
        assertThat(kept.g(900).re()).isCloseTo(clean.g(900).re(), withinPercentage(1e-10));
    }

    @Test
    void doubtsAboutColumnsAndUnitsAreRaised() {
        assertThatThrownBy(() -> bath("kind = 'table'", ",w,J\n0,0.0,0\n1,0.5,1\n2,0.9,2"))
                .hasMessageContaining("row number");
        assertThatThrownBy(() -> bath("kind = 'table'", "0 0\n2 1\n1 1\n3 0"))
                .hasMessageContainingAll("f.dat:3", "order");
        assertThat(job("kind = 'table'", "0 0 0\n0.5 1 2").warnings())
                .singleElement()
                .asString()
                .contains("bath.column");
        assertThat(job("kind = 'table'", "w (cm-1)\tJ\n0\t0\n5\t1").warnings())
                .singleElement()
                .asString()
                .contains("frequency_unit");
    }

    @Test
    void lammpsLagsAreCountedInItsTimeStep() {
        String file = "500 3\n1 0 9 4.0\n2 10 9 3.0\n3 20 9 2.0\n";
        Bath bath = bath("kind = 'correlation'\ntime_unit = '0.5 fs'", file);
        assertThat(bath.horizon()).isCloseTo(10 * FEMTOSECOND, withinPercentage(1e-6));
        assertThat(bath.density().reorganization()).isEqualTo(2 * bath.beta());
        assertThatThrownBy(() -> bath("kind = 'correlation'", file)).hasMessageContaining("time_unit");
    }

    /** An Ornstein-Uhlenbeck gap has α = σ² e^(−t/τ), which is a hot Debye bath. */
    @Test
    void aGapSeriesBecomesItsCorrelationFunction() {
        Random random = new Random(1);
        StringBuilder plain = new StringBuilder();
        StringBuilder timed = new StringBuilder("@ xaxis label \"Time (ps)\"\n");
        double decay = Math.exp(-2.0 / 20);
        double gap = 0;
        for (int row = 0; row < 100_000; row++) {
            gap = decay * gap + Math.sqrt(1 - decay * decay) * 200 * random.nextGaussian();
            plain.append(20000 + gap).append(" 1.1\n");
            timed.append(row * 0.002).append(' ').append(20000 + gap).append('\n');
        }
        Bath bath = bath("kind = 'gap'\ninterval = '2 fs'\nvalue_unit = 'cm^-1'", plain.toString());
        double variance = Math.pow(200 * WAVENUMBER, 2);
        double tau = 20 * FEMTOSECOND;
        assertThat(bath.density().reorganization()).isCloseTo(bath.beta() * variance / 2, withinPercentage(5));
        assertThat(bath.g(2 * tau).re()).isCloseTo(variance * tau * tau * (1 + Math.exp(-2)), withinPercentage(5));
        assertThat(bath("kind = 'gap'\ntime_unit = 'ps'\nvalue_unit = 'cm^-1'", timed.toString())
                        .g(2 * tau)
                        .re())
                .isCloseTo(bath.g(2 * tau).re(), withinPercentage(1e-8));
    }

    @Test
    void aSumTakesModesFromAFileBesideAPeak() {
        Bath bath = bath("""
                kind = 'sum'
                [[bath.parts]]
                kind = 'brownian'
                reorganization = '50 cm-1'
                frequency = '800 cm-1'
                damping = '2 1/ps'
                [[bath.parts]]
                kind = 'modes'
                values = 'huang_rhys'
                frequency_unit = 'cm-1'""", "# wavenumber S\n1400 0.25\n200 0.5\n");
        assertThat(bath.density().reorganization()).isCloseTo(500 * WAVENUMBER, withinPercentage(1e-8));
    }

    private static Bath bath(String keys, String file) {
        return job(keys, file).baths().get(0);
    }

    private static Job job(String keys, String file) {
        String text = "[method]\nname = 'eta'\nmemory = 1\n[time]\nstep = 1\nsteps = 1\n[bath]\ntemperature = '300K'\n"
                + keys + "\nfile = 'f.dat'";
        return Methods.read(new JobFile("job.toml", text, List.of(), path -> file.getBytes(StandardCharsets.UTF_8)))
                .job();
    }
}
