package dev.nadir.spark;

import java.io.IOException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.TextInputFormat;

/** Reads just the files that it is given, in their order. Hadoop would take their names for patterns, and pass over some. */
final class ListedTextFormat extends TextInputFormat {
    @Override
    protected FileStatus[] listStatus(JobConf job) throws IOException {
        Path[] paths = getInputPaths(job);
        FileStatus[] files = new FileStatus[paths.length];
        for (int k = 0; k < paths.length; k++)
            files[k] = paths[k].getFileSystem(job).getFileStatus(paths[k]);
        return files;
    }
}
