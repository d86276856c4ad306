"""The GIL, Ctrl-C and fork. Each call that is interrupted would run for minutes or more."""

import os
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs signals and fork")


def run(script):
    """The output of `script`, in an interpreter of its own."""
    prelude = "import os, signal, threading, numpy as np, stable_extrema as se\n"
    prelude += "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
    return subprocess.check_output([sys.executable, "-c", prelude + script], text=True, timeout=30).strip()


@pytest.mark.parametrize("threads", [1, 3])
@pytest.mark.parametrize(
    "call",
    [
        "se.StableProcess(1.5).supremum(breach_rate=1e-300).sample(10**8",
        "se.StableProcess(1.5).joint(tolerance=1e-300).sample(2 * 10**7",
        # Even one block of these samples takes minutes.
        "se.StableProcess(0.9, rho=0.9999).supremum(burn_in=10**6).sample(10**5",
        # The cheap start must not lead to long pieces.
        "se.Stable(1.1, 0.9).ppf(np.repeat([np.nan, 0.3], [10**5, 5 * 10**6])",
    ],
)
def test_ctrl_c_from_another_thread_stops_a_long_call(call, threads):
    # The timer can only fire if the call has released the GIL.
    script = f"""
threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    {call}, threads={threads})
except KeyboardInterrupt:
    print("stopped", se.Stable(2).sample(10_000).size)
"""
    assert run(script) == "stopped 10000"


@pytest.mark.skipif(sys.platform != "linux", reason="counts threads in /proc")
@pytest.mark.parametrize("threads", [None, 1, 3])
@pytest.mark.parametrize(
    "call",
    ["StableProcess(1.5).joint(tolerance=1e-300).sample(10**7", "Stable(1.1, 0.9).ppf(np.full(10**6, 0.3)"],
)
def test_a_long_call_uses_the_threads_it_is_given(call, threads):
    script = f"""
def count(*_):
    print(len(os.listdir("/proc/self/task")) - before + 1, flush=True)
    os._exit(0)
before = len(os.listdir("/proc/self/task"))
signal.signal(signal.SIGALRM, count)
signal.setitimer(signal.ITIMER_REAL, 0.1)
se.{call}, threads={threads})
"""
    used = int(run(script))
    if threads is None:
        # A container's quota can allow fewer cores than the affinity does.
        assert min(2, len(os.sched_getaffinity(0))) <= used <= os.cpu_count()
    else:
        assert used == threads


def test_a_child_forked_after_threaded_calls_can_make_more():
    script = """
law = se.StableProcess(1.3).supremum()
def work():
    return law.cdf(law.sample(50_000, rng=1, threads=4), threads=4).sum()
expected = work()
if os.fork() == 0:
    signal.alarm(20)
    os._exit(0 if work() == expected else 1)
print(os.wait()[1])
"""
    assert run(script) == "0"
