package org.sifaka.engine.wave;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class TeamTest {
  @Test
  void aFaultInOneThreadStopsTheOthersWithItsCause() {
    Team team = new Team(2);
    RuntimeException fault = new IllegalStateException("the disk is full");
    CompletableFuture<Void> other = CompletableFuture.runAsync(() -> team.play(0, Team.Seat::meet));
    assertThrows(
        IllegalStateException.class,
        () ->
            team.play(
                1,
                seat -> {
                  throw fault;
                }));
    assertEquals(
        fault,
        assertThrows(ExecutionException.class, () -> other.get(60, TimeUnit.SECONDS)).getCause());
  }
}
