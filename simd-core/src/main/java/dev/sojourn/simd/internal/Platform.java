package dev.sojourn.simd.internal;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import org.jspecify.annotations.Nullable;

/** What this JVM and processor offer, found once and without loading the Vector API. */
public final class Platform {
    /** Without the instruction, {@link Math#fma} runs on {@code BigDecimal}. */
    private static final boolean HAS_FMA = !"false".equals(option("UseFMA"));

    /** Why the vector kernels cannot be used, or null if they can. */
    public static final @Nullable String NO_VECTORS = whyNoVectors();

    private Platform() {}

    /** Returns a·b + c, with one rounding wherever the vector kernels can run, so that twins agree bit for bit. */
    public static double fma(double a, double b, double c) {
        return HAS_FMA ? Math.fma(a, b, c) : a * b + c;
    }

    /** Tells whether {@link #fma} rounds once. */
    public static boolean hasFma() {
        return HAS_FMA;
    }

    private static @Nullable String whyNoVectors() {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return "the vector module is missing; start Java with --add-modules jdk.incubator.vector";
        }
        if (!HAS_FMA) {
            return "the processor or JVM has no fused multiply-add";
        }
        String level = option("TieredStopAtLevel");
        if ("false".equals(option("UseCompiler")) || (level != null && Integer.parseInt(level) < 4)) {
            return "the C2 compiler is off; remove -Xint or -XX:TieredStopAtLevel";
        }
        return null;
    }

    private static @Nullable String option(String name) {
        try {
            HotSpotDiagnosticMXBean bean = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return bean == null ? null : bean.getVMOption(name).getValue();
        } catch (IllegalArgumentException | LinkageError notHotSpot) {
            return null;
        }
    }
}
