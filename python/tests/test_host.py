"""Life inside a process that has its own memory, children and warnings."""

import subprocess
import sys
import textwrap

import pytest

from freeideal import CertificateError, InputWarning, limits, read_problem

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs fork and /proc")

PRELUDE = """
import os, random, signal, sys, time
from freeideal import *
A = FreeGroupAlgebra("x, y", "GF(2)")
A.word_measure("[x, y]^2*x^2")

def in_child(work):
    if os.fork() == 0:
        signal.alarm(60)
        work()
        sys.stdout.flush()
        os._exit(0)
    os.wait()
"""


def output(script):
    command = [sys.executable, "-c", PRELUDE + textwrap.dedent(script)]
    return subprocess.run(command, capture_output=True, text=True, check=True, timeout=300).stdout


def test_a_surprising_reading_warns_at_the_callers_line(tmp_path):
    with pytest.warns(InputWarning, match="line 2") as heard:
        assert len(read_problem("x*y\n- 1").generators) == 2
    assert [warning.filename for warning in heard] == [__file__]
    (tmp_path / "old.txt").write_bytes(b"\xe1 - 1")
    with pytest.warns(InputWarning, match="Windows-1252"):
        read_problem(tmp_path / "old.txt")


def test_a_certificate_is_held_to_a_problem(Q):
    certificate = Q.right_ideal(["x^2 - 1"]).certificate()
    certificate.verify(Q.right_ideal(["x - x^-1"]))
    with pytest.raises(CertificateError, match="another submodule"):
        certificate.verify(Q.right_ideal(["x - 1"]))


def test_what_the_host_holds_does_not_count(Q):
    held = b"x" * (400 << 20)
    with limits(memory=len(held) - (100 << 20)):
        assert Q.right_ideal(["x^300000 - 1"]).reduce("x^300001") == Q("x")


@on_linux
def test_ctrl_c_stops_an_endless_stream_in_a_forked_child():
    script = """
    def work():
        def act(word, letter):
            os.kill(os.getpid(), signal.SIGINT)
            time.sleep(100)

        signal.signal(signal.SIGINT, signal.default_int_handler)
        try:
            next(A.lazy_annihilator(act, [{A.one(): 1}]))
        except KeyboardInterrupt:
            print("stopped", A.word_measure("[x, y]^2*x^2").valid_from > 0)

    in_child(work)
    """
    assert output(script) == "stopped True\n"


@on_linux
def test_the_console_entry_works_in_a_forked_child():
    script = """
    from freeideal.__main__ import main
    sys.argv[1:] = ["word-measure", "--field", "GF(2)", "[x, y]^2*x^2"]
    in_child(main)
    """
    assert "primitivity rank: 2" in output(script)


@on_linux
def test_the_default_limit_stays_below_that_of_a_dask_worker():
    script = """
    from distributed import Client

    # Each word is the one before times x + y, so the basis doubles with every generator.
    random.seed(0)
    words = ["*".join(random.choices("xy", k=2 * k + 8)) for k in range(200)]
    hungry = A.right_ideal([f"{v} - {u}*(x + y)" for u, v in zip(words, words[1:])])

    def work(ideal):
        try:
            ideal.basis()
        except MemoryLimitError:
            return "limit"

    with Client(n_workers=1, processes=False, memory_limit="700MB", dashboard_address=None) as client:
        print(client.submit(work, hungry).result())
    """
    assert output(script) == "limit\n"
