"""A benchmark: sfcpffd as a process and as a warm call, in turn, on a folder's zo.rsf and vel.rsf."""

import statistics
import subprocess
import sys
import time

import sifaka


def seconds(job, *words, **options):
    start = time.perf_counter()
    job(*words, **options)
    return time.perf_counter() - start


def process(folder):
    with open(folder + "/zo.rsf", "rb") as data, open("image.rsf", "wb") as image:
        words = ["sfcpffd", f"vel={folder}/vel.rsf"]
        subprocess.run(words, stdin=data, stdout=image, check=True)


stack, velocity = (sifaka.read(f"{sys.argv[1]}/{name}.rsf") for name in ("zo", "vel"))
pairs = [
    (seconds(process, sys.argv[1]), seconds(sifaka.migrate, stack, velocity))
    for _ in range(13)
][2:]
whole, call = map(statistics.median, zip(*pairs))
ratio = statistics.median(a / b for a, b in pairs)
print(
    f"a process takes {whole:.2f} s and a warm call {call:.2f} s: {ratio:.1f} times faster"
)
