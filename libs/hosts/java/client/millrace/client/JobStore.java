package millrace.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import com.wm.app.b2b.client.IllegalRequestException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** A folder with one file for each job, which one process owns, and a log of every change. */
final class JobStore implements Closeable {
  private final Path folder;
  private final Path log;
  private final FileChannel lock;

  JobStore(Path folder, Path log) throws IOException {
    this.folder = Files.createDirectories(folder);
    this.log = log;
    this.lock = FileChannel.open(folder.resolve("lock"), CREATE, WRITE);
    if (lock.tryLock() == null) {
      lock.close();
      throw new IOException("another process is using " + folder);
    }
  }

  List<Job> load() throws IOException {
    List<Job> jobs = new ArrayList<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.xml")) {
      for (Path file : files) {
        try {
          jobs.add(Job.from(PipelineReader.read(Files.readAllBytes(file))));
        } catch (IOException | RuntimeException error) {
          throw new IOException(file + " is damaged: " + error.getMessage(), error);
        }
      }
    }
    return jobs;
  }

  /** A crash leaves the old file or the new one, never a part of either. */
  void save(Job job) throws IOException, IllegalRequestException {
    Path draft = folder.resolve(job.tid + ".draft");
    byte[] content = PipelineWriter.write(job.toRecord()).getBytes(UTF_8);
    Files.write(draft, content, CREATE, TRUNCATE_EXISTING, WRITE, SYNC);
    Files.move(draft, fileOf(job.tid), StandardCopyOption.ATOMIC_MOVE);
    flushFolder();
    note(job.tid, job.status + (job.error == null ? "" : " " + job.error));
  }

  void remove(String tid) throws IOException {
    Files.deleteIfExists(fileOf(tid));
    flushFolder();
    note(tid, "ENDED");
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }

  private Path fileOf(String tid) {
    return folder.resolve(tid + ".xml");
  }

  private void flushFolder() throws IOException {
    // Windows cannot open a folder, and records a rename by itself.
    if (System.getProperty("os.name").startsWith("Windows")) return;
    try (FileChannel channel = FileChannel.open(folder)) {
      channel.force(true);
    }
  }

  private void note(String tid, String what) throws IOException {
    String line = Instant.now() + " " + tid + " " + what.replaceAll("\\R", " ") + "\n";
    Files.write(log, line.getBytes(UTF_8), CREATE, APPEND);
  }
}
