package dev.nadir.spark;

import static java.util.Objects.requireNonNull;

import dev.nadir.LargeTable;
import dev.nadir.NadirException;
import dev.nadir.data.cluster.Cluster;
import java.io.File;
import java.net.InetAddress;
import java.net.URISyntaxException;
import java.net.URL;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.Utils$;
import org.jspecify.annotations.Nullable;

/** The session behind {@code nadir --spark}. What the user has set, as {@code -Dspark.executor.memory=4g} does, wins. */
public final class CommandLineEngine implements Cluster.Engine {
    private @Nullable SparkSession session;

    /** Whether the session was running already, as in an application that calls the command. */
    private boolean borrowed;

    /** For {@link java.util.ServiceLoader}. */
    public CommandLineEngine() {}

    @Override
    public LargeTable open(String master, String path) {
        if (session == null) session = Failures.explained(() -> start(master));
        return SparkTable.read(session, path);
    }

    private SparkSession start(String master) throws URISyntaxException {
        if (!master.matches("local(\\[.+]|-cluster\\[.+])?|yarn|\\w+://.+"))
            throw new NadirException("'" + master + "' is no master of Spark: give one such as 'local[*]', "
                    + "'local-cluster[2,1,1024]', or spark://host:7077");
        if (System.getProperty("log4j2.configurationFile") == null) silence();
        // This is the first use of Spark, which starts to log with it.
        borrowed = SparkSession.getDefaultSession().isDefined();
        SparkConf settings = new SparkConf()
                .setMaster(master)
                .setIfMissing("spark.app.name", "Nadir")
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.ui.showConsoleProgress", "false");
        if (master.startsWith("local")) {
            String loopback = InetAddress.getLoopbackAddress().getHostAddress();
            settings.setIfMissing("spark.driver.host", loopback).setIfMissing("spark.driver.bindAddress", loopback);
        }
        if (master.startsWith("local-cluster"))
            settings.setIfMissing("spark.executor.memory", master.replaceAll(".*,|[] ]", "") + "m");
        File own = new File(CommandLineEngine.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        if (own.isFile() && !master.matches("local(\\[.+])?"))
            settings.setIfMissing("spark.jars", own.toURI().toString());
        return SparkSession.builder().config(settings).getOrCreate();
    }

    private static void silence() throws URISyntaxException {
        URL silent = requireNonNull(CommandLineEngine.class.getResource("silent.properties"));
        Configurator.reconfigure(silent.toURI());
        // Under spark-submit, Spark still sets up a log of its own. It does so now, without a word, and is then turned
        // off.
        Utils$.MODULE$.initializeLogIfNecessary(false, true);
        Utils$.MODULE$.setLogLevel(Level.OFF);
    }

    @Override
    public void close() {
        if (session != null && !borrowed) session.stop();
    }
}
