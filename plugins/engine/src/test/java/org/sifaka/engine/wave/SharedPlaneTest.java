package org.sifaka.engine.wave;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.sifaka.engine.wave.internal.SharedPlane;

class SharedPlaneTest {
  @Test
  void aFaultInOneThreadStopsTheOthersWithItsCause() {
    SharedPlane plane = new SharedPlane(2);
    RuntimeException fault = new IllegalStateException("the disk is full");
    CompletableFuture<Void> other =
        CompletableFuture.runAsync(() -> plane.run(0, SharedPlane.Share::await));
    assertThrows(
        IllegalStateException.class,
        () ->
            plane.run(
                1,
                share -> {
                  throw fault;
                }));
    assertEquals(
        fault,
        assertThrows(ExecutionException.class, () -> other.get(60, TimeUnit.SECONDS)).getCause());
  }
}
