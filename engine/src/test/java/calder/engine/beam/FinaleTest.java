package calder.engine.beam;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import calder.engine.task.Task;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class FinaleTest {
  private static final Task TASK =
      new Task(0, 0, 0, new Task.Order("", "", "", Map.of(), "", List.of(), "", "mailbox", 2));

  private static FutureTask<Boolean> work(Runnable work) {
    return new FutureTask<>(
        () -> {
          Finale.run(TASK, work);
          return true;
        });
  }

  @Test
  void onlyTheLastTasksWaitForEachOtherAndAFailureEndsTheWait() throws Exception {
    Finale finale = new Finale(List.of(TASK, TASK, TASK));
    try (finale) {
      Finale.run(TASK, () -> {});
      CompletableFuture<Boolean> started = new CompletableFuture<>();
      CompletableFuture<Boolean> outcome = new CompletableFuture<>();
      FutureTask<Boolean> slow =
          work(
              () -> {
                started.complete(true);
                outcome.join();
              });
      new Thread(slow).start();
      started.join();
      FutureTask<Boolean> quick = work(() -> {});
      Thread waiter = new Thread(quick);
      waiter.start();
      while (waiter.isAlive() && waiter.getState() != Thread.State.WAITING) {
        Thread.onSpinWait();
      }
      assertThat(quick).isNotDone();

      outcome.completeExceptionally(new IllegalStateException("the cache is full"));

      assertThat(quick.get()).isTrue();
      assertThatThrownBy(slow::get).hasRootCauseMessage("the cache is full");
    }
  }
}
