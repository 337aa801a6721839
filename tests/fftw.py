"""Times FFTW on the transform that the kernel benchmark times: 16 in-place complex transforms."""

import ctypes
import ctypes.util
import time

LENGTH, BATCH, PATIENT = 1536, 16, 32


def main() -> None:
    name = ctypes.util.find_library("fftw3f")
    if not name:
        print("FFTW: skipped, since libfftw3f is not installed")
        return
    fftw = ctypes.CDLL(name)
    fftw.fftwf_malloc.restype = fftw.fftwf_plan_many_dft.restype = ctypes.c_void_p
    size = 8 * LENGTH * BATCH
    data = ctypes.c_void_p(fftw.fftwf_malloc(ctypes.c_size_t(size)))
    for layout, stride, apart in (("contiguous", 1, LENGTH), ("interleaved", BATCH, 1)):
        where = (data, None, stride, apart)
        length = ctypes.byref(ctypes.c_int(LENGTH))
        plan = fftw.fftwf_plan_many_dft(1, length, BATCH, *where, *where, -1, PATIENT)
        ctypes.memset(data, 0, size)
        times = []
        for _ in range(5):
            start = time.perf_counter()
            for _ in range(5000):
                fftw.fftwf_execute(ctypes.c_void_p(plan))
            times.append((time.perf_counter() - start) / 5000)
        print(f"FFTW, {layout}: {1e9 * min(times) / (LENGTH * BATCH):.2f} ns a sample")


if __name__ == "__main__":
    main()
