package dev.nadir.spark;

import java.io.IOException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapred.InputSplit;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.RecordReader;
import org.apache.hadoop.mapred.Reporter;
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

    @Override
    public InputSplit[] getSplits(JobConf job, int count) throws IOException {
        return super.getSplits(forAnyName(job), count);
    }

    @Override
    public RecordReader<LongWritable, Text> getRecordReader(InputSplit split, JobConf job, Reporter reporter)
            throws IOException {
        return super.getRecordReader(split, forAnyName(job), reporter);
    }

    /** Returns a copy, as Spark needs the usual local file system in the job itself. */
    private static JobConf forAnyName(JobConf job) {
        JobConf copy = new JobConf(job);
        TableFiles.LOCAL_FILES.forEach(copy::set);
        return copy;
    }
}
